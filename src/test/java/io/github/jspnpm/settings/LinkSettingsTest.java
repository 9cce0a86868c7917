package io.github.jspnpm.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.FileTrees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings that shape {@code node_modules} and the use of the store. */
class LinkSettingsTest extends SettingsCase {
    private static final String HOISTED = "node_modules/.pnpm/node_modules/";
    private static final String PATCH = """
            diff --git a/index.js b/index.js
            --- a/index.js
            +++ b/index.js
            @@ -1 +1 @@
            -a line that is not there
            +patched
            """;

    @BeforeEach
    void publish() {
        registry.add("b@1.0.0");
        registry.add("c@1.0.0");
        registry.add("a@1.0.0", "'bin':'index.js','dependencies':{'b':'1.0.0','c':'1.0.0'}");
        app("a: '1.0.0'");
    }

    @Test
    void hoistPatternChoosesThePackagesThatAllCanUse() throws Exception {
        goal("install");
        assertThat(files.path(HOISTED + "c")).exists();

        goal("install", "hoistPattern=b");
        assertThat(files.path(HOISTED + "b")).exists();
        assertThat(files.path(HOISTED + "c")).doesNotExist();
    }

    @Test
    void hoistWorkspacePackagesHoistsTheProjects() throws Exception {
        goal("install");
        assertThat(files.path(HOISTED + "app")).exists();

        goal("install", "hoistWorkspacePackages=false");
        assertThat(files.path(HOISTED + "app")).doesNotExist();
    }

    @Test
    void virtualStoreDirMaxLengthBoundsTheNameOfAFolder() throws Exception {
        String name = "long".repeat(12);
        registry.add(name + "@1.0.0");
        app(name + ": '1.0.0'");
        Path link = files.path("packages/app/node_modules/" + name);
        goal("install");
        assertThat(link.toRealPath().getParent().getParent()).hasFileName(name + "@1.0.0");

        goal("install", "virtualStoreDirMaxLength=40");
        assertThat(link.toRealPath().getParent().getParent().getFileName().toString())
                .matches("longlon_[0-9a-f]{32}");
    }

    @ParameterizedTest
    @CsvSource({"only=all, b c", "production=true, b", "only=prod, b", "only=development, c"})
    void theOlderFormsOfProdAndDevChooseWhatIsInstalled(String option, String installed) throws Exception {
        files.project("packages/app", "{name: 'app', dependencies: {b: '1.0.0'}, devDependencies: {c: '1.0.0'}}");
        goal("install", option);
        assertThat(Stream.of("b", "c").filter(name -> Files.exists(files.path("packages/app/node_modules/" + name))))
                .containsExactly(installed.split(" "));
    }

    @Test
    void extendNodePathHasCommandsSetTheVariable() throws Exception {
        goal("install");
        assertThat(files.read("packages/app/node_modules/.bin/a")).contains("NODE_PATH");

        goal("install", "extendNodePath=false");
        assertThat(files.read("packages/app/node_modules/.bin/a")).doesNotContain("NODE_PATH");
    }

    @Test
    void ignorePatchFailuresMakesAWarningOfAPatchThatDoesNotApply() throws Exception {
        files.file("a.patch", PATCH).settings("patchedDependencies: {a@1.0.0: a.patch}\n");
        assertThatThrownBy(() -> goal("install")).hasMessageContaining("ERR_PNPM_PATCH_FAILED");

        assertThat(goal("install", "ignorePatchFailures=true").warnings()).contains("ERR_PNPM_PATCH_FAILED");
        assertThat(files.read("packages/app/node_modules/a/index.js")).contains("a@1.0.0");
    }

    @Test
    void allowNonAppliedPatchesMakesAWarningOfAPatchThatFitsNoPackage() throws Exception {
        files.file("a.patch", PATCH).settings("patchedDependencies: {a@9.0.0: a.patch}\n");
        assertThatThrownBy(() -> goal("install")).hasMessageContaining("ERR_PNPM_UNUSED_PATCH");

        assertThat(goal("install", "allowNonAppliedPatches=true").warnings()).contains("ERR_PNPM_UNUSED_PATCH");
    }

    @ParameterizedTest
    @CsvSource({"true, b@1.0.0", "false, edited"})
    void verifyStoreIntegrityFetchesAnEditedFileAgain(boolean on, String content) throws Exception {
        goal("install");
        // The installed file is a hard link to the one in the store.
        String installed = HOISTED + "b/index.js";
        files.file(installed, "edited");
        FileTrees.delete(files.path("node_modules"));
        goal("install", "verifyStoreIntegrity=" + on);
        assertThat(files.read(installed)).contains(content);
    }
}
