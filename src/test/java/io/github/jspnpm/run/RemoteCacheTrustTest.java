package io.github.jspnpm.run;

import static io.github.jspnpm.run.Machines.base64;
import static io.github.jspnpm.run.Machines.loggedIn;
import static io.github.jspnpm.run.Machines.newKeys;
import static io.github.jspnpm.run.Machines.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.registry.LoopbackProxy;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.registry.TestAuthority;
import io.github.jspnpm.testing.LoopbackCache;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who may choose the remote cache, who sees its credentials, and whose results count. */
class RemoteCacheTrustTest {
    private LoopbackCache server;
    private LoopbackCache other;
    private Machines machines;

    @BeforeEach
    void start(@TempDir Path temporary) throws IOException {
        server = new LoopbackCache();
        other = new LoopbackCache();
        machines = new Machines(temporary);
    }

    @AfterEach
    void stop() {
        server.close();
        other.close();
    }

    @Test
    void projectFilesNeitherTurnOnUploadsNorChooseTheServer() throws IOException {
        Builds laptop = loggedIn(machines.fresh(), "me", "p@ss");
        laptop.files
                .file("../home/.config/pnpm/config.yaml", "remoteCache: {url: '" + server.url() + "', publish: true}")
                .settings("tasks: {build: {outputs: [dist]}}\nremoteCachePush: true\nremoteCacheUrl: " + other.url()
                        + "\nremoteCache: {org: shop, publish: true, url: '" + other.url() + "'}")
                .file(".npmrc", "remote-cache-push=true\nremote-cache-url=" + other.url() + "\nproxy=" + other.url())
                .project(".", "{pnpm: {remoteCachePush: true, remoteCacheUrl: '" + other.url() + "'}}");
        laptop.run("build");
        assertThat(other.requests).isEmpty();
        assertThat(server.requests).singleElement().asString().startsWith("GET").endsWith(Addresses.basic("me:p@ss"));
        assertThat(warnings(laptop).toString())
                .contains("ERR_PNPM_WORKSPACE_REMOTE_CACHE_TRUST", "remoteCachePush has no effect here")
                .doesNotContain("remoteCache.org");
    }

    @Test
    void aProjectCannotSendAnotherServersCredentialsToTheCache() throws IOException {
        Builds laptop = loggedIn(machines.reader(server.url()), "me", "p@ss");
        laptop.files
                .withoutOption("remoteCacheServerId")
                .settings("tasks: {build: {outputs: [dist]}}\nserverId: ['" + server.url() + "=cache']");
        laptop.run("build");
        assertThat(server.requests).singleElement().asString().endsWith(" null");
    }

    @Test
    void credentialsDoNotFollowARedirectToAnotherServer() throws IOException {
        server.behave(exchange -> {
            exchange.getResponseHeaders().add("Location", other.url() + "result");
            return LoopbackCache.answer(exchange, 307);
        });
        loggedIn(machines.writer(server.url()), "", "token").run("build");
        assertThat(server.requests).hasSize(2).allMatch(request -> request.endsWith("Bearer token"));
        assertThat(other.requests).hasSize(2).allMatch(request -> request.endsWith(" null"));
        assertThat(machines.reader(server.url()).run("build")).isEmpty();
    }

    @Test
    void proxiesAndCertificatesWorkAsForRegistries() throws Exception {
        TestAuthority authority = new TestAuthority("Corporate CA");
        try (LoopbackRegistry secure = new LoopbackRegistry("/", authority.server(false));
                LoopbackProxy proxy = new LoopbackProxy(secure, null)) {
            Builds stranger = machines.reader(secure.url());
            stranger.run("build");
            assertThat(warnings(stranger)).singleElement().asString().contains("not trusted");

            Builds laptop = loggedIn(machines.reader(secure.url()), "me", "p@ss");
            laptop.files
                    .file("../home/ca.pem", authority.pem())
                    .file("../home/.npmrc", "cafile=~/ca.pem")
                    .file(".npmrc", "https-proxy=http://127.0.0.1:" + proxy.port());
            laptop.run("build");
            assertThat(warnings(laptop)).isEmpty();
            assertThat(proxy.heads()).hasSize(1);

            // A project that chooses both the proxy and whom to trust could read along.
            laptop.files
                    .file(".npmrc", "strict-ssl=false\nhttps-proxy=http://127.0.0.1:" + proxy.port())
                    .file("packages/app/src", "two");
            laptop.run("build");
            assertThat(proxy.heads()).hasSize(1);
            assertThat(secure.requests()).hasSize(2);
        }
    }

