package io.github.jspnpm.node;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The versions that the registry has of a tool's package. */
final class Releases {
    private final Fetcher fetcher;
    private final String name;
    private final NavigableMap<Version, Mapping> manifests = new TreeMap<>();
    private final Map<Version, String> published = new HashMap<>();

    private Releases(Fetcher fetcher, String name, Mapping versions, Mapping times) {
        this.fetcher = fetcher;
        this.name = name;
        for (String key : versions.keys()) {
            Version version = Version.parse(key);
            if (version != null) {
                manifests.put(version, versions.mapping(key));
                published.put(version, requireNonNullElse(times.text(key), ""));
            }
        }
    }

    /**
     * No versions when the registry does not have the package.
     *
     * @param withTimes whether to take the larger answer that says when each came out
     */
    static Releases of(Fetcher fetcher, String name, boolean withTimes) throws IOException {
        RegistryClient client = fetcher.client();
        Mapping document = client.document(client.registryFor(name), name, withTimes);
        return new Releases(fetcher, name, document.mapping("versions"), document.mapping("time"));
    }

    Map<Version, String> published() {
        return published;
    }

    NavigableSet<Version> versions() {
        return manifests.navigableKeySet();
    }

    /** The highest version in the range, preferring those that say that they run on this Node. */
    @Nullable
    Version best(Range range, Version node, Collection<Version> among) {
        Version highest = null;
        for (Version version : manifests.descendingKeySet()) {
            if (range.test(version) && among.contains(version)) {
                Range engine = Range.parse(
                        requireNonNullElse(manifest(version).mapping("engines").text("node"), "*"));
                if (engine == null || engine.testWithPrereleases(node)) {
                    return version;
                }
                highest = highest == null ? version : highest;
            }
        }
        return highest;
    }

    private Mapping manifest(Version version) {
        return manifests.getOrDefault(version, Mapping.EMPTY);
    }

    /**
     * Puts a version's files into a folder.
     *
     * @param pinnedIntegrity what the user's own files demand of the archive, or null to go by the registry
     */
    void unpack(Version version, @Nullable String pinnedIntegrity, Path folder) throws IOException {
        Mapping dist = manifest(version).mapping("dist");
        String integrity = pinnedIntegrity != null ? pinnedIntegrity : dist.text("integrity");
        if (integrity == null) {
            integrity = integrity("sha1", dist.text("shasum"));
        }
        if (integrity == null) {
            throw Problem.of(
                            "ERR_PNPM_NO_MATCHING_VERSION",
                            "The registry has no " + name + "@" + version + (dist.isEmpty() ? "" : " with a checksum"))
                    .hint("Ask for a version that it has, or let it mirror this package.")
                    .failure();
        }
        RegistryClient client = fetcher.client();
        String url = dist.text("tarball");
        String unusual =
                url == null ? null : client.lockfileTarball(client.registryFor(name), name, version.toString(), url);
        PackageSource source = new PackageSource.Registry(name, version.toString(), integrity, unusual, null);
        fetcher.importer().importPackage(fetcher.fetch(source), folder);
    }

    /** A checksum in hexadecimal as an integrity, or null when it is none. */
    static @Nullable String integrity(String algorithm, @Nullable String hex) {
        if (hex == null || !hex.matches("(\\p{XDigit}{2}){20,64}")) {
            return null;
        }
        return algorithm + "-"
                + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(hex));
    }
}
