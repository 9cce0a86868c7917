package io.github.jspnpm.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.event.Event;
import io.github.jspnpm.testing.RecordedEvents;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkspaceRulesTest {
    private TestWorkspace files;

    @BeforeEach
    void write(@TempDir Path temporary) {
        files = new TestWorkspace(temporary).project("packages/lib", "{name: 'lib', version: '1.2.0'}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dependencies: {lib: 'workspace:', a: 'workspace:lib@^1.1', b: 'workspace:../lib', c: 'link:../generated'}",
                "dependencies: {lib: 'npm:lib@1', a: 'latest', b: 'user/repository#main', c: 'work:^2', d: 'file:target/client'}",
                "dependencies: {x: '1'}, devDependencies: {x: 'workspace:*'}",
                "devDependencies: {lib: 'workspace:^'}, peerDependencies: {lib: '^1.0.0'}"
            })
    void acceptsInSilence(String fields) throws IOException {
        files.project("packages/app", "{name: 'app', " + fields + "}");
        assertThat(warnings()).isEmpty();
    }

    @Test
    void eachKindOfFindingIsOneLine() throws IOException {
        for (String folder : List.of("x", "y", "z")) {
            files.project("packages/" + folder, "{name: 'twin', dependencies: {lib: '^1.0.0'}}");
        }
        Workspace workspace = files.load();
        WorkspaceRules.check(workspace, workspace.projects(), files.events());
        assertThat(files.events().warnings())
                .hasSize(2)
                .noneMatch(line -> line.contains("\n"))
                .anyMatch(line -> line.contains("from the registry") && line.contains("and 2 more"))
                .anyMatch(line -> line.contains("Duplicate project name") && line.contains("and 1 more"));
        assertThat(files.events().all(Event.Detail.class).toString()).contains("packages/z/package.json");
    }

    @Test
    void turningLinksOffInSoManyWordsIsNoFinding() throws IOException {
        files.project("packages/app", "{dependencies: {lib: '^1.0.0'}}").settings("linkWorkspacePackages: false");
        assertThat(warnings()).isEmpty();
        files.option("requireWorkspaceProtocol", true);
        assertThatThrownBy(this::warnings).hasMessageContaining("JSPNPM_PROJECT_FROM_REGISTRY");
    }

    @Test
    void reportsAllErrorsTogetherWithTheirLines() {
        files.project(
                "packages/app",
                "{name: 'app', dependencies: {lbi: 'workspace:*', lib: 'workspace:^2', x: 'catalog:',"
                        + " y: 'workpace:*', z: 'file:../gone', w: 'no range'}, peerDependencies: {p: 'latest'}}");
        assertThatThrownBy(this::warnings)
                .hasMessageContainingAll(
                        "7 problems",
                        "packages/app/package.json:4: app asks for lbi@workspace:*",
                        "Did you mean \"lib\"?",
                        "package.json:5: app asks for lib@workspace:^2",
                        "Available versions: 1.2.0 (packages/lib)",
                        "package.json:6: No catalog entry for x",
                        "Did you mean \"workspace:\"?",
                        "packages/gone does not exist",
                        "w@no range, which is not a valid specifier",
                        "The peer p of app is latest");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name: 'app', optionalDependencies: {gone: 'workspace:*'} | no package named gone
            name: 'app', dependencies: {gone: 'workspace:../gone'}   | packages/gone does not exist
            name: 'app', dependencies: {lib: '^1.0.0'}               | will come from the registry
            name: 'lib'                                              | lib is both packages/app and packages/lib
            """)
    void warns(String fields, String message) throws IOException {
        files.project("packages/app", "{" + fields + "}");
        assertThat(warnings()).singleElement().asString().contains(message);
    }

    @Test
    void requireWorkspaceProtocolFailsUnlessTheRangeIsLinked() throws IOException {
        files.project("packages/app", "{dependencies: {lib: '^1.0.0'}}").settings("requireWorkspaceProtocol: true");
        assertThatThrownBy(this::warnings).hasMessageContaining("Write workspace:^");
        files.option("linkWorkspacePackages", true);
        assertThat(warnings()).isEmpty();
    }

    @Test
    void onlyUsersOfAPublicProjectMissAPrivateOne() throws IOException {
        String needs = "ependencies: {secret: 'workspace:*'}}";
        files.project("packages/secret", "{name: 'secret', private: true}")
                .project("packages/a", "{name: 'a', version: '1.0.0', d" + needs)
                .project("packages/b", "{name: 'b', version: '1.0.0', devD" + needs)
                .project("packages/c", "{name: 'c', version: '1.0.0', private: true, d" + needs)
                .project("packages/d", "{name: 'd', version: '1.0.0', bundleDependencies: ['secret'], d" + needs);
        assertThat(warnings()).singleElement().asString().contains("a is public but has the private project secret");
    }

    @Test
    void aFrozenLockfileIsCheckedAlongWithTheRules() throws IOException {
        files.project("packages/app", "{name: 'app', dependencies: {x: '1'}}").variable("CI", "true");
        assertThat(warnings()).isEmpty();
        files.file("pnpm-lock.yaml", "lockfileVersion: '9.0'\nimporters: {packages/app: {}}\n")
                .settings("patchedDependencies: {x: gone.patch}");
        assertThatThrownBy(this::warnings)
                .hasMessageContainingAll("ERR_PNPM_OUTDATED_LOCKFILE", "ERR_PNPM_PATCH_NOT_FOUND");
        assertThat(files.path("node_modules")).doesNotExist();
    }

    @Test
    void aCycleShowsItsShortestLoopWithEachField() throws IOException {
        writeCycles();
        assertThat(warnings())
                .singleElement()
                .asString()
                .contains(
                        "There are cyclic workspace dependencies: b > c > b",
                        "b has c in optionalDependencies (packages/b/package.json:4)",
                        "c has b in devDependencies (packages/c/package.json:5)",
                        "Further loops join these to a.");
    }

    @Test
    void cyclesFailOnRequestWithinTheSelectionUnlessIgnored() throws IOException {
        writeCycles();
        files.option("disallowWorkspaceCycles", true);
        assertThatThrownBy(this::warnings).hasMessageContaining("ERR_PNPM_DISALLOW_WORKSPACE_CYCLES");
        files.option("filter", "!c");
        assertThat(warnings()).isEmpty();
        files.withoutOption("filter").option("ignoreWorkspaceCycles", true);
        assertThat(warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"['b > c']", "[[b, c]]", "[c, packages/b]", "'b -> c -> b'"})
    void anAllowedCycleDoesNotCoverANewOne(String allowed) throws IOException {
        writeCycles();
        files.settings("disallowWorkspaceCycles: true\nallowedCycles: " + allowed);
        assertThatThrownBy(this::warnings).hasMessageContaining("a > b > c > a");
        files.project("packages/a", "{name: 'a'}");
        assertThat(warnings()).isEmpty();
    }

    @Test
    void aStaleAllowanceIsPointedOut() throws IOException {
        files.project("packages/a", "{name: 'a'}").settings("allowedCycles:\n  - a > lib\n  - a > lbi\n");
        assertThat(warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("pnpm-workspace.yaml:4", "a > lib, which is no loop"),
                        second -> assertThat(second).contains("lbi, which is no project"));
    }

    @Test
    void aRingOfTenThousandProjectsIsSelectedAndToldInBrief() throws IOException {
        for (int i = 0; i < 10_000; i++) {
            files.project(
                    "packages/p" + i, "{name: 'p" + i + "', dependencies: {p" + (i + 1) % 10_000 + ": 'workspace:*'}}");
        }
        files.option("filter", "...p0...");
        assertThat(warnings())
                .singleElement()
                .asString()
                .contains("p11 > 9988 more > p0")
                .hasSizeLessThan(2000);
    }

    private void writeCycles() {
        files.project("packages/a", "{name: 'a', dependencies: {b: 'workspace:*'}}")
                .project("packages/b", "{name: 'b', optionalDependencies: {c: 'workspace:*'}}")
                .project("packages/c", "{name: 'c', devDependencies: {a: 'workspace:*', b: 'workspace:*'}}");
    }

    private List<String> warnings() throws IOException {
        Workspace workspace = files.load();
        RecordedEvents events = new RecordedEvents();
        WorkspaceRules.checkWithLockfile(workspace, ProjectFilter.select(workspace, events), events);
        return events.warnings();
    }
}
