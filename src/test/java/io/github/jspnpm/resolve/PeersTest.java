package io.github.jspnpm.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.Digests;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PeersTest extends ResolveFixture {
    private static final String OPTIONAL_LIB =
            "'peerDependencies':{'lib':'*'},'peerDependenciesMeta':{'lib':{'optional':true}}";

    @BeforeEach
    void publishLibrary() {
        publish("lib@1.0.0", "lib@1.5.0", "lib@2.0.0");
        registry.add("plugin@1.0.0", "'peerDependencies':{'lib':'>=1'}");
    }

    @Test
    void bindsToTheNearestProviderAndPassesThePeerUp() throws IOException {
        registry.add("wrapper@1.0.0", "'dependencies':{'plugin':'1'}");
        registry.add("closed@1.0.0", "'dependencies':{'plugin':'1','lib':'2'}");
        dependsOn("a", "wrapper: '1', closed: '1', lib: '1.0.0'");
        resolve();
        assertThat(locked("a", "wrapper")).isEqualTo("1.0.0(lib@1.0.0)");
        assertThat(lockfile.snapshots().get("wrapper@1.0.0(lib@1.0.0)").transitivePeerDependencies())
                .containsExactly("lib");
        assertThat(dependenciesOf("closed@1.0.0")).containsEntry("plugin", "1.0.0(lib@2.0.0)");
    }

    @Test
    void nestsFlattensAndHashesSuffixes() throws IOException {
        registry.add("addon@1.0.0", "'peerDependencies':{'plugin':'1'}");
        dependsOn("a", "addon: '1', plugin: '1', lib: '2'");
        resolve();
        assertThat(locked("a", "addon")).isEqualTo("1.0.0(plugin@1.0.0(lib@2.0.0))");
        workspace.settings("dedupePeers: true");
        resolve();
        assertThat(locked("a", "addon")).isEqualTo("1.0.0(plugin@1.0.0)");
        workspace.settings("peersSuffixMaxLength: 12");
        resolve();
        assertThat(locked("a", "addon"))
                .isEqualTo(
                        "1.0.0(" + Digests.sha256Hex("plugin@1.0.0(lib@2.0.0)").substring(0, 32) + ")");
    }

    @Test
    void installsAMissingPeerInTheRangeThatAllAccept() throws IOException {
        registry.add("old@1.0.0", "'peerDependencies':{'lib':'1.0.0 - 1.9 || 3'}");
        dependsOn("a", "plugin: '1', old: '1'");
        resolve();
        assertThat(locked("a", "plugin")).isEqualTo("1.0.0(lib@1.5.0)");
        assertThat(lockfile.importers().get("packages/a").dependencies()).doesNotContainKey("lib");
    }

    @Test
    void leavesAPeerOfConflictingRangesMissingUnlessToldOtherwise() throws IOException {
        registry.add("one@1.0.0", "'peerDependencies':{'lib':'1'}");
        registry.add("two@1.0.0", "'peerDependencies':{'lib':'2'}");
        dependsOn("a", "one: '1', two: '1'");
        resolve();
        assertThat(keys()).containsOnly("one@1.0.0", "two@1.0.0");
        assertThat(warnings()).contains("one@1.0.0 needs lib 1, but nothing provides it");
        workspace.settings("autoInstallPeersFromHighestMatch: true");
        resolveAnew();
        assertThat(locked("a", "one")).isEqualTo("1.0.0(lib@2.0.0)");
    }

    @Test
    void installsNoPeerWhenThatIsTurnedOff() throws IOException {
        workspace.settings("autoInstallPeers: false");
        project("a", "dependencies: {plugin: '1'}, peerDependencies: {lib: '1'}");
        resolve();
        assertThat(keys()).containsOnly("plugin@1.0.0");
    }

    @Test
    void takesAnOptionalPeerOnlyIfTheWorkspaceHasIt() throws IOException {
        registry.add("flexible@1.0.0", OPTIONAL_LIB);
        dependsOn("a", "flexible: '1'");
        resolve();
        assertThat(keys()).containsOnly("flexible@1.0.0");
        dependsOn("b", "lib: '1.0.0'");
        resolve();
        assertThat(locked("a", "flexible")).isEqualTo("1.0.0(lib@1.0.0)");
        workspace.settings("projectScopedOptionalPeers: true");
        resolve();
        assertThat(locked("a", "flexible")).isEqualTo("1.0.0");
    }

    @Test
    void pnpm10DoesNotSeekAPeerThatIsOnlyMarkedOptional() throws IOException {
        registry.add("marked@1.0.0", "'peerDependenciesMeta':{'lib':{'optional':true}}");
        dependsOn("a", "marked: '1'");
        dependsOn("b", "lib: '2'");
        resolve();
        assertThat(locked("a", "marked")).isEqualTo("1.0.0(lib@2.0.0)");
        pinPnpm10();
        resolveAnew();
        assertThat(locked("a", "marked")).isEqualTo("1.0.0");
    }

    @Test
    void aDependencyThatIsAlsoAnOptionalPeerFollowsItsProvider() throws IOException {
        registry.add("both@1.0.0", "'dependencies':{'lib':'1.0.0'}," + OPTIONAL_LIB);
        dependsOn("a", "both: '1', lib: '2'");
        resolve();
        assertThat(locked("a", "both")).isEqualTo("1.0.0(lib@2.0.0)");
        dependsOn("a", "both: '1'");
        resolve();
        assertThat(dependenciesOf("both@1.0.0")).isEqualTo(Map.of("lib", "1.0.0"));
    }

    @Test
    void takesPeersFromTheRoot() throws IOException {
        workspace.project(".", "{name: 'root', devDependencies: {lib: '1.0.0'}}");
        dependsOn("a", "plugin: '1'");
        dependsOn("b", "lib: '2'");
        resolve();
        assertThat(locked("a", "plugin")).isEqualTo("1.0.0(lib@1.0.0)");
        workspace.settings("resolvePeersFromWorkspaceRoot: false");
        resolveAnew();
        assertThat(locked("a", "plugin")).isEqualTo("1.0.0(lib@2.0.0)");
    }

    @Test
    void mergesAVariantIntoOneWithMorePeers() throws IOException {
        registry.add("flexible@1.0.0", OPTIONAL_LIB.replace("*", "1"));
        dependsOn("a", "flexible: '1'");
        dependsOn("b", "flexible: '1', lib: '2'");
        resolve();
        assertThat(locked("a", "flexible")).isEqualTo("1.0.0(lib@2.0.0)");
        workspace.settings("dedupePeerDependents: false");
        resolveAnew();
        assertThat(locked("a", "flexible")).isEqualTo("1.0.0");
    }

    @Test
    void keepsMutualPeersApartWhereTheirOwnPeersDiffer() throws IOException {
        registry.add("hen@1.0.0", "'peerDependencies':{'egg':'*','lib':'*'}");
        registry.add("egg@1.0.0", "'peerDependencies':{'hen':'*'}");
        dependsOn("a", "hen: '1', egg: '1', lib: '1.0.0'");
        resolve();
        assertThat(locked("a", "egg")).isEqualTo("1.0.0(hen@1.0.0)");
        dependsOn("b", "hen: '1', egg: '1', lib: '2'");
        resolve();
        assertThat(dependenciesOf("egg@" + locked("a", "egg"))).containsEntry("hen", locked("a", "hen"));
        assertThat(dependenciesOf("egg@" + locked("b", "egg"))).containsEntry("hen", locked("b", "hen"));
    }

    @Test
    void keepsEveryEdgeOfADependencyLoop() throws IOException {
        registry.add("ping@1.0.0", "'dependencies':{'pong':'1','plugin':'1'}");
        registry.add("pong@1.0.0", "'dependencies':{'ping':'1'}");
        dependsOn("a", "pong: '1', lib: '2'");
        resolve();
        assertThat(dependenciesOf("pong@1.0.0")).isEqualTo(Map.of("ping", "1.0.0(lib@2.0.0)"));
        assertThat(dependenciesOf("ping@1.0.0(lib@2.0.0)")).containsEntry("pong", "1.0.0");
    }

    @Test
    void reportsUnmetPeersWithTheWayToThem() throws IOException {
        registry.add("picky@1.0.0", "'peerDependencies':{'lib':'^2'}");
        registry.add("wrapper@1.0.0", "'dependencies':{'picky':'1'}");
        dependsOn("a", "wrapper: '1', lib: '1.0.0'");
        workspace.settings("strictPeerDependencies: true");
        resolve();
        assertThat(failures.toString()).contains("picky@1.0.0 needs lib ^2, but gets 1.0.0", "in a > wrapper");
        for (String rule : List.of("allowedVersions: {'picky@>=1>lib': '1'}", "allowAny: ['l*']")) {
            workspace.settings("strictPeerDependencies: true\npeerDependencyRules: {" + rule + "}");
            resolve();
            assertThat(failures).as(rule).isEmpty();
        }
    }

    @Test
    void reportsThePeerOfALinkedProject() throws IOException {
        project("b", "peerDependencies: {lib: '1'}");
        dependsOn("a", "b: 'workspace:*', lib: '2'");
        resolve();
        assertThat(warnings()).contains("b@1.0.0 needs lib 1, but gets 2.0.0");
    }
}
