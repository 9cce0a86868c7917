package io.github.jspnpm.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.install.Installer;
import io.github.jspnpm.run.internal.files.CheckoutPaths;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What two checkouts must agree on to get the same key, and how a miss is explained. */
class CacheKeysTest {
    private static final String BUILD = "build=mkdir -p dist && cat src/* > dist/out";
    private static final String TASKS = "tasks: {build: {dependsOn: [^build], outputs: ['dist/**'], env: [API]}}\n";

    @TempDir
    Path temporary;

    @Test
    void checkoutsInDifferentFoldersGetTheSameKeys() throws IOException {
        List<String> lists = new ArrayList<>();
        for (String folder : List.of("a", "much/deeper/z")) {
            Builds builds = checkout(folder);
            TestWorkspace files = builds.files;
            files.file("../pom.xml", "").file("../api/spec.yaml", "1").file("builds.json", "[]");
            files.settings(TASKS.replace("env:", "inputs: ['+../../../api'], env:"));
            files.variable("API", files.path("../api") + File.pathSeparator + files.root());
            files.option("args", "--out=" + files.path("packages/app"));
            files.option("environmentVariables", "{TARGET: '" + files.path("../target") + "'}");
            files.option("nodeOptions", "--title " + files.root());
            files.option("onlyBuiltDependenciesFile", files.path("builds.json"));
            Files.createSymbolicLink(files.path("packages/app/src/link"), files.path("packages/lib/src/main"));
            Files.createSymbolicLink(files.path("packages/app/folder"), files.path("packages/lib/src"));
            install(files);
            lists.add(inputsOf(builds));
            assertThat(lists.get(lists.size() - 1)).doesNotContain(temporary.toString());
        }
        assertThat(lists.get(0)).contains("file ../api/spec.yaml", "the key").isEqualTo(lists.get(1));
    }

    @Test
    void aPathThatOnlyBeginsOrEndsLikeTheCheckoutsIsNotTakenForIt() {
        CheckoutPaths paths = new CheckoutPaths(temporary.resolve("app"));
        String root = temporary.resolve("app").toString();
        for (String other : List.of(root + "2", root + ".old/x", "/opt" + root)) {
            assertThat(paths.without(other)).isEqualTo(other);
        }
        assertThat(paths.without("a=" + root + "/x," + root)).isEqualTo("a=\0000\0/x,\0000\0");
    }

    @Test
    void aPortableTaskHasOneKeyForAllSystemsUmasksAndMinorVersions() throws IOException {
        Builds linux = machine("linux", "x64", "v22.1.0", "rw-r--r--");
        Builds mac = machine("darwin", "arm64", "v22.9.1", "rw-rw-r--");
        assertThat(keyOf(mac)).isNotEqualTo(keyOf(linux));
        linux.files.option("portableTasks", "build");
        mac.files.option("portableTasks", "*");
        assertThat(inputsOf(mac)).isEqualTo(inputsOf(linux));

        node(mac.files, "v24.1.0");
        assertThat(keyOf(mac)).isNotEqualTo(keyOf(linux));
        node(mac.files, "v22.9.1");
        assertThat(mac.files.path("packages/app/src/main").toFile().setExecutable(true))
                .isTrue();
        assertThat(keyOf(mac)).isNotEqualTo(keyOf(linux));
    }

    @Test
    void aPortableTaskThatNoProjectHasGetsAWarning() throws IOException {
        Builds builds = checkout("a");
        builds.files.option("portableTasks", "biuld");
        builds.run("build");
        assertThat(builds.files.events().warnings()).singleElement().asString().contains("biuld", "\"build\"");
    }

    @Test
    void aVariableIsNamedWhereverItWasGivenAndItsValueNowhere() throws IOException {
        Builds builds = checkout("a");
        builds.run("build");
        builds.files.option("environmentVariables", "{TOKEN: hunter2}").option("nodeOptions", "--title=hunter2");
        builds.files.variable("API", "hunter2").variable("VITE_A", "hunter2").file("packages/app/src/main", "edited");
        String list = inputsOf(builds);
        for (String text : List.of(list, builds.table())) {
            assertThat(text)
                    .contains("the variable TOKEN", "the variable NODE_OPTIONS", "the variable API", "variable VITE_A")
                    .doesNotContain("hunter2");
        }
    }

