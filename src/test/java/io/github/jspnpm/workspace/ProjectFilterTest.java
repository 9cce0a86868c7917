package io.github.jspnpm.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectFilterTest {
    private TestWorkspace files;

    @BeforeEach
    void write(@TempDir Path temporary) {
        files = new TestWorkspace(temporary, "a [b] (c)")
                .file(Workspace.FILE, "packages: ['libs/**', 'apps/*']\n")
                .project(".", "{name: 'root'}")
                .project("libs/core", "{name: '@s/core', devDependencies: {tool: 'workspace:*'}}")
                .project("libs/core/inner", "{name: 'inner'}")
                .project("libs/tool", "{name: 'tool'}")
                .project("libs/ui", "{name: '@s/ui', dependencies: {'@s/core': 'workspace:*'}}")
                .project("apps/web", "{name: 'web', dependencies: {'@s/ui': 'workspace:*', '@t/ui': 'workspace:*'}}")
                .project("apps/[id]", "{name: '@t/ui'}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            core                | @s/core
            ui                  | ''
            @s/*                | @s/core @s/ui
            to?l,web            | web tool
            @s/ui...            | @s/core tool @s/ui
            @s/ui^...           | @s/core tool
            @s/*^...            | @s/core tool
            ...core             | web @s/core @s/ui
            ...^core            | web @s/ui
            ...@s/ui...         | @t/ui web @s/core tool @s/ui
            .                   | root
            ./libs              | ''
            ./libs/*            | @s/core tool @s/ui
            ./libs/core/**      | @s/core inner
            ./libs/{ui,tool}/   | tool @s/ui
            ./apps/[id]         | @t/ui
            ./libs/ui...        | @s/ui
            {libs/ui}^...       | @s/core tool
            ui{./apps/../libs/*} | @s/ui
            !./libs/**          | root @t/ui web
            !web...             | root inner
            web...,!@s/*,core   | @t/ui web @s/core tool
            """)
    void selects(String filter, String expected) throws IOException {
        files.option("filter", filter);
        assertThat(selected()).isEqualTo(expected);
    }

    @Test
    void filterProdLeavesOutDevDependenciesAndIsNarrowedByExclusions() throws IOException {
        files.option("filterProd", "@s/ui...");
        assertThat(selected()).isEqualTo("@s/core @s/ui");
        files.option("filter", "!core");
        assertThat(selected()).isEqualTo("@s/ui");
    }

    @Test
    void legacyFoldersIncludeWhatIsBelow() throws IOException {
        files.option("filter", "{libs/core}").option("legacyDirFiltering", true);
        assertThat(selected()).isEqualTo("@s/core inner");
    }

    @Test
    void knowsWhichProjectsWereNamed() throws IOException {
        files.option("filter", "web...,./libs/tool,inn*");
        assertThat(ProjectFilter.selectedByName(files.load()))
                .extracting(Project::label)
                .containsExactlyInAnyOrder("web", "tool");
    }

    @Test
    void explainsWhyNothingMatches() {
        files.option("filter", "wbe,ui,libs/ui").option("failIfNoMatch", true);
        assertThatThrownBy(this::selected)
                .hasMessageContainingAll("No projects matched", "Did you mean \"web\"", "[@t/ui, @s/ui]", "./libs/ui");
        files.option("filter", "...");
        assertThatThrownBy(this::selected).hasMessageContaining("\"...\" in filter names no project");
    }

    private String selected() throws IOException {
        return ProjectFilter.select(files.load(), files.events()).stream()
                .map(Project::label)
                .collect(Collectors.joining(" "));
    }
}
