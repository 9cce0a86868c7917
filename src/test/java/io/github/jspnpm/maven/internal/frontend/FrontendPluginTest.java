package io.github.jspnpm.maven.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The blocks that {@code import} prints, and builds with them. */
class FrontendPluginTest {
    private TestWorkspace files;

    @BeforeEach
    void createProject(@TempDir Path folder) throws IOException {
        files = new TestWorkspace(folder).project("ui", """
                {name: 'ui', version: '1.0.0', scripts: {'build:prod': 'echo $MODE > built.txt; echo >> built.txt',
                 check: 'echo > checked.txt', test: 'exit 1', build: 'exit 1', lint: 'echo > linted.txt'}}""");
        Files.delete(files.path("pnpm-workspace.yaml"));
    }

    private static String frontend(String configuration, String... executions) {
        return "<plugin><groupId>com.github.eirslett</groupId><artifactId>frontend-maven-plugin</artifactId><configuration>"
                + configuration + "</configuration>" + Pom.executions(executions) + "</plugin>";
    }

    private static String call(String id, String tool, String phase, String arguments, String more) {
        return Pom.execution(id, tool, phase, Pom.element("arguments", arguments), more);
    }

    private InProcessMaven runImport(String pom) throws Exception {
        files.file("pom.xml", pom);
        InProcessMaven maven = new InProcessMaven(files, "jspnpm:import").run();
        assertThat(files.read("pom.xml")).isEqualTo(pom);
        return maven;
    }

