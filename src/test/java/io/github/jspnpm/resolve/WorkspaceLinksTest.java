package io.github.jspnpm.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockfileWriter;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkspaceLinksTest extends ResolveFixture {
    @Test
    void linksPlainRangesAsDeepAsItIsTold() throws IOException {
        publish("lib@1.0.0");
        registry.add("user@1.0.0", "'dependencies':{'lib':'^1'}");
        project("lib", "");
        dependsOn("a", "lib: '^1', user: '1'");
        resolve();
        assertThat(locked("a", "lib")).isEqualTo("1.0.0");
        workspace.settings("linkWorkspacePackages: true");
        resolveAnew();
        assertThat(locked("a", "lib")).isEqualTo("link:../lib");
        assertThat(dependenciesOf("user@1.0.0")).containsEntry("lib", "1.0.0");
        workspace.settings("linkWorkspacePackages: deep");
        resolveAnew();
        assertThat(dependenciesOf("user@1.0.0")).containsEntry("lib", "link:packages/lib");
    }

    @Test
    void aNewerPublishedVersionWinsUnlessProjectsArePreferred() throws IOException {
        publish("lib@1.1.0");
        project("lib", "");
        project("unpublished", "");
        dependsOn("a", "lib: '^1', unpublished: '^1'");
        workspace.settings("linkWorkspacePackages: true");
        resolve();
        assertThat(locked("a", "lib")).isEqualTo("1.1.0");
        assertThat(locked("a", "unpublished")).isEqualTo("link:../unpublished");
        workspace.settings("linkWorkspacePackages: true\npreferWorkspacePackages: true");
        resolve();
        assertThat(locked("a", "lib")).isEqualTo("link:../lib");
    }

    @Test
    void injectsAProjectOnlyWhereItsPeersDiffer() throws IOException {
        publish("lib@1.0.0", "lib@2.0.0");
        project("ui", "peerDependencies: {lib: '*'}, devDependencies: {lib: '1'}");
        dependsOn("same", "ui: 'workspace:*', lib: '1'");
        dependsOn("other", "ui: 'workspace:*', lib: '2'");
        workspace.settings("injectWorkspacePackages: true");
        resolve();
        assertThat(locked("same", "ui")).isEqualTo("link:../ui");
        assertThat(locked("other", "ui")).isEqualTo("file:packages/ui(lib@2.0.0)");
        workspace.settings("injectWorkspacePackages: true\ndedupeInjectedDeps: false");
        resolve();
        assertThat(locked("same", "ui")).isEqualTo("file:packages/ui(lib@1.0.0)");
    }

    @Test
    void injectsOneDependencyWithItsCatalogEntries() throws IOException {
        publish("lib@1.0.0", "lib@2.0.0");
        workspace.settings("dedupeInjectedDeps: false\ncatalog: {lib: ^1}");
        dependsOn("ui", "lib: 'catalog:'");
        project("a", "dependencies: {ui: 'workspace:^'}, dependenciesMeta: {ui: {injected: true}}");
        resolve();
        assertThat(dependenciesOf("ui@file:packages/ui")).isEqualTo(Map.of("lib", "1.0.0"));
        assertThat(lockfile.config().catalogs())
                .isEqualTo(Map.of("default", Map.of("lib", new LockedDependency("^1", "1.0.0"))));
    }

    @Test
    void namesALinkedPeerByItsFolder() throws IOException {
        registry.add("plugin@1.0.0", "'peerDependencies':{'lib':'*'}");
        project("lib", "publishConfig: {directory: 'dist'}");
        dependsOn("a", "plugin: '1', lib: 'workspace:*'");
        resolve();
        assertThat(locked("a", "lib")).isEqualTo("link:../lib/dist");
        assertThat(locked("a", "plugin")).isEqualTo("1.0.0(lib@packages+lib+dist)");
    }

    @Test
    void keepsForeignLinksOutOfTheLockfile() throws IOException {
        registry.add("plugin@1.0.0", "'peerDependencies':{'lib':'*'}");
        workspace.settings("excludeLinksFromLockfile: true").project("../outside", "{name: 'lib'}");
        dependsOn("a", "plugin: '1', lib: 'link:../../../outside'");
        resolve();
        assertThat(LockfileWriter.write(lockfile, 12))
                .contains("link:packages/a/node_modules/lib")
                .doesNotContain("outside");
    }

    @Test
    void resolvesOneProjectIntoALockfileOfItsOwn() throws IOException {
        project("lib", "");
        project("a", "dependencies: {lib: 'workspace:*'}, dependenciesMeta: {lib: {injected: true}}");
        Workspace loaded = workspace.load();
        Project project = loaded.project("packages/a");
        try (Fetcher fetcher = new Fetcher(loaded.settings(), workspace.events())) {
            lockfile = new Resolver(loaded, fetcher, workspace.events())
                    .resolve(project.directory(), List.of(project), null, Updates.NONE)
                    .lockfile();
        }
        assertThat(lockfile.importers()).containsOnlyKeys(".");
        assertThat(keys()).containsOnly("lib@file:../lib");
    }

    @Test
    void explainsAProjectThatDoesNotFit() {
        project("lib", "");
        dependsOn("a", "lib: 'workspace:^2', none: 'workspace:*'");
        assertThatThrownBy(this::resolve)
                .hasMessageContainingAll("NO_MATCHING_VERSION_INSIDE_WORKSPACE", "has 1.0.0", "no project named none");
    }
}
