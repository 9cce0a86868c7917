package io.github.jspnpm.resolve.internal.manifests;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Platforms;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a package's manifest says to a resolution.
 *
 * @param dependencies sorted by alias, without those that it bundles
 * @param peers all that it declares
 */
public record PackageRequirements(
        List<WantedDependency> dependencies, SortedMap<String, PeerDependency> peers, LockedPackage entry) {
    /** @param manifest after extensions and overrides */
    static PackageRequirements of(Candidate candidate, Mapping manifest) {
        Node bundled = manifest.has("bundledDependencies")
                ? manifest.get("bundledDependencies")
                : manifest.get("bundleDependencies");
        boolean bundlesAll = bundled instanceof Scalar scalar && scalar.text().equals("true");
        List<String> bundledNames = bundled instanceof Sequence names ? names.texts() : List.of();
        SortedMap<String, WantedDependency> dependencies = new TreeMap<>();
        for (String field : List.of("dependencies", "optionalDependencies")) {
            for (Map.Entry<String, String> entry :
                    manifest.mapping(field).textEntries().entrySet()) {
                String alias = entry.getKey();
                boolean injected = candidate.isLocalFolder()
                        && manifest.mapping("dependenciesMeta").mapping(alias).isTrue("injected");
                dependencies.put(
                        alias, new WantedDependency(alias, entry.getValue(), !field.equals("dependencies"), injected));
            }
        }
        dependencies
                .keySet()
                .removeAll(bundlesAll ? manifest.mapping("dependencies").keys() : bundledNames);
        SortedMap<String, PeerDependency> peers = peersOf(manifest);
        peers.remove(candidate.name());
        peers.keySet().removeAll(manifest.mapping("optionalDependencies").keys());
        Node recorded = bundlesAll || !bundledNames.isEmpty() ? bundled : null;
        return new PackageRequirements(
                new ArrayList<>(dependencies.values()), peers, entry(candidate, manifest, peers, recorded));
    }

    /** The peers of a package that the lockfile describes. */
    public static SortedMap<String, PeerDependency> peersOf(LockedPackage entry) {
        SortedMap<String, PeerDependency> peers = new TreeMap<>();
        for (Map.Entry<String, String> peer : entry.peerDependencies().entrySet()) {
            peers.put(
                    peer.getKey(),
                    new PeerDependency(peer.getValue(), entry.optionalPeers().contains(peer.getKey()), false));
        }
        return peers;
    }

    /** A name that is only marked as optional counts as an optional peer of any version. */
    private static SortedMap<String, PeerDependency> peersOf(Mapping manifest) {
        SortedMap<String, PeerDependency> peers = new TreeMap<>();
        Mapping meta = manifest.mapping("peerDependenciesMeta");
        for (String name : meta.keys()) {
            if (meta.mapping(name).isTrue("optional")) {
                peers.put(name, new PeerDependency("*", true, true));
            }
        }
        for (Map.Entry<String, String> peer :
                manifest.mapping("peerDependencies").textEntries().entrySet()) {
            peers.put(peer.getKey(), new PeerDependency(peer.getValue(), peers.containsKey(peer.getKey()), false));
        }
        return peers;
    }

    private static LockedPackage entry(
            Candidate candidate, Mapping manifest, Map<String, PeerDependency> peers, @Nullable Node bundled) {
        Map<String, String> engines = manifest.mapping("engines").textEntries();
        engines.values().removeAll(Set.of("*"));
        Map<String, String> ranges = new TreeMap<>();
        Set<String> optional = new TreeSet<>();
        for (Map.Entry<String, PeerDependency> peer : peers.entrySet()) {
            ranges.put(peer.getKey(), peer.getValue().specifier());
            if (peer.getValue().optional()) {
                optional.add(peer.getKey());
            }
        }
        boolean hasBin = isText(manifest.get("bin"))
                || !manifest.mapping("bin").isEmpty()
                || isText(manifest.mapping("directories").get("bin"));
        boolean keyedByAddress =
                candidate.kind() == Candidate.Kind.REMOTE || candidate.kind() == Candidate.Kind.ARCHIVE;
        return new LockedPackage(
                candidate.resolution(),
                keyedByAddress ? candidate.version() : null,
                engines,
                Platforms.of(manifest),
                isText(manifest.get("deprecated")) ? manifest.text("deprecated") : null,
                hasBin,
                ranges,
                optional,
                bundled,
                Mapping.EMPTY);
    }

    private static boolean isText(@Nullable Node node) {
        return node instanceof Scalar scalar
                && scalar.type() == Scalar.Type.STRING
                && !scalar.text().isEmpty();
    }
}
