package io.github.jspnpm.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.resolve.internal.manifests.CompatibilityExtensions;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RewritingTest extends ResolveFixture {
    private static final String PATCH =
            "diff --git a/n b/n\nnew file mode 100644\n--- /dev/null\n+++ b/n\n@@ -0,0 +1 @@\n+x\n";

    @BeforeEach
    void publishUsers() {
        publish("lib@1.0.0", "lib@1.5.0", "lib@2.0.0");
        registry.add("user@1.0.0", "'dependencies':{'lib':'*'}");
        registry.add("maybe@1.0.0", "'optionalDependencies':{'lib':'*'}");
        dependsOn("a", "user: '1'");
        dependsOn("b", "maybe: '1'");
    }

    @Test
    void theMostSpecificOverrideWins() throws IOException {
        workspace.settings("overrides: {'l*': 2.0.0, 'lib:optional': 1.0.0, 'u*>lib': 1.5.0}");
        resolve();
        assertThat(dependenciesOf("user@1.0.0")).containsEntry("lib", "1.5.0");
        assertThat(dependenciesOf("maybe@1.0.0")).containsEntry("lib", "1.0.0");
    }

    @Test
    void aChangedOverrideReachesLockedPackages() throws IOException {
        resolve();
        workspace.settings("overrides: {'user>lib': '-', 'maybe>lib': 1.0.0}");
        resolve();
        assertThat(keys()).containsOnly("user@1.0.0", "maybe@1.0.0", "lib@1.0.0");
        assertThat(dependenciesOf("user@1.0.0")).isEmpty();
    }

    @Test
    void removingAnOverrideFreesTheVersion() throws IOException {
        workspace.settings("overrides: {lib: 1.0.0}");
        resolve();
        workspace.settings("");
        resolve();
        assertThat(keys()).contains("lib@2.0.0").doesNotContain("lib@1.0.0");
    }

    @Test
    void extendsManifestsAndIgnoresOptionalDependencies() throws IOException {
        publish("extra@1.0.0");
        workspace.settings(
                "packageExtensions: {user@1: {dependencies: {extra: '1'}}}\nignoredOptionalDependencies: [lib]");
        resolve();
        assertThat(dependenciesOf("user@1.0.0")).containsOnlyKeys("extra", "lib");
        assertThat(dependenciesOf("maybe@1.0.0")).isEmpty();
    }

    @Test
    void marksPatchedPackagesAndFailsOnAnUnusedPatch() throws IOException {
        workspace.settings("patchedDependencies: {lib@2: p.patch}").file("p.patch", PATCH);
        resolve();
        assertThat(dependenciesOf("user@1.0.0"))
                .containsEntry("lib", "2.0.0(patch_hash=" + Digests.sha256Hex(PATCH) + ")");
        workspace.settings("patchedDependencies: {lib@1: p.patch}");
        assertThatThrownBy(this::resolve).hasMessageContainingAll("ERR_PNPM_UNUSED_PATCH", "pnpm-workspace.yaml:3");
        workspace.option("allowUnusedPatches", true);
        resolve();
        assertThat(keys()).contains("lib@2.0.0");
    }

    @Test
    void readsTheCompatibilityListAsDataAndAppliesIt() throws IOException {
        String table = CompatibilityExtensions.tableOf("""
                exports.packageExtensions = [
                    // https://tracker.example/1
                    [`user@<2`, {peerDependenciesMeta: {[`colors`]: optionalPeerDep}}],
                    ...[`maybe@1`, `user@2`].map(selector => [
                        selector,
                        {dependencies: {'user': `^1`}},
                    ]),
                ];
                """);
        AtomicFiles.write(StoreSettings.cacheDir(workspace.load().settings()).resolve("compatibility-v1/2.0.7"), table);
        workspace.withoutOption("ignoreCompatibilityDb");
        resolve();
        assertThat(lockfile.packageOf("user@1.0.0").optionalPeers()).containsOnly("colors");
        assertThat(dependenciesOf("maybe@1.0.0")).containsKey("user");
        assertThat(dependenciesOf("user@1.0.0")).containsOnlyKeys("lib");
    }

    @Test
    void asksOnceForACompatibilityListThatTheRegistryLacks() throws IOException {
        workspace.withoutOption("ignoreCompatibilityDb");
        resolve();
        resolveAnew();
        assertThat(registry.requestedPaths())
                .filteredOn(path -> path.contains("extensions"))
                .hasSize(1);
        assertThat(warnings()).isEmpty();
    }
}
