package io.github.jspnpm.link.internal.graph;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.PackageName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows a lockfile from the projects that are installed, and leaves out what this machine does not need. */
public final class InstallGraphBuilder {
    private static final String RUNTIME = "runtime:";

    private final Lockfile lockfile;
    private final LockfileIndex index;
    private final String label;
    private final PlatformCheck host;
    private final PnpmDialect dialect;
    private final Map<SnapshotKey, PackageNode> nodes = new HashMap<>();
    private final Set<PackageNode> reached = new LinkedHashSet<>();
    private final Findings findings;
    private boolean withOptional;

    public InstallGraphBuilder(
            Lockfile lockfile, String label, PlatformCheck host, PnpmDialect dialect, Findings findings) {
        this.findings = findings;
        this.lockfile = lockfile;
        this.index = new LockfileIndex(lockfile);
        this.label = label;
        this.host = host;
        this.dialect = dialect;
    }

    /** @param wanted by importer id, in the order in which hoisting prefers them */
    public InstallGraph from(Map<String, DependencyGroups> wanted) {
        Map<String, Map<String, DependencyTarget>> importers = new LinkedHashMap<>();
        // Projects that withhold the same peers share one walk, so that thousands of them cost no more than one.
        Map<Set<String>, List<PackageNode>> starts = new LinkedHashMap<>();
        Set<String> withheldByRoot = withheld(Lockfile.ROOT, wanted.getOrDefault(Lockfile.ROOT, DependencyGroups.ALL));
        Set<String> optionalPeers = optionalPeerNames();
        for (Map.Entry<String, DependencyGroups> project : wanted.entrySet()) {
            withOptional |= project.getValue().optional();
            Map<String, DependencyTarget> edges = direct(project.getKey(), project.getValue());
            importers.put(project.getKey(), edges);
            Set<String> withheld = withheld(project.getKey(), project.getValue());
            withheld.addAll(withheldByRoot);
            withheld.retainAll(optionalPeers);
            starts.putIfAbsent(withheld, new ArrayList<>());
            Importer importer = lockfile.importers().getOrDefault(project.getKey(), Importer.EMPTY);
            for (Map.Entry<String, DependencyTarget> entry : edges.entrySet()) {
                PackageNode node = entry.getValue().node();
                boolean optional = importer.optionalDependencies().containsKey(entry.getKey())
                        || isMarked(importer, entry.getKey(), "optional");
                if (node != null && (!optional || host.takes(node))) {
                    requireNonNull(starts.get(withheld)).add(node);
                }
            }
        }
        for (Map.Entry<Set<String>, List<PackageNode>> start : starts.entrySet()) {
            walk(start.getValue(), start.getKey());
        }
        for (PackageNode node : reached) {
            host.check(node, findings);
            dropUnreached(node.dependencies());
        }
        for (Map<String, DependencyTarget> edges : importers.values()) {
            dropUnreached(edges);
        }
        findings.failOnErrors();
        return new InstallGraph(importers, new ArrayList<>(reached));
    }

    /** An edge that was not followed stays if something else brought its package. */
    private void dropUnreached(Map<String, DependencyTarget> dependencies) {
        Iterator<DependencyTarget> edges = dependencies.values().iterator();
        while (edges.hasNext()) {
            PackageNode target = edges.next().node();
            if (target != null && !reached.contains(target)) {
                edges.remove();
            }
        }
    }

    /** The names that a project declares and does not install. pnpm 11 stopped bringing them in as optional peers. */
    private Set<String> withheld(String id, DependencyGroups groups) {
        Set<String> names = new HashSet<>();
        Importer importer = lockfile.importers().get(id);
        if (importer != null
                && dialect.has(PnpmTrait.WITHHOLDS_OMITTED_OPTIONAL_PEERS)
                && !(groups.regular() && groups.development())) {
            names.addAll(importer.allDependencies().keySet());
            names.removeAll(groups.pick(importer).keySet());
        }
        return names;
    }

    private Set<String> optionalPeerNames() {
        Set<String> names = new HashSet<>();
        for (LockedPackage locked : lockfile.packages().values()) {
            if (!locked.optionalPeers().isEmpty()) {
                names.addAll(locked.optionalPeers());
            }
        }
        return names;
    }

