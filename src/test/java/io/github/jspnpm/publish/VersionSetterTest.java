package io.github.jspnpm.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionSetterTest {
    private TestWorkspace workspace;

    @BeforeEach
    void create(@TempDir Path folder) {
        workspace = new TestWorkspace(folder)
                .project(".", "{name:'root',private:true}")
                .file("packages/lib/package.json", "{\r\n\t\"name\": \"lib\",\r\n\t\"version\": \"1.0.0\"\r\n}");
    }

    @Test
    void setsVersionsAndKeepsEachFilesForm() throws IOException {
        workspace.file("packages/y/package.yaml", "# mine\nname: y\nversion: 0.1.0 # here\n");
        assertThat(set("1.2")).isTrue();
        assertThat(workspace.read("packages/lib/package.json"))
                .isEqualTo("{\r\n\t\"name\": \"lib\",\r\n\t\"version\": \"1.2.0\"\r\n}");
        assertThat(workspace.read("packages/y/package.yaml")).isEqualTo("# mine\nname: y\nversion: 1.2.0 # here\n");
        assertThat(workspace.read("package.json")).doesNotContain("version");
        assertThat(set("1.2")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "workspace:^1.0.0, 1.2.0, workspace:^1.0.0",
        "workspace:^1.0.0, 2.0.0, workspace:^2.0.0",
        "workspace:~1.0.0, 1.2.0, workspace:~1.2.0",
        "workspace:1.0.0, 1.2.0, workspace:1.2.0",
        "workspace:1.x, 2.0.0, workspace:^2.0.0",
        "workspace:lib@^1.0.0, 2.0.0, workspace:lib@^2.0.0",
        "workspace:^1.0.0, 1.2-SNAPSHOT, workspace:^1.2.0-SNAPSHOT.19700101000000",
        "workspace:*, 2.0.0-rc.1, workspace:*",
        "workspace:^, 2.0.0, workspace:^",
        "workspace:../lib, 2.0.0, workspace:../lib",
        "^1.0.0, 2.0.0, ^1.0.0"
    })
    void keepsRangesTrueInProjectsThatAreNotSelected(String before, String version, String after) throws IOException {
        app(before).option("filter", "lib");
        set(version);
        assertThat(workspace.read("packages/app/package.json"))
                .contains("\"lib\": \"" + after + "\"")
                .contains("0.1.0");
    }

    @Test
    void mendsPlainRangesThatAreLinkedAndCatalogEntries() throws IOException {
        app("^1.0.0")
                .settings("linkWorkspacePackages: true\ncatalog:\n  lib: workspace:~1.0.0 # shared\n")
                .project("packages/other", "{name:'other',dependencies:{lib:'catalog:'}}");
        set("2.0.0");
        assertThat(workspace.read("packages/app/package.json")).contains("\"lib\": \"^2.0.0\"");
        assertThat(workspace.read("pnpm-workspace.yaml")).contains("lib: workspace:~2.0.0 # shared");
    }

    @Test
    void theLockfileFollowsOrNothingChanges() throws IOException {
        String lockfile = """
            lockfileVersion: '9.0'

            settings:
              autoInstallPeers: true
              excludeLinksFromLockfile: false

            importers:

              packages/app:
                dependencies:
                  lib:
                    specifier: workspace:^1.0.0
                    version: link:../lib
            """;
        app("workspace:^1.0.0").file("pnpm-lock.yaml", "{{");
        assertThatThrownBy(() -> set("2.0.0")).hasMessageContaining("pnpm-lock.yaml");
        assertThat(workspace.read("packages/lib/package.json")).contains("1.0.0");
        workspace.file("pnpm-lock.yaml", lockfile);
        set("2.0.0");
        assertThat(workspace.read("pnpm-lock.yaml")).isEqualTo(lockfile.replace("^1.0.0", "^2.0.0"));
    }

    @Test
    void leavesWhatChangesetsManages() throws IOException {
        app("workspace:*").file(".changeset/config.json", "{\"ignore\":[\"ap*\"]}");
        set("2.0.0");
        assertThat(workspace.read("packages/lib/package.json")).contains("1.0.0");
        assertThat(workspace.read("packages/app/package.json")).contains("2.0.0");
        assertThat(workspace.events().warnings()).singleElement().asString().contains("overrideChangesets");
        workspace.option("overrideChangesets", true);
        set("2.0.0");
        assertThat(workspace.read("packages/lib/package.json")).contains("2.0.0");
    }

    @Test
    void aDryRunOnlyTells() throws IOException {
        workspace.option("dryRun", true).option("newVersion", "3.0.0");
        assertThat(set("2.0.0")).isFalse();
        assertThat(workspace.read("packages/lib/package.json")).contains("1.0.0");
        assertThat(workspace.events().infos()).contains("lib: 1.0.0 -> 3.0.0");
    }

    private TestWorkspace app(String range) {
        return workspace.project("packages/app", "{name:'app',version:'0.1.0',dependencies:{lib:'" + range + "'}}");
    }

    private boolean set(String pomVersion) throws IOException {
        Workspace loaded = workspace.load();
        Events events = workspace.events();
        ReleaseVersions versions = VersionPlan.of(
                loaded, ProjectFilter.select(loaded, events), project -> pomVersion, Instant.EPOCH, events);
        return new VersionSetter(loaded, versions, events).apply();
    }
}
