package io.github.jspnpm.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.Snapshot;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LockedVersionsTest extends ResolveFixture {
    @BeforeEach
    void lockAndPublishMore() throws IOException {
        publish("lib@1.0.0", "other@1.0.0", "fresh@1.0.0");
        registry.add("user@1.0.0", "'dependencies':{'lib':'^1'}");
        dependsOn("a", "user: '^1', other: 'latest'");
        resolve();
        publish("lib@1.1.0", "other@1.1.0");
        ageCache();
        registry.clearRequests();
    }

    private static Updates update(String name, int depth) {
        return new Updates(Set.of("packages/a"), name::equals, depth, Map.of(), true);
    }

    @Test
    void addingADependencyAsksForNothingElseAndMovesNothingElse() throws IOException {
        dependsOn("a", "user: '^1', other: 'latest', fresh: '1'");
        resolve();
        assertThat(keys()).containsOnly("user@1.0.0", "lib@1.0.0", "other@1.0.0", "fresh@1.0.0");
        assertThat(registry.requestedPaths()).containsExactly("fresh");
    }

    @Test
    void removingMovingAndReusingNeedNoRegistry() throws IOException {
        project("a", "optionalDependencies: {user: '>=1'}");
        project("b", "devDependencies: {lib: '^1'}");
        resolve();
        assertThat(keys()).containsOnly("user@1.0.0", "lib@1.0.0");
        assertThat(lockfile.snapshots().get("user@1.0.0").optional()).isTrue();
        assertThat(lockfile.snapshots().get("lib@1.0.0").optional()).isFalse();
        assertThat(registry.requestedPaths()).isEmpty();
    }

    @Test
    void aLockedDependencyFollowsANewerOneOfTheProject() throws IOException {
        dependsOn("a", "user: '^1', lib: '1.1.0'");
        resolve();
        assertThat(keys()).containsOnly("user@1.0.0", "lib@1.1.0");
    }

    @Test
    void onlyAPackageWithPeersBelowItLosesADependencyThatItsManifestLacks() throws IOException {
        registry.add("plugin@1.0.0", "'peerDependencies':{'other':'*'}");
        registry.add("host@1.0.0", "'dependencies':{'plugin':'1','lib':'1.0.0'}");
        dependsOn("a", "user: '^1', other: 'latest', host: '1'");
        resolve();
        registry.add("host@1.0.0", "'dependencies':{'plugin':'1'}");
        registry.add("user@1.0.0", "");
        FileTrees.delete(StoreSettings.cacheDir(workspace.load().settings()));

        dependsOn("a", "user: '^1', other: 'latest', host: '1', fresh: '1'");
        resolve();
        assertThat(dependenciesOf("host@1.0.0(other@1.0.0)")).containsOnlyKeys("plugin");
        assertThat(dependenciesOf("user@1.0.0")).containsOnlyKeys("lib");
    }

    @Test
    void updatesOnlyTheNamedPackagesAndOnlySoDeep() throws IOException {
        resolve(update("lib", 0));
        assertThat(keys()).contains("lib@1.0.0");
        resolve(update("lib", Integer.MAX_VALUE));
        assertThat(keys()).containsOnly("user@1.0.0", "lib@1.1.0", "other@1.0.0");
    }

    @Test
    void aPinWinsOverTheLock() throws IOException {
        resolve(new Updates(Set.of(), name -> false, 0, Map.of("packages/a", Map.of("other", "1.1.0")), true));
        assertThat(locked("a", "other")).isEqualTo("1.1.0");
    }

    @Test
    void aRegistryCannotReplaceALockedChecksum() throws IOException {
        Resolution before = lockfile.packageOf("user@1.0.0").resolution();
        registry.add("user@1.0.0", "'dependencies':{'lib':'^1'}").file("evil.js", "");
        resolve(update("user", 0));
        assertThat(registry.requestedPaths()).contains("user");
        assertThat(lockfile.packageOf("user@1.0.0").resolution()).isEqualTo(before);
    }

    @Test
    void mendsALockfileThatLacksAnEntry() throws IOException {
        Map<String, Snapshot> rest = new HashMap<>(lockfile.snapshots());
        rest.remove("lib@1.0.0");
        lockfile = new Lockfile(lockfile.config(), lockfile.importers(), lockfile.packages(), rest, "");
        resolve();
        assertThat(keys()).containsOnly("user@1.0.0", "lib@1.0.0", "other@1.0.0");
    }

    @Test
    void anInstalledPeerOfAProjectFollowsTheOtherProjects() throws IOException {
        project("b", "peerDependencies: {lib: '*'}");
        resolve();
        assertThat(locked("b", "lib")).isEqualTo("1.0.0");
        dependsOn("c", "lib: '1.1.0'");
        resolve();
        assertThat(locked("b", "lib")).isEqualTo("1.1.0");
    }
}
