package io.github.jspnpm.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of input must cause a miss, and what is no input must not. */
class CacheInputsTest {
    private static final String BUILD = "build=mkdir -p dist && cat src/* > dist/out";
    private static final String[] BOTH = {"lib:build", "app:build"};

    private Builds builds;
    private TestWorkspace files;

    @BeforeEach
    void twoProjects(@TempDir Path temporary) {
        builds = new Builds(temporary).project("app", List.of("lib"), BUILD).project("lib", List.of(), BUILD);
        files = builds.files.project(".", "{name: 'root'}").file(".gitignore", "dist\ngenerated\ncoverage\n.env*\n");
        files.file("packages/app/src/main", "app").file("packages/lib/src/main", "lib");
        tasks("");
    }

    @Test
    void aFileOfTheProjectThatIsEditedAddedOrDeleted() throws IOException {
        warm();
        files.file("packages/app/src/main", "edited");
        expect("packages/app/src/main changed", "app:build");
        files.file("packages/app/notes", "");
        expect("packages/app/notes changed", "app:build");
        Files.move(files.path("packages/app/notes"), files.path("packages/app/renamed"));
        expect("packages/app/renamed and packages/app/notes changed", "app:build");
    }

    @Test
    void filesThatGitIgnoresAndScriptsThatMavenGenerates() throws IOException {
        files.file("pom.xml", "").file("target/generated-sources/api/client.ts", "1");
        warm();
        files.file("packages/app/generated/client.ts", "1");
        expect("generated/client.ts", "app:build");
        files.file("packages/app/.env.local", "1");
        expect(".env.local", "app:build");
        files.file("target/generated-sources/api/client.ts", "2");
        expect("target/generated-sources/api/client.ts", BOTH);
    }

    @Test
    void whatALinkLeadsTo() throws IOException {
        files.file("../outside/file", "1").file("../outside/folder/inner", "1");
        Files.createSymbolicLink(files.path("packages/app/file"), files.path("../outside/file"));
        Files.createSymbolicLink(files.path("packages/app/folder"), files.path("../outside/folder"));
        Files.createSymbolicLink(files.path("packages/app/loop"), Path.of("."));
        warm();
        files.file("../outside/file", "2");
        expect("packages/app/file", "app:build");
        files.file("../outside/folder/inner", "2");
        expect("packages/app/folder/inner", "app:build");
    }

    @Test
    void sharedFilesAtTheRoot() throws IOException {
        warm();
        files.file("tsconfig.json", "{}");
        expect("tsconfig.json changed", BOTH);
        files.file("scripts/build.js", "");
        expect("scripts/build.js changed", BOTH);
    }

    @Test
    void notTheJavaSideLogsReportsOrOtherProjects() throws IOException {
        builds.project("other", List.of());
        files.file("pom.xml", "").file("server/pom.xml", "").file("packages/app/pom.xml", "");
        warm();
        for (String path : List.of(
                "pom.xml",
                "build.log",
                "target/classes/A.class",
                "src/main/java/A.java",
                "src/main/resources/a.properties",
                "server/anything",
                ".git/index",
                "packages/other/main",
                "packages/app/target/a.jar",
                "packages/app/coverage/index.html",
                "packages/app/node_modules/.vite/deps",
                "packages/lib/tsconfig.tsbuildinfo")) {
            files.file(path, "changed");
            assertThat(builds.run("build")).as(path).isEmpty();
        }
        files.file("output.txt", "[INFO] Scanning for projects...\n");
        assertThat(builds.run("build")).isEmpty();
        files.file("banner.txt", "Welcome");
        expect("banner.txt changed", BOTH);
    }

    @Test
    void aDependencyWhetherOrNotItIsBuiltOrDirect() throws IOException {
        builds.project("lib", List.of("plain"), BUILD)
                .project("plain", List.of("deep"))
                .project("deep", List.of());
        warm();
        files.file("packages/lib/src/main", "edited");
        expect("lib changed", BOTH);
        files.file("packages/deep/index.js", "");
        expect("an indirect dependency changed", BOTH);
    }

    @Test
    void theResultOfADependencyThatIsNotCached() throws IOException {
        builds.project("lib", List.of(), "build=mkdir -p dist && echo $FLAVOUR > dist/out");
        files.settings("").option("resources", "app");
        warm("lib:build");
        files.variable("FLAVOUR", "other");
        expect("lib changed", BOTH);
    }

    @Test
    void sharedConfigurationThatOnlyTheRootDependsOn() throws IOException {
        builds.project("config", List.of());
        files.project(".", "{devDependencies: {config: 'workspace:*', app: 'workspace:*'}}");
        warm();
        files.file("packages/app/src/main", "edited");
        expect("src/main", "app:build");
        files.file("packages/config/tsconfig.json", "{}");
        expect("config changed", BOTH);
    }

    @Test
    void lockedPackagesHoweverDeepButOnlyThoseThatItReaches() throws IOException {
        files.file("../vendored/index.js", "1");
        lock("a", "b", "c");
        warm();
        lock("A", "b", "c");
        expect("its locked dependencies changed", "app:build");
        lock("A", "B", "c");
        expect("the root's dependencies changed", BOTH);
        lock("A", "B", "C");
        assertThat(builds.run("build")).isEmpty();
        files.file("../vendored/index.js", "2");
        expect("the folder ../vendored changed", "app:build");
    }

