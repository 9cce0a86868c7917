package io.github.jspnpm.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings that decide which versions are chosen, and what the lockfile says of them. */
class ResolveSettingsTest extends SettingsCase {
    private static final String ONE_DAY = "minimumReleaseAge=1440";
    private static final String AN_HOUR_AFTER_PUBLICATION = "referenceTime=2020-01-01T01:00:00Z";

    @BeforeEach
    void dependOnA() {
        app("a: '^1.0.0'");
    }

    @Test
    void preferWorkspacePackagesLinksAProjectThoughTheRegistryHasANewerVersion() throws Exception {
        registry.add("lib@1.1.0");
        lib();
        app("lib: '^1.0.0'");
        installAnew("linkWorkspacePackages=true");
        assertThat(lockfile()).contains("lib@1.1.0");

        installAnew("linkWorkspacePackages=true", "preferWorkspacePackages=true");
        assertThat(lockfile()).contains("link:../lib").doesNotContain("lib@1.1.0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ignoreMissing: [peer] |",
                "allowAny: [peer] | , peer: '2.0.0'",
                "allowedVersions: {peer: '2'} | , peer: '2.0.0'"
            })
    void peerDependencyRulesAcceptAnUnmetPeer(String rule, String more) throws Exception {
        registry.add("peer@2.0.0");
        registry.add("a@1.0.0", "'peerDependencies':{'peer':'^1.0.0'}");
        app("a: '1.0.0'" + (more == null ? "" : more));
        String strict = "autoInstallPeers: false\nstrictPeerDependencies: true\n";
        files.settings(strict);
        assertThatThrownBy(this::installAnew).hasMessageContaining("ERR_PNPM_PEER_DEP_ISSUES");

        files.settings(strict + "peerDependencyRules: {" + rule + "}\n");
        assertThat(installAnew().warnings()).isEmpty();
    }

    @Test
    void lockfileIncludeTarballUrlRecordsTheAddress() throws Exception {
        String address = registry.add("a@1.0.0").tarballUrl();
        installAnew();
        assertThat(lockfile()).doesNotContain(address);

        installAnew("lockfileIncludeTarballUrl=true");
        assertThat(lockfile()).contains(address);
    }

    @ParameterizedTest
    @CsvSource({"false, application/json", "true, application/vnd.npm.install-v1"})
    void registrySupportsTimeFieldAsksForTheAbbreviatedMetadata(boolean on, String type) throws Exception {
        registry.add("a@1.0.0");
        goal("install", "resolutionMode=time-based", "registrySupportsTimeField=" + on);
        assertThat(registry.requests().get(0).header("Accept")).startsWith(type);
    }

    @ParameterizedTest
    @CsvSource({"2021-01-01T01:00:00Z, a@1.0.0", "2021-01-03T00:00:00Z, a@1.1.0"})
    void referenceTimeIsWhereAgesAreCountedFrom(String time, String chosen) throws Exception {
        registry.add("a@1.0.0");
        registry.add("a@1.1.0").published(Instant.parse("2021-01-01T00:00:00Z"));
        goal("install", ONE_DAY, "referenceTime=" + time);
        assertThat(lockfile()).contains(chosen);
    }

    @Test
    void minimumReleaseAgeStrictFailsWhenNoVersionIsOldEnough() throws Exception {
        registry.add("a@1.0.0");
        assertThatThrownBy(() -> installAnew(AN_HOUR_AFTER_PUBLICATION, "minimumReleaseAgeStrict=true"))
                .hasMessageContaining("ERR_PNPM_NO_MATURE_MATCHING_VERSION");

        assertThat(installAnew(AN_HOUR_AFTER_PUBLICATION, ONE_DAY, "minimumReleaseAgeStrict=false")
                        .warnings())
                .contains("a@1.0.0");
        assertThat(lockfile()).contains("a@1.0.0");
    }

    @Test
    void minimumReleaseAgeIgnoreMissingTimeSkipsTheCheckOfAnUndatedPackage() throws Exception {
        var version = registry.add("a@1.0.0");
        String undated = """
                {"name": "a", "dist-tags": {"latest": "1.0.0"}, "versions": {"1.0.0":
                  {"name": "a", "version": "1.0.0", "dist": {"tarball": "%s", "integrity": "%s"}}}}
                """.formatted(version.tarballUrl(), version.integrity());
        registry.serve("a", undated.getBytes(UTF_8));
        assertThatThrownBy(() -> installAnew(ONE_DAY, "minimumReleaseAgeIgnoreMissingTime=false"))
                .hasMessageContaining("ERR_PNPM_MISSING_TIME");

        assertThat(installAnew(ONE_DAY, "minimumReleaseAgeIgnoreMissingTime=true")
                        .warnings())
                .contains("ERR_PNPM_MISSING_TIME");
    }

    /** The version without proof is two days old. */
    @ParameterizedTest
    @CsvSource({"trustPolicyExclude, a@1.0.0, a@1.1.0", "trustPolicyExclude, b, a", "trustPolicyIgnoreAfter, 4320, 1440"
    })
    void aVersionIsExemptFromTheTrustPolicy(String name, String missing, String exempting) throws Exception {
        registry.add("a@1.0.0").dist("'attestations':{'provenance':{'predicateType':'made-up'}}");
        registry.add("a@1.1.0").published(Instant.parse("2021-01-01T00:00:00Z"));
        files.settings("trustPolicy: no-downgrade\n");
        String now = "referenceTime=2021-01-03T00:00:00Z";
        installAnew(now, name + "=" + missing);
        assertThat(lockfile()).contains("a@1.0.0");

        installAnew(now, name + "=" + exempting);
        assertThat(lockfile()).contains("a@1.1.0");
    }
}
