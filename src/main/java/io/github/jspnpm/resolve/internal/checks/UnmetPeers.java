package io.github.jspnpm.resolve.internal.checks;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.freshness.ProjectRequests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the peers that a lockfile leaves missing or out of range, and tells who needs them and in which project. */
public final class UnmetPeers {
    private static final int LISTED = 3;

    private final ResolutionContext context;
    private final Lockfile lockfile;
    private final PeerDependencyRules rules;

    /** The aliases that the root project provides as peers to all others. */
    private final Set<String> rootPeers;

    public UnmetPeers(ResolutionContext context, Lockfile lockfile) {
        this.context = context;
        this.lockfile = lockfile;
        this.rules = new PeerDependencyRules(context.settings(), context.selectors());
        this.rootPeers = context.settings().get(ResolveSettings.RESOLVE_PEERS_FROM_WORKSPACE_ROOT)
                ? lockfile.importers()
                        .getOrDefault(Lockfile.ROOT, Importer.EMPTY)
                        .allDependencies()
                        .keySet()
                : Set.of();
    }

    /** Warns of them; or, under {@code strictPeerDependencies}, returns them. */
    public List<Problem> deliver() {
        SortedMap<String, List<String>> faults = new TreeMap<>();
        for (Map.Entry<String, Snapshot> snapshot : lockfile.snapshots().entrySet()) {
            LockedPackage entry = requireNonNull(lockfile.packageOf(snapshot.getKey()));
            List<String> unmet = entry.peerDependencies().isEmpty()
                    ? List.of()
                    : unmet(snapshot.getKey(), snapshot.getValue(), entry);
            if (!unmet.isEmpty()) {
                faults.put(snapshot.getKey(), unmet);
            }
        }
        List<String> linked = context.settings().dialect().has(PnpmTrait.REPORTS_PEERS_OF_LINKED_PROJECTS)
                ? unmetInLinks()
                : List.of();
        if (faults.isEmpty() && linked.isEmpty()) {
            return List.of();
        }
        DependentChains chains = new DependentChains(lockfile, this::labelOf);
        StringBuilder text = new StringBuilder("Unmet peer dependencies");
        for (Map.Entry<String, List<String>> fault : faults.entrySet()) {
            for (String line : fault.getValue()) {
                text.append("\n  ").append(line);
            }
            List<String> ways = chains.to(SnapshotKey.parse(fault.getKey()), LISTED);
            for (String way : ways.subList(0, Math.min(LISTED, ways.size()))) {
                text.append("\n    in ").append(way);
            }
            if (ways.size() > LISTED) {
                text.append("\n    and in ").append(ways.size() - LISTED).append(" more projects");
            }
        }
        for (String line : linked) {
            text.append("\n  ").append(line);
        }
        boolean strict = context.settings().get(ResolveSettings.STRICT_PEER_DEPENDENCIES);
        Problem problem = Problem.of("ERR_PNPM_PEER_DEP_ISSUES", text.toString())
                .hint("Depend on a version in range, or accept it in peerDependencyRules"
                        + (strict ? ", or turn strictPeerDependencies off." : "."));
        if (strict) {
            return List.of(problem);
        }
        context.events().warn(problem);
        return List.of();
    }

    private List<String> unmet(String text, Snapshot snapshot, LockedPackage entry) {
        SnapshotKey key = SnapshotKey.parse(text);
        List<String> unmet = new ArrayList<>();
        for (Map.Entry<String, String> peer : new TreeMap<>(entry.peerDependencies()).entrySet()) {
            String name = peer.getKey();
            String reference = snapshot.dependencies()
                    .getOrDefault(name, snapshot.optionalDependencies().get(name));
            boolean own = entry.optionalPeers().contains(name)
                    && snapshot.dependencies().containsKey(name);
            String fault = own
                    ? null
                    : fault(
                            key,
                            name,
                            new PeerDependency(
                                    peer.getValue(), entry.optionalPeers().contains(name), false),
                            reference,
                            Lockfile.ROOT);
            if (fault != null) {
                unmet.add(fault);
            }
        }
        return unmet;
    }

    /** A linked project uses its own copy of a peer, which should not be at odds with that of its consumer. */
    private List<String> unmetInLinks() {
        List<String> unmet = new ArrayList<>();
        for (Map.Entry<String, Importer> consumer : new TreeMap<>(lockfile.importers()).entrySet()) {
            Map<String, LockedDependency> offered = consumer.getValue().allDependencies();
            for (LockedDependency link : offered.values()) {
                String folder = Reference.folderOf(link.version());
                Project project = folder == null ? null : projectAt(consumer.getKey(), folder);
                if (project != null) {
                    addUnmet(project, consumer.getKey(), offered, unmet);
                }
            }
        }
        return unmet;
    }

    private void addUnmet(Project project, String consumer, Map<String, LockedDependency> offered, List<String> unmet) {
        Manifest manifest = context.workspace().effective(project);
        SnapshotKey key = new SnapshotKey(project.label(), requireNonNullElse(project.version(), ""), "", "");
        for (Map.Entry<String, String> peer :
                manifest.dependencies(DependencyField.PEER).entrySet()) {
            String name = peer.getKey();
            LockedDependency provider = offered.get(name);
            boolean dispensable = manifest.isOptionalPeer(name)
                    || rootPeers.contains(name)
                    || ProjectRequests.of(context.workspace(), project).containsKey(name);
            String fault = fault(
                    key,
                    name,
                    new PeerDependency(peer.getValue(), dispensable, false),
                    provider == null ? null : provider.version(),
                    consumer);
            if (fault != null) {
                unmet.add(fault + "\n    in " + labelOf(consumer));
            }
        }
    }

    /** @param importer where a link in the reference leads from */
    private @Nullable String fault(
            SnapshotKey dependent, String name, PeerDependency peer, @Nullable String reference, String importer) {
        VersionSelector range = context.selectors()
                .ofPeer(requireNonNullElse(context.workspace().catalogs().resolve(name, peer.specifier()), "*"));
        String needs = dependent.label() + " needs " + name + " " + range.text();
        if (reference == null) {
            return peer.optional() || rules.acceptsMissing(name) ? null : needs + ", but nothing provides it";
        }
        String found = versionOf(name, reference, importer);
        Version version = found == null ? null : Version.parse(found);
        boolean met = found == null
                || range.isTag()
                || range.tolerates(version)
                || rules.accepts(dependent.name(), dependent.version(), name, version);
        return met ? null : needs + ", but gets " + found;
    }

    private @Nullable Project projectAt(String importer, String path) {
        Path from = FileNames.resolve(context.lockfileDirectory(), importer);
        return context.workspace().projectIn(FileNames.resolve(from, path).normalize());
    }

    private String labelOf(String importer) {
        Project project = projectAt(importer, ".");
        return project == null ? importer : project.label();
    }

    /** Null for a folder outside the workspace, whose version may differ from one machine to the next. */
    private @Nullable String versionOf(String alias, String reference, String importer) {
        SnapshotKey key = Reference.keyOf(alias, reference);
        if (key == null) {
            return versionAt(importer, requireNonNull(Reference.folderOf(reference)));
        }
        PackageId id = PackageId.of(key);
        LockedPackage entry = new LockfileIndex(lockfile).entry(id);
        if (entry != null && !(entry.resolution() instanceof Resolution.Directory)) {
            return requireNonNullElse(entry.version(), id.version());
        }
        return id.isLocal() ? versionAt(Lockfile.ROOT, id.localPath()) : null;
    }

    private @Nullable String versionAt(String importer, String path) {
        Project project = projectAt(importer, path);
        return project == null ? null : project.version();
    }
}
