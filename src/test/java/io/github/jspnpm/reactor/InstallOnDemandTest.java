package io.github.jspnpm.reactor;

import static io.github.jspnpm.testing.Pom.configuration;
import static io.github.jspnpm.testing.Pom.element;
import static io.github.jspnpm.testing.Pom.resource;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.api.Jspnpm;
import io.github.jspnpm.api.OpenRequest;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.api.RunRequest;
import io.github.jspnpm.api.RunResult;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With {@code installOnDemand} a cached result needs no package, and whatever does need them still gets them. */
class InstallOnDemandTest extends ReactorCase {
    private static final String COPY = "rm -rf dist; mkdir dist; cat src node_modules/dep/index.js > dist/out";
    private static final String ON_DEMAND = element("installOnDemand", "true");

    private final LoopbackRegistry registry = new LoopbackRegistry();

    @BeforeEach
    void aProjectWithOnePackage() {
        registry.add("dep@1.0.0").file("index.js", "one");
        registry.add("dep@2.0.0").file("index.js", "two");
        files.file(".npmrc", "registry=" + registry.url());
        tasks("{build: {dependsOn: [^build], outputs: [dist]}}");
        web("1.0.0");
        single(configuration(resource("web", "dist", "static"), ON_DEMAND));
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void aResultComesWithNoPackage() throws Exception {
        files.project(".", "{private: true, scripts: {prepare: 'husky || true'}}");
        buildAndRemovePackages();

        InProcessMaven build = mvn("package");

        assertThat(build.jar("app")).isEqualTo(Map.of("static/out", "1one"));
        assertThat(tarball(".", "web-1.0.0")).containsEntry("dist/out", "1one");
        assertThat(ran()).isEmpty();
        assertThat(files.path("web/node_modules")).doesNotExist();
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void withAnExactVersionNoNodeIsStartedForAResult() throws Exception {
        files.file("../bin/node", "#!/bin/sh\ntouch " + files.path("../started") + "; echo v22.1.0\n");
        assertThat(files.path("../bin/node").toFile().setExecutable(true)).isTrue();
        files.file(".nvmrc", "22.1.0");
        OpenRequest request = OpenRequest.of(files.root())
                .withCacheHome(files.path("../caches"))
                .withEnvironment(Map.of("PATH", files.path("../bin") + File.pathSeparator + System.getenv("PATH")));
        for (RunResult.Status status : List.of(RunResult.Status.RAN, RunResult.Status.RESTORED)) {
            Files.deleteIfExists(files.path("../started"));
            removePackages();
            try (Jspnpm jspnpm = Jspnpm.open(request, files.events())) {
                RunResult result = jspnpm.run(RunRequest.build(Request.all().withSetting("installOnDemand", "true")));
                assertThat(result.tasks())
                        .extracting(RunResult.TaskOutcome::status)
                        .containsExactly(status);
            }
            assertThat(Files.exists(files.path("../started"))).isEqualTo(status == RunResult.Status.RAN);
        }
    }

    @Test
    void aScriptThatHasToRunGetsThePackagesAndItsResultServesWithoutThem() throws Exception {
        buildAndRemovePackages();
        files.file("web/src", "2");
        assertThat(mvn("package").jar("app")).isEqualTo(Map.of("static/out", "2one"));
        assertThat(ran()).containsExactly("web:build");
        removePackages();
        assertThat(mvn("package").jar("app")).isEqualTo(Map.of("static/out", "2one"));
        assertThat(ran()).isEmpty();
    }

    @Test
    void theLockfileDecidesAndNotThePackagesThatAreThere() throws Exception {
        mvn("package");
        web("2.0.0");
        mvn("jspnpm:install", "-Djspnpm.lockfileOnly=true");
        assertThat(mvn("package").jar("app")).isEqualTo(Map.of("static/out", "1two"));
    }

    @Test
    void aResultOfOtherPackagesIsNotTakenForThatOfTheLockedOnes() throws Exception {
        mvn("jspnpm:install");
        web("2.0.0");
        mvn("jspnpm:install", "-Djspnpm.lockfileOnly=true");
        mvn("jspnpm:build", "-Djspnpm.installOnDemand=false");
        assertThat(files.read("web/dist/out")).isEqualTo("1one");
        removePackages();
        assertThat(mvn("package").jar("app")).isEqualTo(Map.of("static/out", "1two"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jspnpm:install",
                "jspnpm:exec -Djspnpm.command=true",
                "jspnpm:run -Djspnpm.script=build -Djspnpm.taskCache=false",
                "package -Djspnpm.force=true"
            })
    void aGoalThatNeedsThePackagesGetsThem(String words) throws Exception {
        buildAndRemovePackages();
        mvn(words.split(" ", -1));
        assertThat(files.path("web/node_modules/dep/index.js")).exists();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scripts: {prepack: 'cp node_modules/dep/index.js copy'}",
                "scripts: {postinstall: 'cp node_modules/dep/index.js copy'}",
                "bundleDependencies: ['dep']"
            })
    void aTarballGetsWhatItTakesFromThePackages(String field) throws Exception {
        files.project("web", "{name: 'web', version: '1.0.0', dependencies: {dep: '1.0.0'}, " + field + "}");
        single(configuration(ON_DEMAND, element("nodeLinker", "hoisted")));
        files.project("web", files.read("web/package.json").replace("cp node_modules", "cp ../node_modules"));
        mvn("jspnpm:install", "-Djspnpm.lockfileOnly=true");
        mvn("package");
        assertThat(tarball(".", "web-1.0.0")).containsValue("one");
    }

    @Test
    void aResourceFromAPackageIsShipped() throws Exception {
        files.project("web", "{name: 'web', private: true, dependencies: {dep: '1.0.0'}}");
        single(configuration(resource("web", "node_modules/dep", "static"), ON_DEMAND));
        mvn("jspnpm:install", "-Djspnpm.lockfileOnly=true");
        assertThat(mvn("package").jar("app")).containsEntry("static/index.js", "one");
    }

    @Test
    void parallelModulesShareOneInstall() throws Exception {
        project("lib", List.of(), "build", BUILD);
        files.file("pom.xml", Pom.parent(Pom.plugin(configuration(ON_DEMAND)), List.of("lib", "web")));
        child("lib");
        child("web", configuration(resource("web", "dist", "static")));
        mvn("jspnpm:install", "-Djspnpm.lockfileOnly=true");
        InProcessMaven build = mvn("package", "-T2");
        assertThat(build.jar("web")).isEqualTo(Map.of("static/out", "1one"));
        assertThat(build.log()).containsOnlyOnce("The install is put off").doesNotContain("is not kept");
    }

    private void web(String version) {
        project("web", List.of(), "build", COPY);
        try {
            files.file(
                    "web/package.json",
                    files.read("web/package.json")
                            .replaceFirst("(\"dependencies\": \\{)", "$1\"dep\": \"" + version + "\""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void buildAndRemovePackages() throws Exception {
        mvn("package");
        assertThat(ran()).containsExactly("web:build");
        removePackages();
    }

    private void removePackages() throws IOException {
        for (String folder : List.of("node_modules", "web/node_modules", "web/dist", "target")) {
            FileTrees.delete(files.path(folder));
        }
        registry.clearRequests();
    }
}
