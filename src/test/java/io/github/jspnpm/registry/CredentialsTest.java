package io.github.jspnpm.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CredentialsTest {
    private final LoopbackRegistry registry = new LoopbackRegistry("/repository/npm/", null);
    private final String key = registry.url().substring("http:".length());
    private TestWorkspace workspace;

    @BeforeEach
    void configure(@TempDir Path temp) {
        workspace = new TestWorkspace(temp).option("registry", registry.url()).option("fetchRetries", 0);
        workspace.maven(new MavenSettings(
                List.of(
                        new MavenSettings.Server("nexus", "me", "pä:ss"),
                        new MavenSettings.Server("token", null, "hush"),
                        new MavenSettings.Server("empty", "me", null)),
                List.of()));
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "KEY:_authToken=t | Bearer t",
                "KEY:_auth=bWU6cA== | Basic bWU6cA==",
                "KEY:username=me,KEY:_password=cA== | Basic bWU6cA==",
                "_authToken=t | Bearer t",
                "KEY:tokenHelper=/bin/echo made | Bearer made",
                "HOST:_authToken=wide,KEY:_authToken=near | Bearer near",
                "HOST/repository:_authToken=wide | Bearer wide",
                "KEY:@s:_authToken=scoped,KEY:_authToken=t | Bearer scoped",
                "KEY:@other:_authToken=scoped |",
                "HOST/repository/np:_authToken=t |",
                "//127.0.0.1/:_authToken=otherPort |",
                "registry=https://other.test/,_authToken=t |"
            })
    void readsTheUsersNpmrc(String lines, String header) throws IOException {
        String host = key.substring(0, key.indexOf('/', 2));
        workspace.file(
                "../home/.npmrc", lines.replace(",", "\n").replace("KEY", key).replace("HOST", host));

        assertThat(sentFor("@s/a")).isEqualTo(header);
    }

    @Test
    void takesServersOfMavenForTheDefaultRegistryAndForScopes() throws IOException {
        workspace.file(".npmrc", key + ":_authToken=weaker").option("serverId", "nexus, @s=token");

        assertThat(sentFor("a")).isEqualTo(Addresses.basic("me:pä:ss"));
        assertThat(sentFor("@s/a")).isEqualTo("Bearer hush");
        workspace.option("serverId", registry.url() + "=token");
        assertThat(sentFor("a")).isEqualTo("Bearer hush");
    }

    @Test
    void aScopesOwnRegistryGetsOnlyItsOwnServer() throws IOException {
        workspace.option("registry", "https://default.test/").file(".npmrc", "@s:registry=" + registry.url());

        workspace.option("serverId", "nexus");
        assertThat(sentFor("@s/a")).isNull();
        workspace.option("serverId", "nexus,@s=token");
        assertThat(sentFor("@s/a")).isEqualTo("Bearer hush");
    }

    @Test
    void aServerThatCannotBeUsedIsAWarningUntilTheRegistryRefuses() throws IOException {
        workspace.option("serverId", "nexsu");
        assertThat(sentFor("a")).isNull();
        assertThat(workspace.events().warnings()).singleElement().asString().contains("nexsu");

        registry.requireAuthorization("Bearer hush");
        assertThatThrownBy(() -> sentFor("a")).hasMessageContainingAll("nexsu", "Did you mean \"nexus\"");
        workspace.option("serverId", "empty");
        assertThatThrownBy(() -> sentFor("a")).hasMessageContaining("no usable password");
    }

    @Test
    void takesTokensFromVariablesAndFromTheAddress() throws IOException {
        workspace.option("registry", registry.url().replace("//", "//me:p%40ss@"));
        assertThat(sentFor("a")).isEqualTo(Addresses.basic("me:p@ss"));
        workspace
                .withoutOption("registry")
                .variable("PNPM_CONFIG__AUTH", "{\"" + registry.url() + "\":{\"@\":{\"authToken\":\"T\"}}}");
        assertThat(sentFor("a")).isEqualTo("Bearer T");
    }

    @Test
    void theRepositoryCannotAimOrMakeAUsersSecrets() throws IOException {
        workspace.withoutOption("registry").variable("SECRET", "hush").file("../home/.npmrc", "_authToken=hush");
        workspace.file(".npmrc", "registry=" + registry.url() + "\n" + key + ":_authToken=${SECRET}");

        assertThat(sentFor("a")).isNull();
        assertThat(workspace.events().warnings()).singleElement().asString().contains("~/.npmrc");
        workspace.file(".npmrc", "registry=" + registry.url() + "\n" + key + ":tokenHelper=/bin/echo x");
        assertThatThrownBy(() -> sentFor("a")).hasMessageContainingAll(".npmrc:2", "tokenHelper");
    }

    @Test
    void credentialsStayWithTheirOriginOnARedirect() throws IOException {
        workspace.option("serverId", "token");
        try (LoopbackRegistry other = new LoopbackRegistry()) {
            registry.fail("start", 1, Fault.redirect("inside"));
            registry.fail("inside", 1, Fault.redirect(registry.url() + "%2e%2e/beside"));
            registry.fail("beside", 1, Fault.redirect(other.url() + "away"));
            other.fail("away", 1, Fault.redirect(registry.url() + "back"));

            sentFor("start");

            assertThat(registry.requests())
                    .extracting(request -> request.header("Authorization"))
                    .containsExactly("Bearer hush", "Bearer hush", "Bearer hush", null);
            assertThat(other.requests()).singleElement().matches(request -> request.header("Authorization") == null);
        }
    }

    @Test
    void theTargetOfARedirectGetsItsOwnCredentials() throws IOException {
        workspace.file("../home/.npmrc", key + ":_authToken=first\n" + key + "own/:_authToken=second");
        registry.fail("start", 1, Fault.redirect(registry.url() + "own/a"));

        sentFor("start");

        assertThat(registry.requests())
                .extracting(request -> request.header("Authorization"))
                .containsExactly("Bearer first", "Bearer second");
    }

    @Test
    void aTarballOutsideTheTokensPathGetsTheLineToAdd() throws IOException {
        workspace.option("serverId", "token");
        registry.fail("a-1.0.0.tgz", 1, Fault.status(401));
        String outside = registry.url().replace("/repository/npm/", "/api/v4/projects/");
        try (RegistryClient client = client()) {
            assertThatThrownBy(() -> client.download("a", outside + "7/packages/npm/a/-/a-1.0.0.tgz", response -> true))
                    .hasMessageContaining(outside.substring("http:".length()) + ":_authToken=TOKEN")
                    .hasMessageNotContaining("hush");
        }
    }

    @Test
    void aTokenForHttpsIsNotSentOverHttp() throws IOException {
        try (LoopbackProxy proxy = new LoopbackProxy(registry, null)) {
            workspace.option("httpProxy", "127.0.0.1:" + proxy.port()).option("serverId", "token");
            workspace.option("registry", "https://npm.test/");
            registry.requireAuthorization("Bearer hush");
            try (RegistryClient client = client()) {
                assertThatThrownBy(() -> client.download("a", "http://npm.test/a.tgz", response -> true))
                        .hasMessageContaining("not sent over plain HTTP");
            }
            workspace.option("registry", "http://npm.test/");
            assertThat(sentFor("a")).isEqualTo("Bearer hush");
        }
    }

    @Test
    void aRefusalSaysWhereCredentialsCameFromAndNeverWhatTheyAre() {
        registry.requireAuthorization("Bearer right");
        assertThatThrownBy(() -> sentFor("a")).hasMessageContainingAll("401", "serverId", key + ":_authToken=TOKEN");

        workspace.option("serverId", "token");
        assertThatThrownBy(() -> sentFor("a"))
                .hasMessageContaining("the server token in settings.xml")
                .hasMessageNotContaining("hush");
        workspace.withoutOption("serverId").variable("pnpm_config_" + key + ":_authToken", "hush\nhush");
        assertThatThrownBy(() -> sentFor("a"))
                .hasMessageContaining("line break")
                .hasMessageNotContaining("hush");
        assertThatThrownBy(() -> client().download(
                                "a", registry.url().replace("//", "//me:hush@") + "?t=hush", response -> true))
                .hasMessageNotContaining("hush");
    }

    private RegistryClient client() throws IOException {
        return new RegistryClient(workspace.load().settings(), workspace.events());
    }

    private @Nullable String sentFor(String name) throws IOException {
        registry.clearRequests();
        try (RegistryClient client = client()) {
            client.metadata(client.registryFor(name), name, false, null, null);
        }
        return registry.requests().get(0).header("Authorization");
    }
}
