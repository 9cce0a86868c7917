package io.github.jspnpm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Event;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JspnpmTest {
    private final LoopbackRegistry registry = new LoopbackRegistry();
    private TestWorkspace files;

    @BeforeEach
    void create(@TempDir Path folder) {
        registry.add("left@1.0.0");
        registry.add("right@2.0.0");
        files = new TestWorkspace(folder)
                .settings("shellEmulator: true\ntasks:\n  build:\n    dependsOn: [^build]\n    outputs: [dist]\n")
                .project(
                        "packages/core",
                        "{name:'core',version:'1.0.0',scripts:{build:'mkdir -p dist && echo core > dist/built.txt',test:'exit 3'},dependencies:{left:'^1.0.0'}}")
                .project(
                        "packages/app",
                        "{name:'app',version:'1.2.0',scripts:{build:'mkdir -p dist && echo app > dist/built.txt',hello:'echo hi'},dependencies:{core:'workspace:^'}}");
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void opensTheWorkspaceAboveAFolder() throws IOException {
        try (Jspnpm jspnpm = Jspnpm.open(request(files.path("packages/app")), files.events())) {
            assertThat(jspnpm.workspace().root()).isEqualTo(files.root());
            assertThat(jspnpm.workspace().names()).containsExactlyInAnyOrder("app", "core");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"..", "absent"})
    void aFolderWithoutAWorkspaceIsAnError(String folder) {
        assertThatThrownBy(() -> Jspnpm.open(request(files.path(folder)), files.events()))
                .isInstanceOf(JspnpmException.class)
                .hasMessageContaining("JSPNPM_NO_WORKSPACE");
    }

    @Test
    void readsTheUsersFilesInTheHomeOfTheGivenEnvironment() throws IOException {
        files.file("../home/.npmrc", "registry=" + registry.url() + "\n");
        OpenRequest request = OpenRequest.of(files.root())
                .withCacheHome(files.path("../cache"))
                .withEnvironment(environment());
        try (Jspnpm jspnpm = Jspnpm.open(request, files.events())) {
            jspnpm.resolve(Request.all());
        }
        assertThat(registry.requestedPaths()).contains("left");
    }

    @Test
    void validateReturnsWarningsAndThrowsErrors() throws IOException {
        files.project("packages/core", "{name:'core',version:'1.0.0',dependencies:{app:'workspace:*'}}");
        try (Jspnpm jspnpm = open()) {
            assertThat(jspnpm.validate(Request.all()).warnings())
                    .singleElement()
                    .asString()
                    .contains("app", "core");
            assertThatThrownBy(() -> jspnpm.validate(Request.all().withSetting("disallowWorkspaceCycles", "true")))
                    .hasMessageContaining("ERR_PNPM_DISALLOW_WORKSPACE_CYCLES");
        }
    }

    @Test
    void resolveWritesTheLockfileAndInstallThenLinks() throws IOException {
        try (Jspnpm jspnpm = open()) {
            assertThat(jspnpm.resolve(Request.all()))
                    .isEqualTo(new InstallResult(List.of(files.path("pnpm-lock.yaml")), false));
            assertThat(files.path("node_modules")).doesNotExist();

            assertThat(jspnpm.install(Request.all())).isEqualTo(new InstallResult(List.of(), true));
            assertThat(files.path("packages/core/node_modules/left/package.json"))
                    .exists();
            assertThat(jspnpm.install(Request.all())).isEqualTo(new InstallResult(List.of(), false));
        }
    }

    @Test
    void cleansAndInstallsAsOftenAsItIsAsked() throws IOException {
        try (Jspnpm jspnpm = open()) {
            for (int round = 0; round < 2; round++) {
                assertThat(jspnpm.install(Request.all()).linked()).isTrue();
                jspnpm.clean(Request.all());
                assertThat(files.path("packages/core/node_modules")).doesNotExist();
            }
        }
    }

    @Test
    void aRunTellsHowEachTaskEnded() throws IOException {
        assertThat(build()).containsExactlyInAnyOrder("core build RAN", "app build RAN");

        Files.delete(files.path("packages/app/dist/built.txt"));
        assertThat(build()).containsExactlyInAnyOrder("core build UP_TO_DATE", "app build RESTORED");
        assertThat(files.events().infos()).anyMatch(text -> text.contains("Tasks: 0 ran, 1 restored, 1 skipped"));
    }

    @Test
    void aRequestsFilterReplacesTheOneOfTheWorkspace() throws IOException {
        try (Jspnpm jspnpm = Jspnpm.open(request(files.root()).withSetting("filter", "core"), files.events())) {
            assertThat(words(jspnpm.run(RunRequest.command("echo x", Request.all()))))
                    .containsExactly("core echo x RAN");
            assertThat(words(jspnpm.run(RunRequest.script("hello", Request.filter("app")))))
                    .containsExactly("app hello RAN");
        }
        assertThat(files.events().all(Event.Output.class)).contains(new Event.Output("app", "hi"));
    }

    @Test
    void aFailedTestIsThrownUnlessItIsIgnoredOrSkipped() throws IOException {
        try (Jspnpm jspnpm = open()) {
            Request core = Request.filter("core");
            assertThat(jspnpm.run(RunRequest.test(core.withSetting("skipTests", "true")))
                            .tasks())
                    .isEmpty();
            assertThat(words(jspnpm.run(RunRequest.test(core.withSetting("testFailureIgnore", "true")))))
                    .containsExactly("core test FAILED");
            assertThatThrownBy(() -> jspnpm.run(RunRequest.test(core))).hasMessageContaining("exit code 3");
        }
    }

    @Test
    void laterCallsSeeAnEdit() throws IOException {
        try (Jspnpm jspnpm = open()) {
            jspnpm.install(Request.all());
            jspnpm.edit(EditRequest.add(List.of("right@>=1.0.0 <3"), Request.filter("app")));
            jspnpm.edit(EditRequest.remove(List.of("left"), Request.filter("core")));
            jspnpm.edit(EditRequest.version("3.0.0", Request.all()));

            assertThat(jspnpm.install(Request.all()).writtenLockfiles()).isEmpty();
            assertThat(files.read("pnpm-lock.yaml")).contains("right@2.0.0").doesNotContain("left");
            assertThat(jspnpm.pack(Request.all()).tarballs())
                    .extracting(PackResult.PackedProject::version)
                    .containsExactly("3.0.0", "3.0.0");
        }
    }

    @Test
    void packsAndPublishesDependenciesFirst() throws IOException {
        try (Jspnpm jspnpm = open()) {
            assertThat(jspnpm.pack(Request.filter("app")).tarballs())
                    .singleElement()
                    .satisfies(tarball -> {
                        assertThat(tarball.file())
                                .isEqualTo(files.path("target/jspnpm/app-1.2.0.tgz"))
                                .exists();
                        assertThat(tarball.paths()).containsExactly("package.json");
                    });
            assertThat(jspnpm.publish(Request.all()).published()).containsExactly("core@1.0.0", "app@1.2.0");
            assertThat(jspnpm.publish(Request.all()).published()).isEmpty();
        }
    }

    @Test
    void thereIsNoModuleToTakeAVersionFrom() throws IOException {
        try (Jspnpm jspnpm = open()) {
            assertThatThrownBy(() -> jspnpm.pack(Request.all().withSetting("versionFromPom", "true")))
                    .hasMessageContaining("Give the version in newVersion");
        }
    }

    @Test
    void eachReportNamesItsFiles() throws IOException {
        Path folder = files.path("reports");
        Request left = Request.all().withSetting("packages", "left");
        try (Jspnpm jspnpm = open()) {
            jspnpm.install(Request.all());
            List<Path> written = new ArrayList<>();
            for (ReportRequest request : List.of(
                    new ReportRequest.Dependencies(folder, Request.all()),
                    new ReportRequest.Dependents(folder, left),
                    new ReportRequest.Graph("Ours", folder, Request.all()),
                    new ReportRequest.BillOfMaterials("org.example", "site", "1", folder, Request.all()))) {
                written.addAll(jspnpm.report(request).files());
            }
            assertThat(written).hasSize(7).containsExactlyInAnyOrderElementsOf(FileTrees.list(folder));
            assertThat(files.read("reports/bom.json")).contains("pkg:maven/org.example/site@1", "pkg:npm/left@1.0.0");
        }
    }

    @Test
    void aRequestDoesNotShowItsValues() {
        OpenRequest request = OpenRequest.of(files.root())
                .withSetting("otp", "hidden-1")
                .withEnvironment(Map.of("TOKEN", "hidden-2"));

        assertThat(request.toString()).contains("otp").doesNotContain("hidden");
    }

    private List<String> build() throws IOException {
        try (Jspnpm jspnpm = open()) {
            jspnpm.install(Request.all());
            return words(jspnpm.run(RunRequest.build(Request.all())));
        }
    }

    private static List<String> words(RunResult result) {
        return result.tasks().stream()
                .map(task -> task.project() + " " + task.script() + " " + task.status())
                .toList();
    }

    @Test
    void importsAnotherToolsLockfileBeforeTheWorkspaceIsOpened() throws IOException {
        registry.add("left@1.1.0");
        files.project("../old", "{name:'old',dependencies:{left:'^1.0.0'}}")
                .file("../old/yarn.lock", "left@^1.0.0:\n  version \"1.0.0\"\n");

        Jspnpm.importLockfiles(List.of(ImportRequest.of(request(files.path("../old")))), files.events());

        assertThat(files.path("../old/pnpm-lock.yaml"))
                .content()
                .contains("left@1.0.0")
                .doesNotContain("left@1.1.0");
    }

    private Jspnpm open() throws IOException {
        return Jspnpm.open(request(files.root()), files.events());
    }

    private OpenRequest request(Path folder) {
        return OpenRequest.of(folder)
                .withSetting("registry", registry.url())
                .withCacheHome(files.path("../cache"))
                .withEnvironment(environment());
    }

    private Map<String, String> environment() {
        String home = files.path("../home").toString();
        return Map.of("PATH", System.getenv("PATH"), "HOME", home, "USERPROFILE", home);
    }
}
