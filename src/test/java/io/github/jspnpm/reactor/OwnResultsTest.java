package io.github.jspnpm.reactor;

import static io.github.jspnpm.testing.Pom.configuration;
import static io.github.jspnpm.testing.Pom.element;
import static io.github.jspnpm.testing.Pom.execution;
import static io.github.jspnpm.testing.Pom.executions;
import static io.github.jspnpm.testing.Pom.mode;
import static io.github.jspnpm.testing.Pom.resource;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A task is what was asked for, and is done once only as long as its result and its inputs stand. */
class OwnResultsTest extends ReactorCase {
    private static final String APP_BUILD = "mkdir -p dist; cat node_modules/lib/dist/out > dist/out";

    @Test
    void aModulesVariablesReachTheTasksThatItWaitsFor() throws Exception {
        project("lib", List.of(), "build", BUILD);
        project("web", List.of("lib"), "build", APP_BUILD);
        parent("server", "office");
        child("server", configuration(resource("web", "dist", "static"), mode("prod")));
        child("office", configuration(resource("web", "dist", "static")));

        InProcessMaven build = mvn("package");

        assertThat(build.jar("server")).isEqualTo(Map.of("static/out", "1prod"));
        assertThat(build.jar("office")).isEqualTo(Map.of("static/out", "1"));
    }

    @Test
    void filtersResourcesAndCacheOptionsMakeNoOtherTask() throws Exception {
        project("web", List.of(), "build", BUILD, "test", "echo $$ > report");
        parent("server");
        child(
                "server",
                configuration(resource("web", "dist", "x"), element("taskCache", "false"), element("filter", "web")));
        mvn("package");
        assertThat(ran()).containsExactly("web:build", "web:test");
    }

    @Test
    void aTarballHoldsTheBuildOfItsModuleAndNotThatOfItsTests() throws Exception {
        project("lib", List.of(), "build", BUILD, "test", "grep -q testing dist/out");
        tasks("{test: {dependsOn: [build]}}");
        single(executions(execution("default-test", "test", "", mode("testing"))));
        mvn("package");
        assertThat(tarball(".", "lib-1.0.0")).containsEntry("dist/out", "1");
    }

    @Test
    void aTarballHoldsItsOwnStampedBuildAfterAParallelModuleHasWrittenTheFolder() throws Exception {
        project("lib/js", List.of(), "build", BUILD, "stamp", "printf ! >> dist/out");
        files.file("pom.xml", Pom.parent("", List.of("lib", "server")));
        String listed = execution("build", "build", "") + execution("pack", "pack", "");
        // Without the extension, nothing keeps the two modules apart.
        files.file(
                "lib/pom.xml",
                withoutExtension(
                        "lib", executions(listed, execution("stamp", "run", "compile", element("script", "stamp")))));
        files.file(
                "server/pom.xml",
                withoutExtension(
                        "server", configuration(resource("lib", "dist", "static"), mode("prod")) + executions(listed)));

        InProcessMaven build = maven("package", "-T2")
                .before("lib", "test", () -> files.file("../stamped", ""))
                .before("server", "validate", () -> await("stamped"))
                .before("server", "test", () -> files.file("../replaced", ""))
                .before("lib", "package", () -> await("replaced"))
                .run();

        assertThat(build.jar("server")).isEqualTo(Map.of("static/out", "1prod"));
        assertThat(tarball("lib", "lib-1.0.0")).containsEntry("dist/out", "1!");
    }

    @Test
    void whatAnotherPluginOfTheModuleMakesOfTheResultIsPacked() throws Exception {
        project("lib", List.of(), "build", BUILD, "test", "true");
        tasks("{build: {outputs: [dist]}, test: {dependsOn: [build]}}");
        single();
        maven("package")
                .before("app", "compile", () -> files.file("lib/dist/out", "minified"))
                .run();
        assertThat(tarball(".", "lib-1.0.0")).containsEntry("dist/out", "minified");
        assertThat(ran()).containsExactly("lib:build", "lib:test");
    }

    @Test
    void aResultThatALaterCleanRemovesIsMadeAgainEvenIfItIsNotDeclared() throws Exception {
        project("lib", List.of(), "build", "mkdir -p target/dist; cp src target/dist/out");
        project("docs", List.of("lib"), "build", "true");
        parent("lib");
        mvn("clean", "package");
        assertThat(tarball("lib", "lib-1.0.0")).containsEntry("target/dist/out", "1");
    }

    @Test
    void sourcesThatALaterModuleGeneratesAreBuiltIn() throws Exception {
        project("client", List.of());
        project("web", List.of("client"), "build", "mkdir -p dist; cp node_modules/client/src dist/out");
        parent("server");
        child("server", configuration(resource("web", "dist", "static")));

        InProcessMaven build = maven("package")
                .before("server", "generate-sources", () -> files.file("client/src", "generated"))
                .run();

        assertThat(build.jar("server")).isEqualTo(Map.of("static/out", "generated"));
    }

    @Test
    void soAreThoseThatItsOwnScriptGenerates() throws Exception {
        project("lib", List.of(), "build", BUILD, "generate", "printf generated > src");
        project("docs", List.of("lib"), "build", "true");
        parent("lib");
        child("lib", executions(execution("generate", "run", "generate-sources", element("script", "generate"))));
        mvn("package");
        assertThat(tarball("lib", "lib-1.0.0")).containsEntry("dist/out", "generated");
    }

    @Test
    void packagesThatALaterCleanRemovesAreLinkedAgain() throws Exception {
        project("lib", List.of());
        project("web", List.of("lib"), "build", "cat node_modules/lib/src");
        parent("web");
        maven("clean", "package")
                .before("web", "clean", () -> FileTrees.delete(files.path("web/node_modules")))
                .run();
        assertThat(ran()).containsExactly("web:build");
    }

    @Test
    void eachInstallWithOtherOptionsDoesItsWork() throws Exception {
        project("tool", List.of());
        files.project("web", "{name: 'web', private: true, devDependencies: {tool: 'workspace:*'}}");
        single(executions(
                execution("all", "install", ""),
                execution("lean", "install", "compile", element("prod", "true")),
                execution("again", "install", "package")));
        mvn("compile");
        assertThat(files.path("web/node_modules/tool")).doesNotExist();
        mvn("package");
        assertThat(files.path("web/node_modules/tool")).exists();
    }

    @Test
    void theRootsToolsAreBuiltFirstWhenTheyAreInTheBuild() throws Exception {
        files.project(".", "{devDependencies: {rules: 'workspace:*'}}");
        project("rules", List.of(), "build", BUILD);
        project("app", List.of(), "build", "mkdir -p dist; cp ../node_modules/rules/dist/out dist");
        tasks("{build: {dependsOn: [^build], outputs: [dist]}}");
        parent("app", "rules");
        mvn("package");
        assertThat(ran()).containsExactly("rules:build", "app:build");

        files.file("rules/src", "2");
        mvn("package");
        assertThat(ran()).containsExactly("rules:build", "app:build");
        assertThat(files.path("app/dist/out")).hasContent("2");

        files.file("app/src", "2");
        mvn("package", "-pl=:app");
        mvn("package");
        assertThat(ran()).containsExactly("app:build");
    }

    private static String withoutExtension(String module, String content) {
        return Pom.child(module, Pom.plugin(content).replace("<extensions>true</extensions>", ""));
    }
}
