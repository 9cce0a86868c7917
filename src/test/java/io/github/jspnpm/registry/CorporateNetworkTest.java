package io.github.jspnpm.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import javax.net.ServerSocketFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CorporateNetworkTest {
    private final TestAuthority authority = new TestAuthority("Corporate CA");
    private final LoopbackRegistry registry = new LoopbackRegistry("/repository/npm/", authority.server(false));
    private final LoopbackProxy proxy = new LoopbackProxy(registry, "gate:p@ss");
    private TestWorkspace workspace;

    CorporateNetworkTest() throws GeneralSecurityException, IOException {}

    @BeforeEach
    void configure(@TempDir Path temp) throws GeneralSecurityException {
        registry.add("a@1.0.0");
        workspace = new TestWorkspace(temp)
                .file("ca.pem", authority.pem())
                .file(".npmrc", "cafile=ca.pem")
                .option("registry", registry.url())
                .option("fetchRetries", 0);
    }

    @AfterEach
    void stop() throws IOException {
        proxy.close();
        registry.close();
    }

    @Test
    void trustsAPrivateAuthorityOnlyWhenToldTo() throws Exception {
        String key = registry.url().substring("https:".length());
        String inline = Json.quote(authority.pem());
        String another = Json.quote(new TestAuthority("Another").pem());
        for (String line : List.of(
                "cafile=ca.pem",
                "ca=" + inline,
                "ca[]=" + another + "\nca[]=" + inline,
                key + ":cafile=ca.pem",
                "strict-ssl=false")) {
            workspace.file(".npmrc", line);
            assertThat(ask()).as(line).isInstanceOf(Metadata.Fresh.class);
        }
        for (String line : List.of("", "ca=" + another, "//other.test/:cafile=ca.pem")) {
            workspace.file(".npmrc", line);
            assertThatThrownBy(this::ask).hasMessageContainingAll("not trusted", "cafile");
        }
        workspace.variable("NODE_EXTRA_CA_CERTS", workspace.path("ca.pem").toString());
        assertThat(ask()).isInstanceOf(Metadata.Fresh.class);
        workspace.file(".npmrc", "cafile=lost.pem");
        assertThat(ask()).isInstanceOf(Metadata.Fresh.class);
        assertThat(workspace.events().warnings())
                .singleElement()
                .asString()
                .contains(".npmrc:1", "there is no lost.pem");
        workspace.file(".npmrc", "ca=" + another);
        assertThat(ask()).isInstanceOf(Metadata.Fresh.class);
        workspace.project(".", "{packageManager: 'pnpm@10.0.0'}");
        assertThatThrownBy(this::ask).hasMessageContaining("not trusted");
    }

    @Test
    void checksTheHostNameInATunnel() throws IOException {
        workspace.variable("HTTPS_PROXY", "http://gate:p%40ss@127.0.0.1:" + proxy.port());

        workspace.option("registry", "https://npm.test/repository/npm/");
        assertThat(ask()).isInstanceOf(Metadata.Fresh.class);
        assertThat(proxy.heads()).singleElement().asString().startsWith("CONNECT npm.test:443 ");
        assertThat(registry.requests().get(0).header("Proxy-Authorization")).isNull();
        workspace.option("registry", "https://impostor.test/repository/npm/");
        assertThatThrownBy(this::ask).hasMessageContainingAll("not trusted", "impostor.test");
    }

    @ParameterizedTest
    @CsvSource({"'', true", "localhost|127.0.*, false", "*.test|127.0.0, true"})
    void usesTheProxyOfSettingsXml(String nonProxyHosts, boolean used) throws IOException {
        useMavenProxy("p@ss", nonProxyHosts);

        assertThat(ask()).isInstanceOf(Metadata.Fresh.class);
        assertThat(proxy.heads()).hasSize(used ? 1 : 0);
    }

    @Test
    void noProxyAndFalseTurnAProxyOff() throws IOException {
        workspace.variable("https_proxy", "127.0.0.1:" + proxy.port()).variable("NO_PROXY", ".example, 127.0.0.1");
        ask();
        useMavenProxy("p@ss", "");
        workspace.option("httpsProxy", "false");
        ask();

        assertThat(proxy.heads()).isEmpty();
    }

    @Test
    void aWrongProxyPasswordIsReportedAndNotShown() {
        useMavenProxy("hush", "");
        workspace.option("fetchRetries", 2);

        assertThatThrownBy(this::ask)
                .hasMessageContainingAll("407", "settings.xml")
                .hasMessageNotContaining("hush");
        assertThat(proxy.heads()).hasSize(1);
    }

    @Test
    void reachesAProxyByTls() throws Exception {
        ServerSocketFactory tls =
                authority.context(authority.issue("proxy.test", true, "EC")).getServerSocketFactory();
        try (LoopbackProxy secure = new LoopbackProxy(registry, null, tls)) {
            workspace.option("httpsProxy", "https://127.0.0.1:" + secure.port());

            assertThat(ask()).isInstanceOf(Metadata.Fresh.class);
            assertThat(secure.heads()).hasSize(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"EC", "RSA"})
    void showsAClientCertificate(String algorithm) throws Exception {
        TestAuthority.Identity client = authority.issue("client", false, algorithm);
        byte[] pkcs8 = client.key().getEncoded();
        // PKCS #1 and SEC 1, as older tools write them, are what lies inside PKCS #8's wrapping.
        byte[] bare = Arrays.copyOfRange(pkcs8, algorithm.equals("EC") ? 28 : 26, pkcs8.length);
        String key = TestAuthority.pem(algorithm + " PRIVATE KEY", bare);
        try (LoopbackRegistry guarded = new LoopbackRegistry("/", authority.server(true))) {
            guarded.add("a@1.0.0");
            workspace
                    .option("registry", guarded.url())
                    .file("me.pem", client.certificatePem())
                    .file("me.key", key);
            assertThatThrownBy(this::ask).hasMessageContaining("certfile");

            workspace.file(
                    ".npmrc",
                    "cafile=ca.pem\nKEY:certfile=me.pem\nKEY:keyfile=me.key"
                            .replace("KEY", guarded.url().substring(6)));
            assertThat(ask()).isInstanceOf(Metadata.Fresh.class);
            workspace.file("me.key", client.keyPem());
            assertThat(ask()).isInstanceOf(Metadata.Fresh.class);
        }
    }

    @Test
    void aKeyStoreCalledNoneIsNoFile() throws IOException {
        System.setProperty("javax.net.ssl.keyStore", "NONE");
        try {
            assertThat(ask()).isInstanceOf(Metadata.Fresh.class);
        } finally {
            System.clearProperty("javax.net.ssl.keyStore");
        }
    }

    @Test
    void onlyHttpsProxyTakesAnHttpsAddress() throws IOException {
        workspace.variable("HTTP_PROXY", "http://gate:p%40ss@127.0.0.1:" + proxy.port());

        assertThat(ask()).isInstanceOf(Metadata.Fresh.class);
        assertThat(proxy.heads()).isEmpty();
    }

    @Test
    void showsTheClientCertificateOfTheJvmsKeyStore() throws Exception {
        TestAuthority.Identity client = authority.issue("client", false, "EC");
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry("me", client.key(), new char[0], new X509Certificate[] {client.certificate()});
        try (OutputStream out = Files.newOutputStream(workspace.path("me.jks"))) {
            store.store(out, new char[0]);
        }
        System.setProperty("javax.net.ssl.keyStore", workspace.path("me.jks").toString());
        try (LoopbackRegistry guarded = new LoopbackRegistry("/", authority.server(true))) {
            guarded.add("a@1.0.0");
            workspace.option("registry", guarded.url());
            assertThat(ask()).isInstanceOf(Metadata.Fresh.class);
        } finally {
            System.clearProperty("javax.net.ssl.keyStore");
        }
    }

    private void useMavenProxy(String password, String nonProxyHosts) {
        workspace.maven(new MavenSettings(
                List.of(),
                List.of(new MavenSettings.Proxy("http", "127.0.0.1", proxy.port(), "gate", password, nonProxyHosts))));
    }

    private Metadata ask() throws IOException {
        try (RegistryClient client = new RegistryClient(workspace.load().settings(), workspace.events())) {
            return client.metadata(client.registryFor("a"), "a", false, null, null);
        }
    }
}
