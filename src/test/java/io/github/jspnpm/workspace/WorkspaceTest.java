package io.github.jspnpm.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkspaceTest {
    private TestWorkspace files;

    @BeforeEach
    void create(@TempDir Path folder) {
        files = new TestWorkspace(folder);
    }

    private List<String> ids() throws IOException {
        return files.load().projects().stream().map(Project::id).toList();
    }

    private List<String> dependencies(String id) throws IOException {
        Workspace workspace = files.load();
        return workspace.graph().dependencies(workspace.project(id)).stream()
                .map(Project::id)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ['a/*']                  | . a/b a/test
            ['./a/*/', '!a/test']    | . a/b
            ['a/**']                 | . a a/b a/b/c a/test a/test/d
            ['!**/test/**', '**']    | . a a/b a/b/c
            ['{a,a/b}', '.']         | . a a/b
            ['a/.hidden']            | . a/.hidden
            ['../beside']            | . ../beside
            []                       | .
            """)
    void findsWhatThePatternsName(String patterns, String expected) throws IOException {
        for (String folder :
                List.of(".", "a", "a/b", "a/b/c", "a/test", "a/test/d", "a/.hidden", "a/node_modules/e", "../beside")) {
            files.project(folder, "{}");
        }
        files.file(Workspace.FILE, "packages: " + patterns);
        assertThat(ids()).containsExactly(expected.split(" "));
    }

    @Test
    void withoutPatternsOnlyPnpm9LooksEverywhere() throws IOException {
        files.file(Workspace.FILE, "").project(".", "{}").project("a", "{}");
        assertThat(ids()).containsExactly(".");
        files.project(".", "{packageManager: 'pnpm@9.0.0'}");
        assertThat(ids()).containsExactly(".", "a");
    }

    @Test
    void followsLinksButNotInCircles() throws IOException {
        files.file(Workspace.FILE, "packages: ['packages/**']")
                .project("packages/a", "{}")
                .project("../outside", "{}");
        Files.createSymbolicLink(files.path("packages/linked"), files.path("../outside"));
        Files.createSymbolicLink(files.path("packages/a/up"), files.path("packages"));
        assertThat(ids()).containsExactly("packages/a", "packages/linked");
    }

    @Test
    void readsAllThreeManifestFormats() throws IOException {
        files.file("packages/a/package.yaml", "name: a\nversion: 1.10")
                .file("packages/b/package.json5", "{name: 'b', /* why */}")
                .project("packages/c", "{name: 'c'}")
                .file("packages/c/package.yaml", "name: other");
        assertThat(files.load().projects())
                .extracting(project -> project.name() + "@" + project.version())
                .containsExactly("a@1.10", "b@null", "c@null");
    }

    @Test
    void reportsEveryBrokenFileTogether() {
        files.settings("catalog: {x: '1'}\ncatalogs: {default: {y: '1'}}")
                .file("packages/a/package.json", "{\n\"name\": a}")
                .project("packages/b", "{dependencies: {'../c': '1', d: {}}}");
        assertThatThrownBy(files::load)
                .hasMessageContainingAll(
                        "4 problems",
                        "packages/a/package.json:2",
                        "packages/b/package.json:3",
                        "packages/b/package.json:4",
                        "defined twice");
    }

    @ParameterizedTest
    @CsvSource({"*,packages/beta", "^1,packages/same", "~0.0.0,packages/none", "2.0.0-beta.1,packages/beta", "^3,"})
    void matchesTheHighestVersionInTheRange(String range, String id) throws IOException {
        files.project("packages/one", "{name: 'a', version: '1.0.0'}")
                .project("packages/same", "{name: 'a', version: '1.0.0+build'}")
                .project("packages/none", "{name: 'a'}")
                .project("packages/beta", "{name: 'a', version: '2.0.0-beta.1'}");
        assertThat(Optional.ofNullable(files.load().match("a", range)).map(Project::id))
                .isEqualTo(Optional.ofNullable(id));
    }

    @Test
    void theGraphFollowsEveryWayToNameAProject() throws IOException {
        for (String name : List.of("b", "c", "d", "e", "f", "g", "h")) {
            files.project("packages/" + name, "{name: '" + name + "', version: '1.0.0'}");
        }
        String yaml = "catalog: {e: 'workspace:*'}\noverrides: {f: 'workspace:*'}\n";
        files.settings(yaml).project("packages/a", """
                {name: 'a',
                 dependencies: {a: 'workspace:*', x: 'workspace:b@^', y: 'workspace:../c', d: 'link:../d', e: 'catalog:'},
                 devDependencies: {f: '^9', g: '^1'},
                 peerDependencies: {h: 'workspace:^'}}""");
        assertThat(dependencies("packages/a"))
                .map(id -> id.substring("packages/".length()))
                .containsExactly("b", "c", "d", "e", "f", "h");
        files.settings(yaml + "linkWorkspacePackages: true");
        assertThat(dependencies("packages/a")).contains("packages/g");
    }

    @Test
    void findsWorkspacesAboveAndBelow() throws IOException {
        files.file("../other/src/main/frontend/" + Workspace.FILE, "")
                .file("../other/target/" + Workspace.FILE, "")
                .file("inner/" + Workspace.FILE, "");
        assertThat(WorkspaceFinder.above(files.path("packages/a"))).isEqualTo(files.root());
        assertThat(WorkspaceFinder.below(files.path("..")))
                .containsExactly(files.path("../other/src/main/frontend"), files.root());
    }
}
