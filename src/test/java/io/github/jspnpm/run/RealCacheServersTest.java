package io.github.jspnpm.run;

import static io.github.jspnpm.registry.ProxyProgram.LOOPBACK;
import static io.github.jspnpm.run.Machines.dist;
import static io.github.jspnpm.run.Machines.loggedIn;
import static io.github.jspnpm.run.Machines.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.registry.ProxyProgram;
import io.github.jspnpm.script.internal.process.PathVariable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The servers that {@code .ci/run} installs. Outside CI, a test is skipped when its server is missing. */
@EnabledOnOs(OS.LINUX)
class RealCacheServersTest {
    @TempDir
    Path folder;

    @Test
    void nginxWithWebDavAndBasicAuthentication() throws Exception {
        need("/usr/sbin/nginx");
        int port = ProxyProgram.freePort();
        Files.createDirectories(folder.resolve("held/js"));
        Files.writeString(folder.resolve("readers"), "ci:{PLAIN}p@ss\nme:{PLAIN}word\n");
        Files.writeString(folder.resolve("writers"), "ci:{PLAIN}p@ss\n");
        Path file = Files.writeString(folder.resolve("nginx.conf"), """
                daemon off; master_process off; pid pid; error_log stderr;
                events {}
                http {
                  access_log off;
                  client_body_temp_path body; proxy_temp_path body; fastcgi_temp_path body;
                  uwsgi_temp_path body; scgi_temp_path body;
                  server {
                    listen %s:%d;
                    root held;
                    location / {
                      dav_methods PUT;
                      auth_basic cache;
                      auth_basic_user_file readers;
                      limit_except GET { auth_basic cache; auth_basic_user_file writers; }
                    }
                  }
                }
                """.formatted(LOOPBACK, port));
        String url = "http://" + LOOPBACK + ":" + port + "/js";
        Machines machines = new Machines(folder);
        try (ProxyProgram nginx = new ProxyProgram(
                port, folder.resolve("log"), "/usr/sbin/nginx", "-e", "stderr", "-p", folder + "/", "-c", "" + file)) {
            assertWarns(machines.reader(url), "401", "remoteCacheServerId");
            assertWarns(loggedIn(machines.writer(url), "me", "word"), "No more results are uploaded", "401");
            assertShares(loggedIn(machines.writer(url), "ci", "p@ss"), loggedIn(machines.reader(url), "me", "word"));
            assertThat(FileTrees.list(folder.resolve("held/js"))).hasSize(1);

            // Above nginx's default limit for a request.
            machines.script += " && head -c 3000000 /dev/urandom > dist/large";
            assertWarns(loggedIn(machines.writer(url), "ci", "p@ss"), "the server takes nothing as large");
        }
    }

    @Test
    void turborepoRemoteCache() throws Exception {
        need("turborepo-remote-cache");
        int port = ProxyProgram.freePort();
        Machines machines = new Machines(folder);
        try (ProxyProgram server = new ProxyProgram(
                port,
                folder.resolve("log"),
                "env",
                "HOST=" + LOOPBACK,
                "PORT=" + port,
                "TURBO_TOKEN=token",
                "STORAGE_PROVIDER=local",
                "STORAGE_PATH=" + folder.resolve("held"),
                "STORAGE_PATH_USE_TMP_FOLDER=false",
                "turborepo-remote-cache")) {
            Builds ci = asPnpmDoes(machines, port, "shop", "token");
            ci.files
                    .option("remoteCachePush", true)
                    .variable(
                            "PNPM_REMOTE_CACHE_PRIVATE_KEY",
                            Machines.base64(Machines.newKeys().getPrivate()));
            assertShares(ci, asPnpmDoes(machines, port, "shop", "token"));
            assertThat(asPnpmDoes(machines, port, "team_other", "token").run("build"))
                    .hasSize(1);
            assertWarns(asPnpmDoes(machines, port, "shop", "wrong"), "401");
            assertWarns(asPnpmDoes(machines, port, "", "token"), "remoteCache.team");
        }
    }

    private static Builds asPnpmDoes(Machines machines, int port, String team, String token) {
        Builds builds = machines.reader("");
        builds.files
                .variable("PNPM_REMOTE_CACHE_URL", "http://" + LOOPBACK + ":" + port)
                .variable("PNPM_REMOTE_CACHE_TEAM", team)
                .variable("pnpm_config_//" + LOOPBACK + ":" + port + "/:_authToken", token);
        return builds;
    }

    private static void assertShares(Builds ci, Builds laptop) throws IOException {
        assertThat(ci.run("build")).hasSize(1);
        assertThat(warnings(ci)).isEmpty();
        assertThat(laptop.run("build")).isEmpty();
        assertThat(dist(laptop)).isEqualTo(Map.of("out", "one"));
    }

    private static void assertWarns(Builds builds, String... words) throws IOException {
        assertThat(builds.run("build")).hasSize(1);
        assertThat(warnings(builds)).singleElement().asString().contains(words);
    }

    private void need(String program) {
        assumeTrue(
                System.getenv("CI") != null || new PathVariable(System.getenv(), false).find(program, folder) != null,
                program + " is not installed");
    }
}
