package io.github.jspnpm.resolve.internal.assembly;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.resolve.internal.peers.PeerVariant;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Turns the variants that projects depend on into a lockfile. */
public final class LockfileAssembly {
    private final ResolutionContext context;
    private final Map<String, Importer> importers = new TreeMap<>();
    private final Map<String, LockedPackage> packages = new HashMap<>();
    private final Map<String, Snapshot> snapshots = new HashMap<>();
    private final Deque<PeerVariant> pending = new ArrayDeque<>();

    public LockfileAssembly(ResolutionContext context) {
        this.context = context;
    }

    public Lockfile assemble(LockedConfig config, Map<ProjectTree, SortedMap<String, PeerVariant>> direct) {
        for (Map.Entry<ProjectTree, SortedMap<String, PeerVariant>> entry : direct.entrySet()) {
            ProjectTree project = entry.getKey();
            importers.put(project.id, importer(context.settings(), project, references(project, entry.getValue())));
        }
        while (!pending.isEmpty()) {
            PeerVariant variant = pending.remove();
            if (!variant.target.isLink() && !snapshots.containsKey(variant.key)) {
                snapshots.put(variant.key, snapshot(variant));
                packages.put(variant.target.origin.packageId().toString(), entry(variant.target));
            }
        }
        return new Lockfile(
                config,
                importers,
                packages,
                snapshots,
                context.previous().lockfile().envDocument());
    }

    private Map<String, String> references(ProjectTree project, Map<String, PeerVariant> variants) {
        Map<String, String> references = new HashMap<>();
        for (WantedDependency wanted : project.wanted.values()) {
            PeerVariant variant = variants.get(wanted.alias());
            if (variant != null && !isLeftOut(variant, wanted)) {
                references.put(
                        wanted.alias(),
                        variant.target.isLink() ? project.linkTo(variant.target) : reference(wanted.alias(), variant));
            }
        }
        return references;
    }

    /** @param references by alias, what the project's dependencies were resolved to */
    static Importer importer(Settings settings, ProjectTree project, Map<String, String> references) {
        Map<String, LockedDependency> regular = new TreeMap<>();
        Map<String, LockedDependency> development = new TreeMap<>();
        Map<String, LockedDependency> optional = new TreeMap<>();
        for (Dependency dependency : project.declared.values()) {
            String alias = dependency.alias();
            String reference = references.get(alias);
            if (reference == null) {
                continue;
            }
            DependencyField field = dependency.field();
            (field == DependencyField.DEV ? development : field == DependencyField.OPTIONAL ? optional : regular)
                    .put(alias, new LockedDependency(dependency.specifier(), reference));
        }
        Mapping manifest = project.manifest.document();
        String directory = project.manifest.publishDirectory();
        boolean linksDirectory = directory == null
                || !settings.dialect().has(PnpmTrait.LOCKS_LINK_DIRECTORY)
                || project.manifest.linkedDirectory() != null;
        return new Importer(
                regular,
                development,
                optional,
                manifest.mapping("dependenciesMeta"),
                directory,
                linksDirectory,
                Mapping.EMPTY);
    }

    private boolean isLeftOut(PeerVariant variant, WantedDependency wanted) {
        return variant.target.isLink()
                && context.settings().get(ResolveSettings.EXCLUDE_LINKS_FROM_LOCKFILE)
                && !wanted.specifier().startsWith("workspace:");
    }

    private Snapshot snapshot(PeerVariant variant) {
        Map<String, String> regular = new TreeMap<>();
        Map<String, String> optional = new TreeMap<>();
        for (Map.Entry<String, PeerVariant> edge : variant.edges.entrySet()) {
            (variant.isOptional(edge.getKey()) ? optional : regular)
                    .put(edge.getKey(), reference(edge.getKey(), edge.getValue()));
        }
        return new Snapshot(regular, optional, List.copyOf(variant.transitivePeers), false, Mapping.EMPTY);
    }

    private String reference(String alias, PeerVariant variant) {
        pending.add(variant);
        return variant.target.isLink()
                ? variant.key
                : SnapshotKey.parse(variant.key).referenceFor(alias);
    }

    /** Before 11, pnpm does not record a peer that the package's own dependency stands in for. */
    private LockedPackage entry(ResolvedPackage target) {
        LockedPackage entry = target.entry;
        if (context.settings().dialect().has(PnpmTrait.LOCKS_PEERS_THAT_ARE_DEPENDENCIES)
                || target.peers.size() == entry.peerDependencies().size()) {
            return entry;
        }
        Map<String, String> peers = new TreeMap<>(entry.peerDependencies());
        peers.keySet().retainAll(target.peers.keySet());
        Set<String> optional = new TreeSet<>(entry.optionalPeers());
        optional.retainAll(peers.keySet());
        return new LockedPackage(
                entry.resolution(),
                entry.version(),
                entry.engines(),
                entry.platforms(),
                entry.deprecated(),
                entry.hasBin(),
                peers,
                optional,
                entry.bundledDependencies(),
                entry.other());
    }
}
