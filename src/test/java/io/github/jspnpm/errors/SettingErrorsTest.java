package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.workspace.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes in settings, in the workspace's file and on the command line. */
class SettingErrorsTest extends ErrorCase {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_YAML_PARSE | Invalid YAML | overrides: [
            ERR_PNPM_INVALID_SETTING | pnpm-workspace.yaml:3: hoist must be | hoist: perhaps
            ERR_PNPM_INVALID_WORKSPACE_CONFIGURATION | leaf in catalog has no range | catalog: {leaf: [1]}
            ERR_PNPM_INVALID_CATALOGS_CONFIGURATION | default catalog is defined twice | `catalog: {}\ncatalogs: {default: {}}`
            ERR_PNPM_INVALID_SELECTOR | override selector "no name" | overrides: {no name: 1.0.0}
            ERR_PNPM_CATALOG_IN_OVERRIDES | No catalog entry for leaf | overrides: {leaf: 'catalog:'}
            ERR_PNPM_CANNOT_RESOLVE_OVERRIDE_VERSION | refers to $leaf | overrides: {leaf: $leaf}
            ERR_PNPM_INVALID_CONVERGENCE_OVERRIDE | "leaf@" has an empty range | overrides: {leaf@: ^1.0.0}
            ERR_PNPM_INVALID_VERSION_UNION | cannot take leaf@^1 | minimumReleaseAgeExclude: [leaf@^1]
            ERR_PNPM_PATCH_NON_SEMVER_RANGE | leaf@next has no valid range | patchedDependencies: {leaf@next: pom.xml}
            JSPNPM_UNSUPPORTED_SETTING | gitBranchLockfile is not supported | gitBranchLockfile: true
            JSPNPM_UNSUPPORTED_SETTING | nodeLinker: pnp is not supported | nodeLinker: pnp
            JSPNPM_INVALID_SETTING | "toaster", which is no platform | supportedArchitectures: [toaster]
            JSPNPM_INVALID_SETTING | referenceTime is no time: noon | referenceTime: noon
            JSPNPM_INVALID_PATH | is no valid path here | storeDir: "a\\0b"
            """)
    void aSettingIsRefused(String code, String message, String yaml) {
        dependOn("leaf", "1.0.0");
        files.settings(yaml + "\n");
        goal("install").failsWith(code, message);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            JSPNPM_UNKNOWN_SETTING | Did you mean "hoistPattern" | hoistPatern: [a]
            JSPNPM_VARIABLE_NOT_SET | NO_SUCH_VARIABLE is not set | nodeOptions: ${NO_SUCH_VARIABLE}
            JSPNPM_VARIABLE_NOT_EXPANDED | registry is ignored | registry: ${PATH}
            JSPNPM_UNUSED_ALLOWED_CYCLE | names gone, which is no project | allowedCycles: [a > gone]
            """)
    void aSettingIsWarnedOf(String code, String message, String yaml) {
        files.settings(yaml + "\n");
        goal("validate").warnsOf(code, message);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_UNSUPPORTED_SELECTOR | "..." in filter names no project | install filter=...
            ERR_PNPM_NO_MATCHING_PROJECTS | No projects matched | install filter=gone failIfNoMatch=true
            ERR_PNPM_FILTER_CHANGED | changed since no-such-branch | install filter=[no-such-branch]
            ERR_PNPM_FROZEN_STORE_WRITE | cannot be pruned | prune frozenStore=true
            ERR_PNPM_MISSING_PACKAGE_NAME | why needs the package | why
            JSPNPM_INVALID_PACKAGES | Cannot search for "!leaf" | why packages=!leaf
            JSPNPM_INVALID_SETTING | depth cannot be "deep" | list depth=deep
            JSPNPM_GRAPH_FORMAT | graph.png does not tell | graph outputFile=graph.png
            """)
    void anOptionIsRefused(String code, String message, String line) {
        goal(line).failsWith(code, message);
    }

    @Test
    void settingsThatThePinnedPnpmDoesNotReadShareOneLine() {
        pin("12.30.1");
        files.file(".npmrc", "hoist=false\nsave-exact=true\n");
        Outcome outcome = goal("validate");
        outcome.warnsOf("JSPNPM_SETTING_NOT_READ", "hoist is ignored", "saveExact (.npmrc:2)");
        assertThat(outcome.warnings().strip()).hasLineCount(1);
    }

    @Test
    void aSettingWhereThePinnedPnpmDoesNotLook() {
        pin("9.15.9");
        files.settings("hoist: false\n");
        goal("validate").warnsOf("JSPNPM_SETTING_NOT_READ", "hoist is ignored", "pnpm 9");
    }

    @Test
    void aPinThatIsTooOld() {
        pin("8.15.0");
        goal("validate").failsWith("JSPNPM_UNSUPPORTED_PNPM", "pins pnpm 8.15.0");
    }

    @Test
    void aPatternThatExpandsWithoutEnd() {
        files.file(Workspace.FILE, "packages: ['p{1..999}{1..999}']\n");
        goal("validate").failsWith("JSPNPM_LIMIT", "p{1..999}{1..999}", "10,000 patterns");
    }

    @Test
    void aFileWhereTheStoreShouldBe() {
        dependOn("leaf", "1.0.0");
        files.settings("storeDir: pom.xml\n");
        goal("install").failsWith("JSPNPM_STORE_WRITE", "Cannot add leaf@1.0.0 to the store");
    }

    @Test
    void aFileWhereAReportsFolderShouldBe() {
        files.file("target", "");
        goal("graph").failsWith("JSPNPM_IO", files.path("target").toString());
    }
}
