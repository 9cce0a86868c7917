package io.github.jspnpm.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.ToolRun;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangedProjectsTest {
    private TestWorkspace files;

    @BeforeEach
    void commitAWorkspaceInASubfolder(@TempDir Path temporary) throws IOException {
        files = new TestWorkspace(temporary, "repository/js")
                .settings("catalog: {x: ^1.0.0, y: ^1.0.0}")
                .project("packages/lib", "{name: 'lib', dependencies: {x: 'catalog:'}}")
                .project("packages/app", "{name: 'app', dependencies: {lib: 'workspace:*'}}")
                .project("packages/caf\u00e9", "{name: 'cafe', dependencies: {y: 'catalog:'}}")
                .file("packages/lib/moved.js", "a text that git can follow\n");
        git("init", "-q");
        commit();
        git("tag", "start");
    }

    @Test
    void aChangeSelectsItsProjectAndOnRequestTheDependents() throws IOException {
        files.file("packages/lib/moved.js", "not committed").file("../Main.java", "");
        git("add", "Main.java");
        assertThat(selected("[start]")).containsExactly("lib");
        assertThat(selected("...[start]")).containsExactly("app", "lib");
        assertThat(selected("{packages/a*}[start]")).isEmpty();
    }

    @Test
    void aMovedFileChangesBothProjects() throws IOException {
        Files.move(files.path("packages/lib/moved.js"), files.path("packages/caf\u00e9/moved.js"));
        commit();
        assertThat(selected("[start]")).containsExactly("cafe", "lib");
    }

    @Test
    void testsSpareTheDependentsAndIgnoredFilesCountForNothing() throws IOException {
        files.file("packages/lib/test/a.js", "").file("packages/caf\u00e9/README.md", "");
        commit();
        files.option("testPattern", "js/packages/*/test/**").option("changedFilesIgnorePattern", "**/README.md");
        assertThat(selected("...[start]")).containsExactly("lib");
    }

    @Test
    void aCatalogEntryChangesItsUsers() throws IOException {
        files.settings("catalog: {x: ^1.0.0, y: ^2.0.0}");
        assertThat(selected("[start]")).containsExactly("cafe");
    }

    @Test
    void laterCommitsOfTheOtherBranchAreNoChange() throws IOException {
        files.file("packages/app/later.js", "");
        commit();
        git("tag", "later");
        git("checkout", "-q", "start");
        assertThat(selected("[later]")).isEmpty();
    }

    @Test
    void aRevisionMustExistAndIsNeverAnOption() {
        assertThatThrownBy(() -> selected("[nowhere]")).hasMessageContainingAll("since nowhere", "shallow clone");
        assertThatThrownBy(() -> selected("[--stat]")).hasMessageContaining("not a revision");
    }

    private List<String> selected(String filter) throws IOException {
        return ProjectFilter.select(files.option("filter", filter).load(), files.events()).stream()
                .map(Project::label)
                .toList();
    }

    private void commit() throws IOException {
        git("add", "-A");
        git("-c", "user.name=Test", "-c", "user.email=test@example.test", "commit", "-qm", "Change");
    }

    private void git(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("git"));
        command.addAll(List.of(arguments));
        ToolRun run =
                ToolRun.of(command, files.path(".."), files.options().host().environment(), Duration.ofMinutes(1));
        assertThat(run.succeeded()).as(run.errors()).isTrue();
    }
}
