package io.github.jspnpm.errors;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.registry.Fault;
import io.github.jspnpm.registry.MadeUpPackage;
import io.github.jspnpm.registry.TestArchive;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Registries that are set up wrongly, or that answer wrongly. */
class RegistryErrorsTest extends ErrorCase {
    @BeforeEach
    void needAPackage() {
        dependOn("leaf", "1.0.0");
    }

    /** HOST stands for the registry's address without its scheme. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_AUTH_INVALID_BASE64 | _password is not Base64 | ../home/.npmrc | `HOST:username=test\nHOST:_password=no!`
            ERR_PNPM_INVALID_AUTH_SETTING | _auth is no table of tokens | ../home/.npmrc | _auth={"leaf": 1}
            ERR_PNPM_TOKEN_HELPER_ERROR_STATUS | tokenHelper cannot be started | ../home/.npmrc | HOST:tokenHelper=/no/such/program
            ERR_PNPM_TOKEN_HELPER_IN_PROJECT_CONFIG | Only a user's own files | .npmrc | HOST:tokenHelper=/no/such/program
            ERR_PNPM_INVALID_PROXY | is not the address of a proxy | .npmrc | http-proxy=http://
            JSPNPM_INVALID_URL | no http or https address: nowhere | .npmrc | @s:registry=nowhere
            """)
    void aLineInAnNpmrcIsRefused(String code, String message, String file, String lines) {
        files.file(file, lines.replace("HOST", registry.url().substring("http:".length())) + "\n");
        goal("install").failsWith(code, message);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_FETCH_401 | 401
            ERR_PNPM_FETCH_403 | 403
            ERR_PNPM_FETCH_503 | 503
            """)
    void theStatusIsPartOfTheCode(String code, int status) {
        registry.fail("leaf", 9, Fault.status(status));
        goal("install").failsWith(code, registry.url() + "leaf");
    }

    @Test
    void aConnectionThatBreaks() {
        registry.fail("leaf", 9, Fault.reset());
        goal("install").failsWith("ERR_PNPM_FETCH", "reset or closed");
    }

    @Test
    void aLoginPageInPlaceOfTheVersions() {
        registry.fail("leaf", 9, Fault.loginPage());
        goal("install").failsWith("ERR_PNPM_BROKEN_METADATA_JSON", "a web page");
    }

    @Test
    void anArchiveThatIsNone() {
        registry.add("leaf@1.0.0").tarball(TestArchive.gzip("no tar".repeat(200).getBytes(UTF_8)));
        goal("install").failsWith("ERR_PNPM_TARBALL_EXTRACT", "leaf@1.0.0", "tar");
    }

    @Test
    void anArchiveWithAFileOutsideItsFolder() {
        registry.add("leaf@1.0.0").file("../../outside.js", "");
        goal("install").failsWith("ERR_PNPM_PATH_TRAVERSAL", "leaf@1.0.0", "outside.js");
    }

    @Test
    void anAddressWithAVariable() {
        files.settings("registries: {'http://127.0.0.1/${TEAM}/': {scopes: ['@s']}}\n");
        goal("install").failsWith("ERR_PNPM_REGISTRY_ENV_NOT_EXPANDED", "holds a variable");
    }

    @Test
    void aServerThatMavenDoesNotKnow() {
        goal("install serverId=company").warnsOf("JSPNPM_SERVER_ID", "no server with the id company");
    }

    @Test
    void aClientCertificateWithoutItsKey() {
        files.file("client.pem", "").settings("certfile: client.pem\n");
        goal("install registry=" + registry.url().replace("http:", "https:"))
                .failsWith("JSPNPM_INVALID_TLS", "certfile", "is set alone");
    }

    @Test
    void noRegistryAndNoNpmToAsk() {
        files.withoutOption("registry");
        emptyThePath();
        callInstall().failsWith("JSPNPM_NO_REGISTRY", "No registry is configured for leaf");
    }

    @Test
    void aRegistryThatRepeatsTheScopeInItsAddresses() {
        MadeUpPackage scoped = registry.add("@s/tool@1.0.0");
        scoped.dist("'tarball':'" + registry.serve("@s/tool/-/@s/tool-1.0.0.tgz", scoped.tarball()) + "'");
        dependOn("@s/tool", "1.0.0");
        goal("install").warnsOf("JSPNPM_REGISTRY_IN_LOCKFILE", "such as @s/tool", "serverType: artifactory");
    }
}