    @Test
    void anInstallByAnotherTool() throws IOException {
        warm();
        files.file("node_modules/.pnpm/lock.yaml", "other");
        expect("node_modules", BOTH);
    }

    @Test
    void theScriptAndItsArguments() throws IOException {
        tasks("inputs: []");
        warm();
        builds.project("app", List.of("lib"), BUILD, "postbuild");
        expect("the scripts", "app:build", "app:postbuild");
        files.option("args", "x");
        assertThat(builds.run("build")).hasSize(3);
    }

    @Test
    void theVersionOfNode() throws IOException {
        files.variable("PATH", files.path("../bin") + File.pathSeparator + System.getenv("PATH"));
        node("v22.1.0");
        warm();
        node("v22.10.0");
        expect("Node or its settings changed", BOTH);
    }

    @Test
    void declaredVariablesAndThoseThatBundlersRead() throws IOException {
        tasks("env: [API_URL, 'FLAG_*']");
        warm();
        files.variable("UNRELATED", "1");
        assertThat(builds.run("build")).isEmpty();
        for (String name : List.of("API_URL", "FLAG_A", "NODE_ENV", "VITE_TITLE")) {
            files.variable(name, "a secret");
            expect("the variable " + name + " changed", BOTH);
        }
        try (Stream<Path> stored = Files.walk(files.path("../caches"))) {
            for (Path file : stored.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).doesNotContain("a secret");
            }
        }
    }

    @Test
    void declaredInputsNarrowAddAndExclude() throws IOException {
        tasks("inputs: ['src/**', '!**/*.md', '+../../../api/*.{yaml,json}', '!../../docs']");
        warm();
        files.file("packages/app/notes", "")
                .file("packages/app/src/README.md", "")
                .file("docs/page", "")
                .file("../api/a.txt", "");
        assertThat(builds.run("build")).isEmpty();
        files.file("../api/spec.yaml", "");
        expect("../api/spec.yaml", BOTH);
        files.file("packages/app/src/main", "edited");
        expect("src/main", "app:build");
    }

    @Test
    void whatAnEarlierTaskOfTheProjectWrites() throws IOException {
        builds.project("app", List.of(), BUILD, "generate=mkdir -p generated && echo $FLAVOUR > generated/out");
        String build = "tasks:\n  build: {dependsOn: [generate], inputs: [src], outputs: [dist]}\n";
        for (String generate : List.of("", "  generate: {outputs: [generated], cache: false}")) {
            files.settings(build + generate).variable("FLAVOUR", "plain");
            warm("app:generate");
            files.variable("FLAVOUR", "other");
            expect(generate.isEmpty() ? "generated/out" : "the result of generate", "app:generate", "app:build");
        }
    }

    @Test
    void notWhatTheTestsWriteAfterwards() throws IOException {
        builds.project("lib", List.of(), BUILD, "test=mkdir -p reports && echo $$ > reports/run");
        files.settings("tasks: {build: {dependsOn: [^build], outputs: [dist]}, test: {outputs: [reports]}}");
        warm();
        assertThat(builds.run("test")).containsExactly("lib:test");
        assertThat(builds.run("build")).isEmpty();
    }

    private void tasks(String more) {
        files.settings("tasks: {build: {dependsOn: [^build], outputs: ['dist/**'], " + more + "}}");
    }

    private void warm(String... always) throws IOException {
        assertThat(builds.run("build")).contains("app:build");
        assertThat(builds.run("build")).containsExactly(always);
    }

    private void expect(String reason, String... ran) throws IOException {
        assertThat(builds.run("build")).containsExactly(ran);
        assertThat(builds.table()).contains(reason);
    }

    private void node(String version) throws IOException {
        files.file("../bin/node", "#!/bin/sh\necho " + version + "\n");
        assertThat(files.path("../bin/node").toFile().setExecutable(true)).isTrue();
    }

    private void lock(String deep, String tool, String unused) {
        files.file(Lockfile.FILE_NAME, """
                lockfileVersion: '9.0'
                importers:
                  .:
                    devDependencies:
                      tool: {specifier: 1.0.0, version: 1.0.0}
                  packages/app:
                    dependencies:
                      direct: {specifier: 1.0.0, version: 1.0.0}
                      vendored: {specifier: 'link:../../../vendored', version: 'link:../../../vendored'}
                  packages/lib: {}
                packages:
                  deep@1.0.0: {resolution: {integrity: sha512-%s}}
                  direct@1.0.0: {resolution: {integrity: sha512-x}}
                  tool@1.0.0: {resolution: {integrity: sha512-%s}}
                  unused@1.0.0: {resolution: {integrity: sha512-%s}}
                snapshots:
                  deep@1.0.0: {}
                  direct@1.0.0: {dependencies: {deep: 1.0.0}}
                  tool@1.0.0: {}
                  unused@1.0.0: {}
                """.formatted(deep, tool, unused));
    }
}
