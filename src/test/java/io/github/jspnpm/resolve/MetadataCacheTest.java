package io.github.jspnpm.resolve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.registry.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MetadataCacheTest extends ResolveFixture {
    @BeforeEach
    void fill() throws IOException {
        publish("@scope/Lib@1.0.0");
        dependsOn("a", "'@scope/Lib': '^1'");
        resolve();
        registry.clearRequests();
    }

    @Test
    void asksNothingWhileNewVersionsWouldBeTooYoung() throws IOException {
        resolveAnew();
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void revalidatesAnOlderEntry() throws IOException {
        ageCache();
        resolveAnew();
        assertThat(registry.requests()).singleElement().matches(request -> request.header("If-None-Match") != null);
        publish("@scope/Lib@1.1.0");
        ageCache();
        resolveAnew();
        assertThat(keys()).containsOnly("@scope/Lib@1.1.0");
    }

    @Test
    void asksWhenTheCacheHasNoVersionThatFits() throws IOException {
        publish("@scope/Lib@2.0.0");
        dependsOn("a", "'@scope/Lib': '^2'");
        workspace.option("preferOffline", true);
        resolve();
        assertThat(keys()).containsOnly("@scope/Lib@2.0.0");
    }

    @Test
    void servesOfflineWhatItHas() throws IOException {
        ageCache();
        workspace.option("offline", true);
        resolveAnew();
        dependsOn("b", "other: '1'");
        assertThatThrownBy(this::resolve).hasMessageContainingAll("ERR_PNPM_NO_OFFLINE_META", "other");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void standsInForARegistryThatIsDownButNotForOneThatRefuses() throws IOException {
        ageCache();
        registry.fail("Lib", 1, Fault.status(503));
        resolveAnew();
        assertThat(warnings()).contains("JSPNPM_STALE_METADATA");
        registry.fail("Lib", 1, Fault.status(403));
        assertThatThrownBy(this::resolveAnew).hasMessageContaining("403");
    }

    @Test
    void replacesADamagedEntry() throws IOException {
        try (Stream<Path> files =
                Files.walk(StoreSettings.cacheDir(workspace.load().settings()))) {
            Path file = files.filter(Files::isRegularFile).findFirst().orElseThrow();
            byte[] bytes = Files.readAllBytes(file);
            bytes[bytes.length - 9] ^= 1;
            Files.write(file, bytes);
        }
        resolveAnew();
        assertThat(registry.requests()).singleElement().matches(request -> request.header("If-None-Match") == null);
    }

    @Test
    void readsADocumentWithMembersOfOddShapes() throws IOException {
        registry.serve("odd", """
                {"dist-tags": {"latest": "9.9.9", "x": []}, "time": {"unpublished": {}, "1.0.0": "2020-01-01T01:00:00+01:00"},
                 "versions": {"junk": {}, "2.0.0": 7, "1.0.0": {"_npmUser": "me", "deprecated": false, "engines": ["node"],
                   "dependencies": [], "dist": {"shasum": "00112233445566778899aabbccddeeff00112233", "attestations": 1}}}}
                """.getBytes(UTF_8));
        dependsOn("b", "odd: '*'");
        resolve();
        assertThat(lockfile.packageOf("odd@1.0.0").resolution())
                .isEqualTo(new Resolution.Registry("sha1-ABEiM0RVZneImaq7zN3u/wARIjM="));
    }

    @Test
    void asksWhenThePolicyRefusesAllThatIsCached() throws IOException {
        String provenance = "'attestations':{'provenance':{}}";
        registry.add("x@1.0.0").dist(provenance);
        registry.add("x@1.1.0").published(Instant.parse("2021-01-01T00:00:00Z"));
        workspace.settings("trustPolicy: no-downgrade");
        dependsOn("b", "x: '^1.1.0'");
        assertThatThrownBy(this::resolve).hasMessageContaining("ERR_PNPM_TRUST_DOWNGRADE");

        registry.add("x@1.1.1").dist(provenance).published(Instant.parse("2022-01-01T00:00:00Z"));
        ageCache();
        resolve();

        assertThat(locked("b", "x")).isEqualTo("1.1.1");
    }
}
