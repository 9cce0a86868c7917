package io.github.jspnpm.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Platforms;
import io.github.jspnpm.lockfile.Snapshot;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VersionChoiceTest extends ResolveFixture {
    @Test
    void takesLatestWhenItFitsAndElseTheHighest() throws IOException {
        publish("x@1.0.0", "x@1.2.0", "x@2.0.0", "x@2.1.0", "x@3.0.0-rc.1", "x@1.1.0");
        registry.tag("x", "next", "3.0.0-rc.1");
        dependsOn("a", "one: 'npm:x@^1', two: 'npm:x@^2', tagged: 'npm:x@next', x: '1.0.0'");
        workspace.option("autoDedupe", false);
        resolve();
        assertThat(locked("a", "x")).isEqualTo("1.0.0");
        assertThat(locked("a", "one"))
                .as("the project's own version is favoured")
                .isEqualTo("x@1.0.0");
        assertThat(locked("a", "two")).isEqualTo("x@2.1.0");
        assertThat(locked("a", "tagged")).isEqualTo("x@3.0.0-rc.1");
        dependsOn("a", "x: '^1'");
        resolveAnew();
        assertThat(locked("a", "x")).isEqualTo("1.1.0");
    }

    @Test
    void avoidsDeprecatedVersionsAndNamesThoseItCannot() throws IOException {
        publish("x@1.0.0");
        registry.add("x@1.1.0", "'deprecated':'broken'");
        registry.add("y@1.0.0", "'deprecated':'use z'");
        registry.add("z@1.0.0", "'deprecated':'known'");
        workspace.settings("allowedDeprecatedVersions: {z: '1'}");
        dependsOn("a", "x: '^1', y: '^1', z: '^1'");
        resolve();
        assertThat(locked("a", "x")).isEqualTo("1.0.0");
        assertThat(warnings()).contains("y@1.0.0: use z").doesNotContain("z@1.0.0");
    }

    @Test
    void reusesAVersionThatStandsAbove() throws IOException {
        publish("x@1.0.0", "x@1.5.0");
        registry.add("inner@1.0.0", "'dependencies':{'x':'^1'}");
        registry.add("outer@1.0.0", "'dependencies':{'inner':'1','x':'1.0.0'}");
        dependsOn("a", "outer: '1'");
        resolve();
        assertThat(keys()).contains("x@1.0.0").doesNotContain("x@1.5.0");
    }

    @Test
    void followsOtherProjectsOnlyWithAutoDedupeOrPnpm10() throws IOException {
        publish("x@1.0.0", "x@2.0.0");
        dependsOn("a", "x: '*'");
        dependsOn("b", "x: '^1'");
        resolve();
        assertThat(locked("a", "x")).isEqualTo("2.0.0");
        workspace.settings("autoDedupe: true");
        resolveAnew();
        assertThat(locked("a", "x")).isEqualTo("1.0.0");
        workspace.settings("");
        pinPnpm10();
        resolveAnew();
        assertThat(locked("a", "x")).isEqualTo("1.0.0");
    }

    @Test
    void timeBasedTakesTheLowestDirectVersionAndNothingLaterBelowIt() throws IOException {
        registry.add("x@1.0.0", "'dependencies':{'y':'^1'}").published(Instant.parse("2021-01-01T00:00:00Z"));
        publish("x@1.1.0", "y@1.0.0", "y@1.1.0");
        registry.add("y@1.2.0").published(Instant.parse("2022-01-01T00:00:00Z"));
        dependsOn("a", "x: '^1'");
        workspace.settings("resolutionMode: time-based");
        resolve();
        assertThat(keys()).containsOnly("x@1.0.0", "y@1.1.0");
        assertThat(lockfile.config().time()).isEqualTo(Map.of("x@1.0.0", "2021-01-01T00:00:00.000Z"));
        workspace.settings("resolutionMode: lowest-direct");
        resolveAnew();
        assertThat(keys()).containsOnly("x@1.0.0", "y@1.2.0");
    }

    @Test
    void leavesYoungVersionsUnlessTheyAreExcluded() throws IOException {
        publish("x@1.0.0", "y@1.0.0");
        registry.add("x@1.1.0").published(Instant.now());
        registry.add("y@1.1.0").published(Instant.now());
        workspace.settings("minimumReleaseAgeExclude: [y@1.1.0]");
        dependsOn("a", "x: 'latest', y: '^1'");
        resolve();
        assertThat(keys()).containsOnly("x@1.0.0", "y@1.1.0");
    }

    @Test
    void aYoungVersionWithoutAlternativeFailsOnlyWhenTheAgeWasAskedFor() throws IOException {
        registry.add("x@1.0.0").published(Instant.now());
        dependsOn("a", "x: '^1'");
        resolve();
        assertThat(warnings()).contains("add x@1.0.0 to minimumReleaseAgeExclude");
        workspace.settings("minimumReleaseAge: 60");
        assertThatThrownBy(this::resolveAnew).hasMessageContaining("ERR_PNPM_NO_MATURE_MATCHING_VERSION");
    }

    @Test
    void stepsBackFromATrustDowngradeAndFailsWhereItCannot() throws IOException {
        registry.add("x@1.0.0").dist("'attestations':{'provenance':{}}");
        registry.add("x@1.1.0").published(Instant.parse("2021-01-01T00:00:00Z"));
        workspace.settings("trustPolicy: no-downgrade");
        dependsOn("a", "x: '^1'");
        resolve();
        assertThat(keys()).containsOnly("x@1.0.0");
        dependsOn("a", "x: '1.1.0'");
        assertThatThrownBy(this::resolve).hasMessageContainingAll("ERR_PNPM_TRUST_DOWNGRADE", "provenance", "1.0.0");
        workspace.settings("trustPolicy: no-downgrade\ntrustPolicyIgnoreAfter: 60");
        resolve();
        assertThat(keys()).containsOnly("x@1.1.0");
    }

    @Test
    void reportsEveryFailureWithWhoAsked() {
        publish("x@1.0.0");
        registry.add("y@1.0.0", "'dependencies':{'gone':'1'}");
        dependsOn("a", "x: '^3', y: '1', z: 'magic:word'");
        assertThatThrownBy(this::resolve)
                .hasMessageContainingAll(
                        "3 problems",
                        "packages/a/package.json:5",
                        "No version of x fits ^3",
                        "has 1.0.0",
                        "a > y@1.0.0",
                        "magic:word");
    }

    @Test
    void leavesOutOptionalDependenciesThatCannotBeResolved() throws IOException {
        registry.add("needy@1.0.0", "'dependencies':{'gone':'1'}");
        registry.add("x@1.0.0", "'optionalDependencies':{'needy':'1','lost':'1'}");
        dependsOn("a", "x: '1'");
        resolve();
        assertThat(keys()).containsOnly("x@1.0.0");
        assertThat(workspace.events().warnings()).singleElement().asString().contains("lost, needy");
        assertThat(workspace.events().details()).anyMatch(line -> line.contains("for gone"));
    }

    @Test
    void recordsWhatAnInstallNeedsToKnow() throws IOException {
        publish("y@1.0.0");
        registry.add(
                "x@1.0.0",
                "'engines':{'node':'>=18','npm':'*'},'os':['linux'],'libc':['musl'],'bin':'x.js',"
                        + "'dependencies':{'inside':'1','y':'1'},'bundleDependencies':['inside']");
        project("a", "optionalDependencies: {x: '1'}");
        resolve();
        LockedPackage entry = lockfile.packageOf("x@1.0.0");
        assertThat(entry.engines()).isEqualTo(Map.of("node", ">=18"));
        assertThat(entry.platforms()).isEqualTo(new Platforms(List.of("linux"), List.of(), List.of("musl")));
        assertThat(entry.hasBin()).isTrue();
        assertThat(dependenciesOf("x@1.0.0")).containsOnlyKeys("y");
        assertThat(lockfile.snapshots().values()).allMatch(Snapshot::optional);
    }

    @Test
    void findsAPrereleaseThatTheRegistrySpellsLoosely() throws IOException {
        publish("x@1.0.0-rc.01", "x@1.0.0-rc.2");
        dependsOn("a", "x: '1.0.0-rc.01'");

        resolve();

        assertThat(locked("a", "x")).isEqualTo("1.0.0-rc.01");
    }
}
