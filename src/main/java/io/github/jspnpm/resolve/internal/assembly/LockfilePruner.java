package io.github.jspnpm.resolve.internal.assembly;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.workspace.Catalogs;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Derives what follows from a lockfile's edges: which entries stay, which are optional, and the catalogs in use. */
public final class LockfilePruner {
    private LockfilePruner() {}

    /** @param times by package id, when the direct dependencies were published */
    public static Lockfile prune(Lockfile lockfile, ResolutionContext context, Map<String, String> times) {
        Lockfile pruned = keepReached(lockfile, snapshot -> true);
        LockedConfig old = lockfile.config();
        Map<String, String> kept = new TreeMap<>(times);
        kept.keySet().retainAll(pruned.packages().keySet());
        LockedConfig config = new LockedConfig(
                old.settings(),
                catalogsInUse(lockfile, context),
                old.overrides(),
                old.packageExtensionsChecksum(),
                old.pnpmfileChecksum(),
                old.patchedDependencies(),
                old.ignoredOptionalDependencies(),
                kept,
                old.other());
        return new Lockfile(
                config, lockfile.importers(), pruned.packages(), pruned.snapshots(), lockfile.envDocument());
    }

    /** Leaves the header alone, and marks no snapshot as optional that was not. */
    static Lockfile dropUnreached(Lockfile lockfile) {
        return keepReached(lockfile, Snapshot::optional);
    }

    private static Lockfile keepReached(Lockfile lockfile, Predicate<Snapshot> mayBeOptional) {
        LockfileIndex index = new LockfileIndex(lockfile);
        Set<SnapshotKey> required = reached(lockfile, false);
        Map<String, Snapshot> snapshots = new HashMap<>();
        Map<String, LockedPackage> packages = new HashMap<>();
        for (SnapshotKey key : reached(lockfile, true)) {
            Snapshot old = requireNonNull(index.snapshot(key));
            snapshots.put(
                    key.toString(),
                    new Snapshot(
                            old.dependencies(),
                            old.optionalDependencies(),
                            old.transitivePeerDependencies(),
                            !required.contains(key) && mayBeOptional.test(old),
                            old.other()));
            packages.put(key.packageId(), requireNonNull(index.entry(key), key.packageId()));
        }
        return new Lockfile(lockfile.config(), lockfile.importers(), packages, snapshots, lockfile.envDocument());
    }

    private static Set<SnapshotKey> reached(Lockfile lockfile, boolean withOptional) {
        Deque<SnapshotKey> pending = new ArrayDeque<>();
        for (Importer importer : lockfile.importers().values()) {
            for (Map.Entry<String, LockedDependency> entry :
                    importer.allDependencies().entrySet()) {
                if (withOptional || !importer.optionalDependencies().containsKey(entry.getKey())) {
                    follow(Map.of(entry.getKey(), entry.getValue().version()), pending);
                }
            }
        }
        LockfileIndex index = new LockfileIndex(lockfile);
        Set<SnapshotKey> reached = new HashSet<>();
        while (!pending.isEmpty()) {
            SnapshotKey key = pending.remove();
            Snapshot snapshot = index.snapshot(key);
            if (snapshot != null && reached.add(key)) {
                follow(snapshot.dependencies(), pending);
                follow(withOptional ? snapshot.optionalDependencies() : Map.of(), pending);
            }
        }
        return reached;
    }

    private static void follow(Map<String, String> references, Deque<SnapshotKey> pending) {
        for (Map.Entry<String, String> reference : references.entrySet()) {
            SnapshotKey key = Reference.keyOf(reference.getKey(), reference.getValue());
            if (key != null) {
                pending.add(key);
            }
        }
    }

    private static Map<String, Map<String, LockedDependency>> catalogsInUse(
            Lockfile lockfile, ResolutionContext context) {
        Catalogs catalogs = context.workspace().catalogs();
        Map<String, Map<String, LockedDependency>> used = new TreeMap<>();
        for (Importer importer : new TreeMap<>(lockfile.importers()).values()) {
            for (Map.Entry<String, LockedDependency> entry :
                    importer.allDependencies().entrySet()) {
                String alias = entry.getKey();
                SnapshotKey key = Reference.keyOf(alias, entry.getValue().version());
                if (Specifier.parse(alias, entry.getValue().specifier()) instanceof Specifier.Catalog catalog) {
                    String specifier = requireNonNull(catalogs.find(catalog.name(), alias));
                    used.putIfAbsent(catalog.name(), new TreeMap<>());
                    LockedDependency now = new LockedDependency(specifier, key == null ? specifier : key.version());
                    LockedDependency before = context.previous()
                            .lockfile()
                            .config()
                            .catalogs()
                            .getOrDefault(catalog.name(), Map.of())
                            .get(alias);
                    Map<String, LockedDependency> entries = requireNonNull(used.get(catalog.name()));
                    // After a filtered update projects may differ, and the entry stays with those that did not move.
                    if (!entries.containsKey(alias)
                            || (before != null && before.version().equals(now.version()))) {
                        entries.put(alias, now);
                    }
                }
            }
        }
        return used;
    }
}
