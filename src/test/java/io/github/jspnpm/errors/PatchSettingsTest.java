package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms of {@code patchedDependencies}. */
class PatchSettingsTest extends ErrorCase {
    @BeforeEach
    void writePatch() {
        files.file(
                "p.patch",
                "diff --git a/new.js b/new.js\nnew file mode 100644\n--- /dev/null\n+++ b/new.js\n@@ -0,0 +1 @@\n+x\n");
        dependOn("leaf", "1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{rules: {leaf: p.patch}}",
                "{leaf: {path: p.patch, fixes: [GHSA-aaaa-bbbb-cccc]}}",
                "{leaf@v1.0.0: p.patch}",
                "{unused: ignore, rules: {leaf: p.patch, other: p.patch}}",
                "{unused: error, rules: {leaf: p.patch, other: {path: p.patch, unused: ignore}}}"
            })
    void patchesInSilence(String setting) {
        files.settings("patchedDependencies: " + setting);
        Outcome outcome = goal("install");
        outcome.succeeds();
        assertThat(outcome.warnings()).isEmpty();
        assertThat(files.path("packages/a/node_modules/leaf/new.js")).hasContent("x");
    }

    @Test
    void unusedWinsOverTheOlderSetting() {
        files.settings(
                "allowUnusedPatches: true\npatchedDependencies:\n  unused: error\n  rules:\n    other: p.patch\n");
        goal("install").failsWith("ERR_PNPM_UNUSED_PATCH", "pnpm-workspace.yaml:7");
        files.settings("patchedDependencies: {unused: warn, rules: {other: p.patch}}");
        goal("install").warnsOf("ERR_PNPM_UNUSED_PATCH", "other");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ERR_PNPM_INVALID_SETTING | needs rules beside it | {unused: warn}
            ERR_PNPM_INVALID_SETTING | has an unknown value | {unused: maybe, rules: {}}
            ERR_PNPM_INVALID_SETTING | leaf in patchedDependencies is out of place | {rules: {}, leaf: p.patch}
            ERR_PNPM_INVALID_SETTING | has no text as its value | {leaf: {patch: p.patch}}
            ERR_PNPM_INVALID_SETTING | why in patchedDependencies is out of place | {leaf: {path: p.patch, why: x}}
            ERR_PNPM_PATCH_DUPLICATE_VERSION | keys for one version | {leaf@1.0.0: p.patch, leaf@v1.0.0: p.patch}
            """)
    void isRefused(String code, String message, String setting) {
        files.settings("patchedDependencies: " + setting);
        goal("validate").failsWith(code, message);
    }
}
