package io.github.jspnpm.errors;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What add, remove and update cannot do as they are asked. */
class EditErrorsTest extends ErrorCase {
    @BeforeEach
    void declareADependency() {
        dependOn("leaf", "^1.0.0");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_MISSING_PACKAGE_NAME | no package to add | add filter=a
            ERR_PNPM_WORKSPACE_PACKAGE_NOT_FOUND | No project of the workspace is named b | add filter=a packages=b workspace=true
            JSPNPM_INVALID_SETTING | savePrefix cannot be ">" | add filter=a packages=leaf savePrefix=>
            ERR_PNPM_MUST_REMOVE_SOMETHING | no package to remove | remove filter=a
            ERR_PNPM_CANNOT_REMOVE_MISSING_DEPS | Cannot remove other | remove filter=a packages=other
            ERR_PNPM_LATEST_WITH_SPEC | leaf has a specifier | update packages=leaf@2 latest=true
            ERR_PNPM_NO_PACKAGE_IN_DEPENDENCIES | No selected project depends on | update packages=other depth=0
            """)
    void aRequestIsRefused(String code, String message, String line) {
        goal(line).failsWith(code, message);
    }

    @Test
    void aRootWithoutAManifest() throws IOException {
        Files.delete(files.path("package.json"));
        goal("add packages=leaf workspaceRoot=true")
                .failsWith("ERR_PNPM_NO_IMPORTER_MANIFEST_FOUND", "root has no package.json");
    }

    @Test
    void aVersionOutsideAStrictCatalog() {
        files.settings("catalogMode: strict\ncatalog: {leaf: ^1.0.0}\n");
        goal("add filter=a packages=leaf@2.0.0")
                .failsWith("ERR_PNPM_CATALOG_VERSION_MISMATCH", "leaf@2.0.0 is not a version within ^1.0.0");
    }

    @Test
    void aCatalogThatAYamlAliasShares() {
        registry.add("other@1.0.0");
        files.settings("catalogs: {first: &entries {leaf: ^1.0.0}}\ncatalog: *entries\n");
        goal("add filter=a packages=other saveCatalog=true")
                .failsWith("JSPNPM_CANNOT_EDIT", "Cannot change catalog > other");
    }

    @Test
    void addingWhatIsAPeer() {
        project("a", "peerDependencies:{leaf:'^1.0.0'}");
        goal("add filter=a packages=leaf").warnsOf("JSPNPM_ONLY_A_PEER", "leaf is a peer of a");
    }

    @Test
    void updatingWhatAnOverrideHolds() {
        files.settings("overrides: {leaf: 'link:vendor'}\n");
        goal("update packages=leaf latest=true").warnsOf("JSPNPM_OVERRIDE_HOLDS", "keeps leaf from being updated");
    }
}