    private static List<String> blocks(InProcessMaven maven) {
        return Pattern.compile("(?s)<plugin>.*?</plugin>")
                .matcher(maven.log())
                .results()
                .map(block -> block.group().replaceAll("\n *", ""))
                .toList();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theBlockDoesWhatTheOldBuildDidAndNoMore() throws Exception {
        InProcessMaven maven = runImport(Pom.single(frontend(
                "<workingDirectory>${project.basedir}/ui</workingDirectory><installDirectory>target</installDirectory>",
                call("deps", "npm", "generate-resources", "ci --no-audit", ""),
                call(
                        "bundle",
                        "npm",
                        "generate-resources",
                        "run build:prod --silent -- \"a &amp; b\" ${project.version}",
                        "<environmentVariables><MODE>fast</MODE></environmentVariables>"),
                call("unit", "npm", "test", "run check", ""),
                call("style", "npm", "verify", "run lint", ""))));
        String block = blocks(maven).get(0);
        assertThat(block)
                .contains(
                        "<arg>${project.version}</arg>",
                        "<frozenLockfile>true",
                        "<goal>test</goal>",
                        "<id>default-pack</id><phase>none");
        assertThat(maven.warnings()).doesNotContain("JSPNPM_NOT_TRANSLATED");

        files.file("pom.xml", Pom.single(block));
        InProcessMaven build = new InProcessMaven(files, "verify").run();

        assertThat(files.read("ui/built.txt")).isEqualTo("fast\na & b 1\n");
        assertThat(files.path("ui/checked.txt")).exists();
        assertThat(files.path("ui/linted.txt")).exists();
        assertThat(build.warnings()).isEmpty();
    }

    @Test
    void readsInactiveProfilesWithWhatTheyInherit() throws Exception {
        String managed = frontend("<nodeVersion>v22.12.0</nodeVersion><workingDirectory>ui</workingDirectory>");
        String profile =
                "<profiles><profile><id>prod</id><properties><call>run build:prod</call></properties><build><plugins>"
                        + frontend(
                                "",
                                Pom.execution("tools", "install-node-and-yarn", "initialize"),
                                call("b", "yarn", "compile", "${call}", ""))
                        + "</plugins></build></profile></profiles>";
        InProcessMaven maven = runImport(Pom.single("")
                .replace(
                        "</build>",
                        "<pluginManagement><plugins>" + managed + "</plugins></pluginManagement></build>" + profile));

        assertThat(maven.log()).contains("pom.xml:1, in the profile prod");
        assertThat(blocks(maven))
                .singleElement()
                .asString()
                .contains(
                        "<extensions>true",
                        "<nodeVersion>22.12.0<",
                        "<buildScript>build:prod<",
                        "<phase>compile<",
                        "<id>default-test</id><phase>none");
    }

    @Test
    void keepsTheExpressionsOfAnActiveProfile() throws Exception {
        String plugin = frontend(
                "<workingDirectory>ui</workingDirectory>",
                call(
                        "b",
                        "npm",
                        "compile",
                        "run build",
                        "<environmentVariables><V>${project.version}</V></environmentVariables>"));
        String profile =
                "<profiles><profile><id>ui</id><activation><activeByDefault>true</activeByDefault></activation>"
                        + "<build><plugins>" + plugin + "</plugins></build></profile></profiles>";

        assertThat(blocks(runImport(Pom.single("").replace("</build>", "</build>" + profile)))
                        .get(0))
                .contains("<V>${project.version}</V>");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aProfileChangesAnExecutionAndKeepsThePluginsVariables() throws Exception {
        String main = frontend(
                "<workingDirectory>ui</workingDirectory><environmentVariables><MODE>shared</MODE></environmentVariables>",
                call("b", "npm", "generate-resources", "run build -- old", ""));
        String changed = frontend(
                "",
                call(
                        "b",
                        "npm",
                        "generate-resources",
                        "run build:prod",
                        "<environmentVariables><X>1</X></environmentVariables>"));
        String profile =
                "</build><profiles><profile><id>p</id><activation><activeByDefault>true</activeByDefault></activation>"
                        + "<build><plugins>%s</plugins></build></profile></profiles>";
        List<String> blocks = blocks(runImport(Pom.single(main).replace("</build>", profile.formatted(changed))));

        files.file("pom.xml", Pom.single(blocks.get(0)).replace("</build>", profile.formatted(blocks.get(1))));
        new InProcessMaven(files, "verify").run();

        assertThat(files.read("ui/built.txt")).isEqualTo("shared\n\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            yarn     | ''                            | <goal>install</goal>
            yarn     | lint --fix                    | <workspaceRoot>true</workspaceRoot><script>lint</script><args><arg>--fix</arg></args>
            yarn     | workspace lib build           | <goal>build</goal></goals><configuration><filter>lib</filter>
            yarn     | workspaces foreach -A run build | <goal>build</goal></goals></execution>
            npm      | run build --workspaces --if-present | <goal>build</goal></goals><configuration><ifPresent>true</ifPresent></configuration>
            npm      | run build                     | <goal>run</goal></goals><configuration><workspaceRoot>true</workspaceRoot><script>build<
            npm      | run build -w packages/lib     | <filter>./packages/lib</filter>
            pnpm     | --filter=lib exec tsc -b      | <filter>lib</filter><command>tsc -b</command>
            corepack | pnpm install --ignore-scripts | <ignoreScripts>true<
            npx      | tool 'a b'                    | <command>npx tool &quot;a b&quot;</command>
            gulp     | dist                          | <command>gulp dist</command>
            """)
    void translatesCommandLines(String tool, String arguments, String expected) throws Exception {
        files.project(".", "{private: true, workspaces: ['packages/*'], scripts: {lint: 'x', build: 'x'}}")
                .project("packages/lib", "{name: 'lib', private: true, scripts: {build: 'x'}}");

        assertThat(blocks(runImport(Pom.single(frontend("", call("x", tool, "compile", arguments, "")))))
                        .get(0))
                .contains(expected);
    }

    @Test
    void saysWhatItCannotTranslate() throws Exception {
        InProcessMaven maven = runImport(Pom.single(frontend(
                "<workingDirectory>ui</workingDirectory><srcdir>x</srcdir>",
                call("deps", "npm", "compile", "install --force", ""),
                call("audit", "yarn", "compile", "npm audit --all", ""),
                call("login", "npm", "compile", "config set _authToken hush", ""))));

        assertThat(maven.warnings())
                .contains(
                        "JSPNPM_NOT_TRANSLATED",
                        "srcdir is left out",
                        "the flag --force",
                        "see the goal audit",
                        "execution login")
                .doesNotContain("hush");
    }

    @Test
    void importsAllModulesOrNone() throws Exception {
        String plugin = frontend("", call("deps", "npm", "compile", "ci", ""));
        files.file("pom.xml", Pom.parent(plugin, List.of("ui", "other")))
                .file("ui/pom.xml", Pom.child("ui", ""))
                .file("other/pom.xml", Pom.child("other", ""))
                .project("other", "{version: '1.0.0'}")
                .file("other/package-lock.json", "{");
        assertThatThrownBy(() -> new InProcessMaven(files, "jspnpm:import").run())
                .hasMessageContaining("package-lock.json:1");
        assertThat(files.path("ui/pnpm-lock.yaml")).doesNotExist();

        Files.delete(files.path("other/package-lock.json"));
        assertThat(blocks(new InProcessMaven(files, "jspnpm:import").run())).hasSize(1);
        assertThat(files.path("ui/pnpm-lock.yaml")).exists();
        assertThat(files.path("other/pnpm-lock.yaml")).exists();
    }
}