    @Test
    void fieldsOfRemoteCacheComeEachFromItsStrongestSource() throws IOException {
        Builds laptop = machines.fresh();
        laptop.files
                .file(
                        "../home/.config/pnpm/config.yaml",
                        "remoteCache: {url: '" + other.url() + "', team: team_1, tem: 2}")
                .file("../home/.npmrc", server.url().substring("http:".length()) + ":_authToken=token")
                .variable("PNPM_REMOTE_CACHE_URL", server.url());
        laptop.run("build");
        laptop.files.option("remoteCache", "{team: my shop}").file("packages/app/src", "two");
        laptop.run("build");
        assertThat(server.requests.get(0)).matches("GET /cache/v8/artifacts/[0-9a-f]{64}\\?teamId=team_1 Bearer token");
        assertThat(server.requests.get(1)).contains("?slug=my+shop");
        assertThat(warnings(laptop).toString()).contains("remoteCache.tem is unknown");
    }

    @Test
    void withKeysOnlySignedResultsCount() throws Exception {
        KeyPair keys = newKeys();
        machines.writer(server.url()).run("build");
        assertThat(trusting(keys, machines.reader(server.url())).run("build")).hasSize(1);

        signing(newKeys(), machines.writer(server.url())).run("build");
        Builds wary = trusting(keys, machines.reader(server.url()));
        assertThat(wary.run("build")).hasSize(1);
        assertThat(warnings(wary)).singleElement().asString().contains("no signature of a trusted key");

        assertThat(signing(keys, machines.writer(server.url())).run("build")).hasSize(1);
        assertThat(trusting(keys, machines.reader(server.url())).run("build")).isEmpty();
        assertThat(signing(keys, machines.reader(server.url())).run("build")).isEmpty();
        assertThat(machines.reader(server.url()).run("build")).isEmpty();
    }

    @Test
    void anUnsignedDownloadIsNeitherTrustedNorSignedLater() throws Exception {
        machines.writer(server.url()).run("build");
        Builds agent = machines.reader(server.url());
        assertThat(agent.run("build")).isEmpty();
        server.held.clear();
        signing(newKeys(), agent).files.option("remoteCachePush", true);
        agent.run("build");
        assertThat(server.held).isEmpty();
        FileTrees.delete(agent.files.path("packages/app/dist"));
        assertThat(agent.run("build")).hasSize(1);
    }

    @Test
    void pushWarnsWhenItCannotWork() throws Exception {
        Builds unsigned = trusting(newKeys(), machines.writer(server.url()));
        unsigned.run("build");
        assertThat(server.held).isEmpty();
        assertThat(warnings(unsigned)).singleElement().asString().contains("could not be signed");
        Builds alone = machines.writer("");
        alone.run("build");
        assertThat(warnings(alone)).singleElement().asString().contains("no remote cache is named");
    }

    @Test
    void aMistakeInTheSettingsIsAnErrorThatShowsNoSecret() {
        Builds badKey = machines.reader(server.url());
        badKey.files.variable("PNPM_REMOTE_CACHE_PRIVATE_KEY", "aHVzaA==");
        assertThatThrownBy(() -> badKey.run("build"))
                .hasMessageContainingAll("remoteCache.privateKey must be", "PNPM_REMOTE_CACHE_PRIVATE_KEY")
                .hasMessageNotContaining("aHVzaA");
        badKey.files.variable("PNPM_REMOTE_CACHE_PRIVATE_KEY", "").option("remoteCache", "{trustedKeys: {ci: '!'}}");
        assertThatThrownBy(() -> badKey.run("build")).hasMessageContaining("remoteCache.trustedKeys.ci must be");
        assertThatThrownBy(() -> machines.reader("ftp://me:hush@cache.example").run("build"))
                .hasMessageContaining("remoteCacheUrl is not an http")
                .hasMessageNotContaining("hush");
    }

    private static Builds trusting(KeyPair keys, Builds builds) {
        builds.files.variable("PNPM_REMOTE_CACHE_TRUSTED_KEYS", "{\"ci\": \"" + base64(keys.getPublic()) + "\"}");
        return builds;
    }

    private static Builds signing(KeyPair keys, Builds builds) {
        builds.files.variable("PNPM_REMOTE_CACHE_PRIVATE_KEY", base64(keys.getPrivate()));
        return builds;
    }
}
