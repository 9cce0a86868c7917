package io.github.jspnpm.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Wildcards that take their ranges from a catalog, and overrides that compete. */
class OverridesTest {
    private TestWorkspace files;

    @BeforeEach
    void create(@TempDir Path folder) {
        files = new TestWorkspace(folder)
                .project("packages/top", "{name: 'top', version: '1.0.0', dependencies: {leaf: '1.0.0'}}");
    }

    @Test
    void aWildcardIsSpeltOutInItsPlace() throws IOException {
        files.settings("catalogs: {n: {lz: 3.0.0, leaf: 2.0.0, twig: 1.0.0}}\n"
                + "overrides: {z: 1.0.0, 'top@1>l*@1:prod': 'catalog:n', leaf: 4.0.0}");
        assertThat(files.load().rewriter().overrides().specifiers())
                .hasToString("{z=1.0.0, top@1>leaf@1:prod=2.0.0, top@1>lz@1:prod=3.0.0, leaf=4.0.0}");
        assertThat(leaf()).isEqualTo("2.0.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            12.30.1 | 'top>*': 'catalog:', 'top@1>leaf': 1.0.0 | override leaf
            12.30.1 | 'top>x*': 'catalog:' | No catalog entry for x*
            11.22.0 | 'top>*': 'catalog:' | No catalog entry for *
            """)
    void aWildcardIsRefused(String pnpm, String overrides, String message) {
        pin(pnpm).settings("catalog: {leaf: 2.0.0}\noverrides: {" + overrides + "}");
        assertThatThrownBy(files::load).hasMessageContainingAll("ERR_PNPM_CATALOG_IN_OVERRIDES", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            12.30.1 | leaf@<2    | leaf@>=1    | first
            11.22.0 | leaf@<2    | leaf@>=1    | second
            12.30.1 | leaf@1     | leaf@^1.0.0 | first
            11.22.0 | leaf@1     | leaf@^1.0.0 | second
            12.30.1 | l*         | *f          | first
            12.30.1 | leaf       | leaf@1      | second
            12.30.1 | top>leaf   | top@1>leaf  | second
            12.30.1 | top@1>leaf | top>leaf    | first
            12.30.1 | top>leaf@1 | top@1>leaf  | first
            """)
    void theNarrowerWinsAndElseTheOrderDecides(String pnpm, String one, String other, String winner)
            throws IOException {
        pin(pnpm).settings("overrides: {'" + one + "': first, '" + other + "': second}");
        assertThat(leaf()).isEqualTo(winner);
    }

    private TestWorkspace pin(String pnpm) {
        return files.project(".", "{packageManager: 'pnpm@" + pnpm + "'}");
    }

    private String leaf() throws IOException {
        Workspace workspace = files.load();
        return workspace
                .effective(workspace.project("packages/top"))
                .dependencies(DependencyField.DEPENDENCIES)
                .get("leaf");
    }
}
