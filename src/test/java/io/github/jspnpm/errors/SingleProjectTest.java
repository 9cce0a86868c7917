package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.api.Jspnpm;
import io.github.jspnpm.api.OpenRequest;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A manifest with no workspace file is a project by itself. */
class SingleProjectTest extends ErrorCase {
    @BeforeEach
    void leaveOnlyThePom() throws IOException {
        for (String file : List.of(Workspace.FILE, "package.json", "packages/a/package.json")) {
            Files.delete(files.path(file));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".", "src/main/frontend"})
    void isBuiltShippedAndCached(String folder) throws Exception {
        page(folder, "web");
        files.project(folder + "/fixtures/inner", "{}").project("node/yarn/dist", "{}");
        plugin(ships(folder + "/dist"));

        assertThat(build().jar("app")).containsExactly(Map.entry("static/page", "web\n"));
        assertThat(build().log()).contains("0 ran, 0 restored, 1 skipped");
        assertThat(files.path(folder + "/pnpm-lock.yaml")).exists();
        assertThat(files.path(folder + "/" + Workspace.FILE)).doesNotExist();
    }

    @Test
    void hasNoOtherProjectsUnderPnpm9() throws IOException {
        pin("9.15.9");
        project("a", "");
        assertThat(files.load().names()).containsExactly("root");
    }

    @Test
    void aWorkspaceFileBelowWins() throws Exception {
        page(".", "outer");
        page("web", "inner");
        files.file("web/" + Workspace.FILE, "");
        build();
        assertThat(files.path("web/dist/page")).exists();
        assertThat(files.path("dist")).doesNotExist();
    }

    @Test
    void severalNeedWorkspaceDirectory() throws Exception {
        page("admin", "admin");
        page("shop", "shop");
        mvn("validate").failsWith("JSPNPM_SEVERAL_WORKSPACES", "admin, shop");

        build("-Djspnpm.workspaceDirectory=shop");
        assertThat(files.path("shop/dist/page")).exists();
        assertThat(files.path("admin/dist")).doesNotExist();
    }

    @Test
    void workspaceDirectoryInAWorkspaceMeansThatWorkspace() throws Exception {
        files.settings("");
        page("packages/a", "a");
        build("-Djspnpm.workspaceDirectory=packages/a");
        assertThat(files.path("pnpm-lock.yaml")).content().contains("packages/a");
        assertThat(files.path("packages/a/pnpm-lock.yaml")).doesNotExist();
    }

    @Test
    void eachModuleHasItsOwnAndAnotherMayShipIt() throws Exception {
        reactor("admin", "shop", "java", "server");
        page("admin/src/main/frontend", "admin");
        page("shop", "shop");
        files.file("admin/pom.xml", Pom.child("admin", Pom.plugin(ships("src/main/frontend/dist"))))
                .file("server/pom.xml", Pom.child("server", Pom.plugin(ships("../shop/dist"))));

        InProcessMaven maven = build();

        assertThat(maven.jar("admin")).containsExactly(Map.entry("static/page", "admin\n"));
        assertThat(maven.jar("server")).containsExactly(Map.entry("static/page", "shop\n"));
        assertThat(maven.jar("java")).isEmpty();
        assertThat(maven.warnings()).isEmpty();
    }

    @Test
    void besideAWorkspaceFileItIsBuiltOnlyWhenItIsMeant() throws Exception {
        reactor("admin", "shop");
        page("admin", "admin");
        page("shop/web", "shop");
        files.file("admin/" + Workspace.FILE, "").file("shop/pom.xml", Pom.child("shop", Pom.plugin("")));
        mvn("package").warnsOf("JSPNPM_PROJECT_NOT_BUILT", "The project in web of shop");
        assertThat(files.path("shop/web/dist")).doesNotExist();

        files.file("shop/pom.xml", Pom.child("shop", Pom.plugin(ships("web/dist"))));
        assertThat(build().jar("shop")).containsExactly(Map.entry("static/page", "shop\n"));

        // From now on it has a lockfile.
        FileTrees.delete(files.path("shop/web/dist"));
        files.file("shop/pom.xml", Pom.child("shop", Pom.plugin("")));
        mvn("package").warnsOf("JSPNPM_PROJECT_NOT_BUILT", "The project in web of shop");
        assertThat(files.path("shop/web/dist")).doesNotExist();
        files.file(
                "shop/pom.xml",
                Pom.child("shop", Pom.plugin(Pom.configuration(Pom.resource("shop", "dist", "static")))));
        assertThat(build().jar("shop")).containsExactly(Map.entry("static/page", "shop\n"));
        files.file(
                "shop/pom.xml",
                Pom.child("shop", Pom.plugin(Pom.configuration(Pom.resource("admin", "dist", "static")))));
        assertThat(build().jar("shop")).containsExactly(Map.entry("static/page", "admin\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"['web']", "{packages:['w*']}"})
    void npmsWorkspacesPointToImportFromAnyMember(String field) {
        reactor("web");
        files.project(".", "{workspaces:" + field + "}");
        page("web", "web");
        mvn("validate").failsWith("JSPNPM_NPM_WORKSPACES", "mvn jspnpm:import");
        mvn("-pl=:web", "validate").warnsOf("JSPNPM_NPM_WORKSPACES", "mvn jspnpm:import");
        mvn("-pl=:web", "jspnpm:install").failsWith("JSPNPM_NPM_WORKSPACES", "package.json:2");
    }

    @Test
    void anEditWritesAWorkspaceFileOnlyForAllowBuild() {
        page(".", "web");
        goal("add packages=leaf@1").succeeds();
        assertThat(files.path("node_modules/leaf")).exists();
        goal("add packages=absent allowBuild=absent").failsWith("ERR_PNPM_FETCH_404", "absent");
        assertThat(files.path(Workspace.FILE)).doesNotExist();

        goal("add packages=leaf@2 allowBuild=leaf");
        assertThat(files.path(Workspace.FILE)).hasContent("allowBuilds:\n  leaf: true\n");
    }

    @Test
    void theLibraryOpensItFromAFolderInside() throws IOException {
        page("web", "web");
        files.file("web/src/main.js", "");
        try (Jspnpm jspnpm = Jspnpm.open(OpenRequest.of(files.path("web/src")), files.events())) {
            assertThat(jspnpm.workspace().root()).isEqualTo(files.path("web"));
        }
    }

    private void page(String folder, String name) {
        files.project(
                folder,
                "{name:'" + name + "',private:true,scripts:{build:'mkdir -p dist && echo " + name + " > dist/page'}}");
    }

    private static String ships(String directory) {
        return Pom.configuration(Pom.resource("", directory, "static"));
    }

    private void reactor(String... modules) {
        files.file("pom.xml", Pom.parent(Pom.plugin(""), List.of(modules)));
        for (String module : modules) {
            files.file(module + "/pom.xml", Pom.child(module, ""));
        }
    }

    private InProcessMaven build(String... options) throws Exception {
        return new InProcessMaven(
                        files,
                        Stream.concat(Stream.of("package"), Stream.of(options)).toArray(String[]::new))
                .run();
    }
}
