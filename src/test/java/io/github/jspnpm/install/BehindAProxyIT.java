package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.ToolRun;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.registry.LoopbackProxy;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.registry.TestAuthority;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real Maven installs through a proxy that wants a login, from a TLS registry with a private authority. */
@DisabledOnOs(OS.WINDOWS)
class BehindAProxyIT {
    /** Made with {@code mvn --encrypt-master-password} and {@code mvn --encrypt-password}. */
    private static final String MASTER = "{DNC0hKl9k50HE1ipxplnC9KEZJkEOlFd0BXCiMfutJM=}";

    private static final String REGISTRY_SECRET = "{HI6qrKsVip8HiWXqnOzJeTUSSLjKY975pk4UvbYiiGM=}";
    private static final String PROXY_SECRET = "{Mfqicumv9/sH/FEe30LkzpDTSuvsIzh3cCIO8jfJpxo=}";

    private static final String SETTINGS = """
            <settings>
              <servers>
                <server><id>nexus</id><username>builder</username><password>%s</password></server>
                <server><id>gitlab</id><configuration><httpHeaders>
                  <property><name>Job-Token</name><value>${env.JOB_TOKEN}</value></property>
                </httpHeaders></configuration></server>
              </servers>
              <proxies><proxy>
                <protocol>http</protocol><host>127.0.0.1</host><port>%d</port>
                <username>gate</username><password>%s</password>
                <nonProxyHosts>127.0.*|*.example</nonProxyHosts>
              </proxy></proxies>
            </settings>""";

    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>example</groupId><artifactId>corporate</artifactId><version>1</version><packaging>pom</packaging>
              <build><plugins><plugin>
                <groupId>io.github.jspnpm</groupId><artifactId>jspnpm-maven-plugin</artifactId><version>%s</version>
                <configuration>
                  <registry>https://npm.test/repository/npm/</registry>
                  <serverId>nexus, @s=gitlab</serverId>
                  <cafile>ca.pem</cafile>
                  <storeDir>../store</storeDir>
                  <cacheDir>../cache</cacheDir>
                  <fetchRetries>0</fetchRetries>
                </configuration>
              </plugin></plugins></build>
            </project>""";

    @Test
    void settingsXmlIsEnoughAndNoSecretIsLogged(@TempDir Path temp) throws Exception {
        TestAuthority authority = new TestAuthority("Corporate CA");
        try (LoopbackRegistry nexus = new LoopbackRegistry("/repository/npm/", authority.server(false));
                LoopbackRegistry gitlab = new LoopbackRegistry("/api/v4/packages/npm/", null);
                LoopbackProxy proxy = new LoopbackProxy(nexus, "gate:proxy-secret")) {
            String login = Addresses.basic("builder:registry-secret");
            nexus.requireAuthorization(login);
            nexus.advertise("https://npm.test/repository/npm/");
            nexus.add("a@1.0.0");
            gitlab.requireAuthorization("Bearer job-secret");
            gitlab.add("@s/b@1.0.0");
            TestWorkspace workspace = new TestWorkspace(temp)
                    .project(".", "{dependencies: {a: '^1.0.0', '@s/b': '^1.0.0'}}")
                    .file(".npmrc", "@s:registry=" + gitlab.url())
                    .file("ca.pem", authority.pem())
                    .file("pom.xml", POM.formatted(pluginVersion()))
                    .file("../settings.xml", SETTINGS.formatted(REGISTRY_SECRET, proxy.port(), PROXY_SECRET))
                    .file("../security.xml", "<settingsSecurity><master>" + MASTER + "</master></settingsSecurity>");

            assertThat(maven(workspace, "missing.xml").output())
                    .contains("BUILD FAILURE", "The server nexus in settings.xml has no usable password");
            String log = maven(workspace, "security.xml").output();

            assertThat(log.lines().filter(line -> line.startsWith("[ERROR]"))).isEmpty();
            assertThat(workspace.read("node_modules/a/index.js")).contains("a@1.0.0");
            assertThat(workspace.read("node_modules/@s/b/index.js")).contains("@s/b@1.0.0");
            assertThat(workspace.read("pnpm-lock.yaml")).doesNotContain("npm.test", "127.0.0.1");
            assertThat(proxy.heads()).isNotEmpty().allMatch(head -> head.startsWith("CONNECT npm.test:443 "));
            assertThat(log).contains(".hc.client5.");
            assertThat(maven(workspace, "security.xml").output())
                    .contains("BUILD SUCCESS")
                    .doesNotContain(".hc.client5.");
            // Maven itself lists the environment, with the job's token.
            assertThat(log.lines().filter(line -> !line.contains("env.JOB_TOKEN")))
                    .noneMatch(line -> line.contains("-secret") || line.contains(login.substring("Basic ".length())));
        }
    }

    private static ToolRun maven(TestWorkspace workspace, String security) throws IOException {
        return ToolRun.of(
                List.of(
                        Path.of(System.getProperty("maven.home"), "bin/mvn").toString(),
                        "-B",
                        "-X",
                        "-gs",
                        workspace.path("../settings.xml").toString(),
                        "-Dsettings.security=" + workspace.path("../" + security),
                        "-Dmaven.repo.local=" + System.getProperty("maven.repo.local"),
                        "io.github.jspnpm:jspnpm-maven-plugin:install"),
                workspace.root(),
                Map.of(
                        "PATH", System.getenv("PATH"),
                        "JAVA_HOME", System.getProperty("java.home"),
                        "HOME", workspace.path("../home").toString(),
                        "MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -verbose:class",
                        "JOB_TOKEN", "job-secret"),
                Duration.ofMinutes(5));
    }

    private static String pluginVersion() throws IOException {
        String pom = Files.readString(Path.of("pom.xml"));
        return pom.substring(pom.indexOf("<version>") + "<version>".length(), pom.indexOf("</version>"));
    }
}