    private Map<String, DependencyTarget> direct(String id, DependencyGroups groups) {
        Importer importer = lockfile.importers().getOrDefault(id, Importer.EMPTY);
        Map<String, DependencyTarget> edges = new LinkedHashMap<>();
        for (Map.Entry<String, LockedDependency> entry : groups.pick(importer).entrySet()) {
            add(edges, id, entry.getKey(), entry.getValue().version());
        }
        for (Map.Entry<String, DependencyTarget> edge : edges.entrySet()) {
            PackageNode node = edge.getValue().node();
            if (node != null
                    && isMarked(importer, edge.getKey(), "tool")
                    && importer.devDependencies().containsKey(edge.getKey())) {
                edge.setValue(new DependencyTarget(node, "", true));
            }
        }
        return edges;
    }

    private boolean isMarked(Importer importer, String alias, String mark) {
        return importer.dependenciesMeta().mapping(alias).isTrue(mark)
                && dialect.has(PnpmTrait.READS_TOOL_AND_OPTIONAL_MARKS);
    }

    private void walk(List<PackageNode> queue, Set<String> withheld) {
        Set<PackageNode> seen = new HashSet<>();
        for (int i = 0; i < queue.size(); i++) {
            PackageNode node = queue.get(i);
            if (!seen.add(node)) {
                continue;
            }
            if (reached.add(node)) {
                addAll(node, node.snapshot().dependencies());
                addAll(node, withOptional ? node.snapshot().optionalDependencies() : Map.of());
            }
            for (Map.Entry<String, DependencyTarget> entry : node.dependencies().entrySet()) {
                PackageNode target = entry.getValue().node();
                if (target != null && follows(node, entry.getKey(), target, withheld)) {
                    queue.add(target);
                }
            }
        }
    }

    private boolean follows(PackageNode node, String alias, PackageNode target, Set<String> withheld) {
        if (!node.snapshot().optionalDependencies().containsKey(alias)) {
            return true;
        }
        return !(withheld.contains(alias) && node.locked().optionalPeers().contains(alias)) && host.takes(target);
    }

    private void addAll(PackageNode node, Map<String, String> references) {
        for (Map.Entry<String, String> entry : references.entrySet()) {
            add(node.dependencies(), Lockfile.ROOT, entry.getKey(), entry.getValue());
        }
    }

    /** @param base the folder from which a link is written */
    private void add(Map<String, DependencyTarget> edges, String base, String alias, String reference) {
        // Scripts get the Node that the workspace asks for from the toolchain.
        if (!isSafe(alias) || (alias.equals("node") && reference.startsWith(RUNTIME))) {
            return;
        }
        Reference target = Reference.of(alias, reference);
        if (target instanceof Reference.ToFolder folder) {
            edges.put(alias, new DependencyTarget(null, LayoutPaths.join(base, folder.path())));
            return;
        }
        PackageNode node = node(((Reference.ToSnapshot) target).key());
        if (node != null) {
            edges.put(alias, new DependencyTarget(node, ""));
        }
    }

    private @Nullable PackageNode node(SnapshotKey key) {
        PackageNode node = nodes.get(key);
        if (node != null) {
            return node;
        }
        Snapshot snapshot = index.snapshot(key);
        LockedPackage locked = index.entry(key);
        if (snapshot == null || locked == null) {
            findings.error(Problem.of(
                            "ERR_PNPM_LOCKFILE_MISSING_DEPENDENCY",
                            "The lockfile has no entry for " + key.label() + key.peers())
                    .at(new Location(label, 0))
                    .hint("A merge probably went wrong. Run \"mvn jspnpm:install -Djspnpm.frozenLockfile=false\"."));
        } else if (isSafe(key.name())) {
            node = new PackageNode(key, locked, snapshot);
            nodes.put(key, node);
        }
        return node;
    }

    private boolean isSafe(String name) {
        boolean valid = PackageName.isValid(name);
        if (!valid) {
            findings.error(
                    Problem.of("ERR_PNPM_INVALID_DEPENDENCY_NAME", Json.quote(name) + " is not a valid package name")
                            .at(new Location(label, 0))
                            .hint("Restore the lockfile from version control, or delete it to resolve afresh."));
        }
        return valid;
    }
}