    @Test
    void theListsOfInputsAreNoInputs() throws IOException {
        Builds builds = checkout("a");
        builds.run("build");
        builds.files.option("taskInputsDir", builds.files.path("lists"));
        builds.run("build");
        assertThat(builds.files.path("lists/packages+app+build.task-inputs.txt"))
                .exists();
        assertThat(builds.run("build")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "src/main/docker/data.json, '!../../src/main/docker'",
        "checkstyle.xml, '!../../checkstyle.xml'",
        "packages/app/src/main/resources/application.yml, '!src/main/resources'"
    })
    void aFileOnTheJavaSideComesWithTheLineThatExcludesIt(String file, String line) throws IOException {
        Builds builds = checkout("a");
        builds.project("app", List.of("lib"), "build=mkdir -p dist && touch dist/out");
        Files.delete(builds.files.path("packages/app/src/main"));
        builds.files.file("pom.xml", "").file("packages/app/pom.xml", "").file(file, "1");
        builds.run("build");
        builds.files.file(file, "2");
        builds.run("build");
        assertThat(builds.table()).contains(file, "add '" + line + "' to tasks.build.inputs");

        builds.files.settings(TASKS.replace("env:", "inputs: ['" + line + "'], env:"));
        builds.run("build");
        builds.files.file(file, "3");
        assertThat(builds.run("build")).isEmpty();
        builds.files.file("packages/lib/icon.xml", "").file("tsconfig.json", "");
        builds.run("build");
        assertThat(builds.table()).contains("icon.xml").doesNotContain("tasks.build.inputs");
    }

    @Test
    void theLineForATaskWithNoEntryKeepsItsOrder() throws IOException {
        Builds builds = checkout("a");
        builds.files.settings("").option("resources", "app").file("pom.xml", "");
        builds.run("build");
        builds.files.file("lombok.config", "");
        builds.run("build");
        String line = "tasks: {'build': {dependsOn: ['^build'], inputs: ['!../../lombok.config']}}";
        assertThat(builds.table()).contains("add " + line + " to pnpm-workspace.yaml");

        builds.files.settings(line);
        builds.run("build");
        builds.files.file("lombok.config", "edited");
        assertThat(builds.run("build")).containsExactly("lib:build");
    }

    @Test
    void onlyTheCatalogEntriesThatAProjectUsesCount() throws IOException {
        Builds builds = checkout("a");
        builds.files.project(
                "packages/other",
                "{name: 'other', peerDependencies: {dep: 'catalog:'}, scripts: {build: 'echo other >> $TRACE'}}");
        builds.files.settings(TASKS + "catalog: {dep: 1.0.0}");
        builds.run("build");
        builds.files.settings(TASKS + "catalog: {dep: 2.0.0}\ncatalogs: {old: {dep: 0.1.0}}");
        assertThat(builds.run("build")).containsExactly("other");
        builds.files.settings(TASKS + "catalog: {dep: 2.0.0}\nbail: false");
        assertThat(builds.run("build")).hasSize(3);
    }

    @Test
    void theFilesOfCiServicesCountOnlyInsideAProjectOrWhenAScriptNamesThem() throws IOException {
        Builds builds = checkout("a").project("lib", List.of(), BUILD, "release=node ../../.circleci/notes.js");
        builds.run("build");
        builds.files
                .file(".github/workflows/ci.yml", "")
                .file(".gitlab-ci.yml", "")
                .file("Jenkinsfile", "");
        assertThat(builds.run("build")).isEmpty();
        builds.files.file("packages/app/.github/template.yml", "");
        assertThat(builds.run("build")).containsExactly("app:build");
        builds.files.file(".circleci/notes.js", "");
        assertThat(builds.run("build")).containsExactly("lib:build");
    }

    private Builds checkout(String folder) throws IOException {
        Builds builds = new Builds(Files.createDirectories(temporary.resolve(folder)));
        builds.project("app", List.of("lib"), BUILD).project("lib", List.of(), BUILD);
        builds.files.project(".", "{name: 'root'}").settings(TASKS).file(".gitignore", "dist\n");
        builds.files.file("packages/app/src/main", "app").file("packages/lib/src/main", "lib");
        return builds;
    }

    private Builds machine(String os, String cpu, String node, String mode) throws IOException {
        Builds builds = checkout(os);
        TestWorkspace files = builds.files.platform(os, cpu, os.equals("linux") ? "glibc" : "");
        files.variable("PATH", files.path("../bin") + File.pathSeparator + System.getenv("PATH"));
        files.option("supportedArchitectures", os + "-" + cpu);
        node(files, node);
        Files.setPosixFilePermissions(files.path("packages/app/src/main"), PosixFilePermissions.fromString(mode));
        install(files);
        return builds;
    }

    private static void node(TestWorkspace files, String version) {
        files.file("../bin/node", "#!/bin/sh\necho " + version + "\n");
        assertThat(files.path("../bin/node").toFile().setExecutable(true)).isTrue();
    }

    private static void install(TestWorkspace files) throws IOException {
        Workspace workspace = files.load();
        new Installer(workspace, files.events()).install(workspace.projects());
    }

    private static String inputsOf(Builds builds) throws IOException {
        builds.files.option("taskInputsDir", builds.files.path("../lists"));
        builds.run("build");
        return builds.files.read("../lists/packages+app+build.task-inputs.txt");
    }

    private static String keyOf(Builds builds) throws IOException {
        return inputsOf(builds)
                .lines()
                .filter(line -> line.endsWith("  the key"))
                .findFirst()
                .orElseThrow();
    }
}
