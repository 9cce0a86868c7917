package io.github.jspnpm.errors;

import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** POMs and Maven command lines that do not fit the workspace. */
class MavenErrorsTest extends ErrorCase {
    private static final String GENERATOR = "<plugin><artifactId>generator</artifactId><version>1</version>"
            + Pom.executions(Pom.execution("client", "generate", "generate-sources")) + "</plugin>";

    @Test
    void noWorkspace() throws IOException {
        for (String file : List.of(Workspace.FILE, "package.json", "packages/a/package.json")) {
            Files.delete(files.path(file));
        }
        mvn("validate").failsWith("JSPNPM_NO_WORKSPACE", "in, above or below the folder of app");
    }

    @Test
    void twoWorkspacesBelowTheModule() throws IOException {
        Files.delete(files.path(Workspace.FILE));
        files.file("admin/" + Workspace.FILE, "").file("shop/" + Workspace.FILE, "");
        mvn("validate").failsWith("JSPNPM_SEVERAL_WORKSPACES", "admin, shop");
    }

    @Test
    void aWorkspaceWithoutProjects() throws IOException {
        Files.delete(files.path(Workspace.FILE));
        files.file("web/" + Workspace.FILE, "packages: [apps/*]\n");
        mvn("validate").warnsOf("JSPNPM_EMPTY_WORKSPACE", "web/pnpm-workspace.yaml, has no project");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            JSPNPM_MISSING_RESOURCE | packages/a/dist does not exist after the build | a | dist
            JSPNPM_INVALID_RESOURCE | gone | gone | dist
            """)
    void aResourceIsRefused(String code, String message, String project, String directory) {
        plugin(Pom.configuration(Pom.resource(project, directory, "static")));
        mvn("package").failsWith(code, message);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            JSPNPM_DISPLACED_EXECUTION | takes the place of default-build | build | process-resources | <buildScript>lint</buildScript>
            JSPNPM_IDLE_CONFIGURATION | execution extra are not copied | run | compile | <script>lint</script><resources/>
            JSPNPM_RUNS_DESPITE_SKIP_TESTS | although skipTests is set | run | test | <script>lint</script>
            """)
    void anExecutionIsWarnedOf(String code, String message, String goal, String phase, String configuration) {
        project("a", "scripts:{build:'exit 0',lint:'exit 0'}");
        plugin(Pom.executions(Pom.execution("extra", goal, phase, configuration)));
        mvn("test", "-DskipTests=true").warnsOf(code, message);
    }

    @Test
    void aGeneratingModuleThatIsLeftOut() {
        modulesWhereWebNeedsApi();
        files.file("api/pom.xml", Pom.child("api", GENERATOR));
        mvn("compile", "-pl=:web").warnsOf("JSPNPM_MODULE_ORDER", "web needs the project client of the module api");
    }

    @Test
    void resumingWhereAModuleWouldBeLeftOut() {
        modulesWhereWebNeedsApi();
        mvn("compile", "-rf=:api").failsWith("JSPNPM_RESUME_LEAVES_OUT", "would leave out web", "-rf test:web");
    }

    @Test
    void aModuleOutsideTheBuildWhoseVersionIsAProperty() {
        modulesWhereWebNeedsApi();
        files.file("api/pom.xml", Pom.child("api", "").replace("1</version><parent>", "${revision}</version><parent>"));
        mvn("jspnpm:version", "-f=web/pom.xml")
                .failsWith("JSPNPM_UNKNOWN_MODULE_VERSION", "The version of client", "${revision}");
    }

    /** The parent lists {@code web} first, so the plugin has to move it. */
    private void modulesWhereWebNeedsApi() {
        files.file(Workspace.FILE, "packages: [api, web]\n")
                .file("pom.xml", Pom.parent(Pom.plugin(""), List.of("web", "api")))
                .file("api/pom.xml", Pom.child("api", ""))
                .file("web/pom.xml", Pom.child("web", ""))
                .project("api", "{name:'client',version:'1.0.0'}")
                .project("web", "{name:'ui',version:'1.0.0',dependencies:{client:'workspace:*'}}");
    }
}
