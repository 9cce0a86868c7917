package io.github.jspnpm.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The settings of add, remove and update. */
class EditSettingsTest extends SettingsCase {
    @BeforeEach
    void publish() {
        registry.add("a@1.0.0");
        registry.add("b@1.0.0");
        app("");
    }

    @Test
    void ignoreWorkspaceRootCheckLetsAddChangeTheRoot() throws Exception {
        files.settings("  - tools/*\n");
        assertThatThrownBy(() -> goal("add", "packages=a")).hasMessageContaining("ERR_PNPM_ADDING_TO_ROOT");

        goal("add", "packages=a", "ignoreWorkspaceRootCheck=true");
        assertThat(json("package.json").mapping("dependencies").text("a")).isEqualTo("^1.0.0");
    }

    @Test
    void recursiveHasAddChangeEveryProject() throws Exception {
        lib();
        goal("add", "packages=a");
        assertThat(files.read("packages/app/package.json")).doesNotContain("^1.0.0");

        goal("add", "packages=b", "recursive=true");
        assertThat(saved("b")).isEqualTo("^1.0.0");
        assertThat(json("packages/lib/package.json").mapping("dependencies").text("b"))
                .isEqualTo("^1.0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"^", "~", "=", ""})
    void savePrefixIsTheOperatorOfTheSavedRange(String prefix) throws Exception {
        files.settings("savePrefix: '" + prefix + "'\n");
        goal("add", "packages=a", "filter=app");
        assertThat(saved("a")).isEqualTo(prefix + "1.0.0");
    }

    @Test
    void savePrefixTakesNoOtherOperator() {
        assertThatThrownBy(() -> goal("add", "packages=a", "filter=app", "savePrefix=>"))
                .hasMessageContaining("savePrefix cannot be \">\"");
    }

    @ParameterizedTest
    @CsvSource({"rolling, workspace:^", "true, workspace:^1.0.0", "false, ^1.0.0"})
    void saveWorkspaceProtocolSaysHowAProjectIsSaved(String value, String specifier) throws Exception {
        lib();
        goal("add", "packages=lib", "filter=app", "linkWorkspacePackages=true", "saveWorkspaceProtocol=" + value);
        assertThat(saved("lib")).isEqualTo(specifier);
    }

    @Test
    void saveCatalogNamePutsTheRangeIntoThatCatalog() throws Exception {
        goal("add", "packages=a", "filter=app", "saveCatalogName=tools");
        assertThat(saved("a")).isEqualTo("catalog:tools");
        assertThat(files.read("pnpm-workspace.yaml")).containsIgnoringWhitespaces("catalogs: tools: a: ^1.0.0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void cleanupUnusedCatalogsDropsTheEntryThatNothingUses(boolean on) throws Exception {
        files.settings("catalog:\n  a: ^1.0.0\n  b: ~1.0.0\n");
        app("a: 'catalog:', b: 'catalog:'");
        goal("remove", "packages=b", "filter=app", "cleanupUnusedCatalogs=" + on);
        assertThat(files.read("pnpm-workspace.yaml")).contains("a: ^1.0.0");
        assertThat(files.read("pnpm-workspace.yaml").contains("b: ~1.0.0")).isEqualTo(!on);
    }

    @Test
    void updateConfigListsWhatUpdateLeavesAlone() throws Exception {
        registry.add("a@2.0.0");
        registry.add("b@2.0.0");
        app("a: '^1.0.0', b: '^1.0.0'");
        files.settings("updateConfig: {ignoreDependencies: [b]}\n");
        goal("update", "latest=true", "filter=app");
        assertThat(List.of(saved("a"), saved("b"))).containsExactly("^2.0.0", "^1.0.0");
    }

    private String saved(String name) throws IOException {
        return json("packages/app/package.json").mapping("dependencies").text(name);
    }
}
