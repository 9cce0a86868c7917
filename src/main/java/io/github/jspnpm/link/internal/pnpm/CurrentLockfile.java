package io.github.jspnpm.link.internal.pnpm;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.link.internal.graph.DependencyGroups;
import io.github.jspnpm.link.internal.graph.InstallGraph;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.state.NulSeparatedFields;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileWriter;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.workspace.ProjectFilter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What pnpm calls the current lockfile: the part of {@code pnpm-lock.yaml} that is installed.
 *
 * @param text empty when that part is the whole file, whose bytes are then copied
 * @param skipped the keys in it of optional packages that are not for this machine
 */
public record CurrentLockfile(String text, List<String> skipped) {
    /** @param importers the groups of each project that is installed */
    public static CurrentLockfile of(
            LockfileFolder root, Lockfile lockfile, Map<String, DependencyGroups> importers, InstallGraph graph)
            throws IOException {
        Set<String> installed = new HashSet<>();
        for (PackageNode node : graph.packages()) {
            installed.add(node.key().toString());
        }
        boolean whole = LinkSettings.usesLockfile(root.settings())
                && importers.size() == root.projects().size()
                && DependencyGroups.commonTo(importers.values()).isAll()
                && ProjectFilter.selectedDependencies(root.workspace()).isEmpty();
        Lockfile part = whole ? lockfile : narrowed(lockfile, importers, installed);
        List<String> skipped = new ArrayList<>();
        for (Map.Entry<String, Snapshot> entry : part.snapshots().entrySet()) {
            if (entry.getValue().optional() && !installed.contains(entry.getKey())) {
                skipped.add(entry.getKey());
            }
        }
        return new CurrentLockfile(
                whole ? "" : LockfileWriter.write(part, root.settings().pnpmMajor()), skipped);
    }

    private static Lockfile narrowed(Lockfile lockfile, Map<String, DependencyGroups> wanted, Set<String> installed) {
        Map<String, Importer> importers = new HashMap<>();
        Deque<String> pending = new ArrayDeque<>();
        boolean withOptional = false;
        for (Map.Entry<String, DependencyGroups> project : wanted.entrySet()) {
            DependencyGroups groups = project.getValue();
            Importer locked = lockfile.importers().getOrDefault(project.getKey(), Importer.EMPTY);
            importers.put(project.getKey(), groups.narrow(locked));
            withOptional |= groups.optional();
            for (Map.Entry<String, LockedDependency> entry : groups.pick(locked).entrySet()) {
                follow(Map.of(entry.getKey(), entry.getValue().version()), pending);
            }
        }
        Map<String, Snapshot> snapshots = new HashMap<>();
        Map<String, LockedPackage> packages = new HashMap<>();
        while (!pending.isEmpty()) {
            String key = pending.pop();
            Snapshot snapshot = lockfile.snapshots().get(key);
            LockedPackage locked = snapshot == null || snapshots.containsKey(key) ? null : lockfile.packageOf(key);
            if (snapshot != null && locked != null) {
                Map<String, String> optional =
                        withOptional ? followedOptional(lockfile, snapshot, installed) : Map.of();
                snapshots.put(
                        key,
                        new Snapshot(
                                snapshot.dependencies(),
                                optional,
                                snapshot.transitivePeerDependencies(),
                                snapshot.optional(),
                                snapshot.other()));
                packages.put(SnapshotKey.parse(key).packageId(), locked);
                follow(snapshot.dependencies(), pending);
                follow(optional, pending);
            }
        }
        return new Lockfile(lockfile.config(), importers, packages, snapshots, "");
    }

    /** Without the optional peers that only a group or a project which is not installed would have brought. */
    private static Map<String, String> followedOptional(Lockfile lockfile, Snapshot snapshot, Set<String> installed) {
        Map<String, String> followed = new LinkedHashMap<>();
        for (Map.Entry<String, String> edge : snapshot.optionalDependencies().entrySet()) {
            String key = keyOf(edge);
            if (key == null
                    || installed.contains(key)
                    || lockfile.snapshots().getOrDefault(key, Snapshot.EMPTY).optional()) {
                followed.put(edge.getKey(), edge.getValue());
            }
        }
        return followed;
    }

    private static void follow(Map<String, String> references, Deque<String> pending) {
        for (Map.Entry<String, String> edge : references.entrySet()) {
            String key = keyOf(edge);
            if (key != null) {
                pending.add(key);
            }
        }
    }

    /** Null for a link. */
    private static @Nullable String keyOf(Map.Entry<String, String> edge) {
        return Reference.of(edge.getKey(), edge.getValue()) instanceof Reference.ToSnapshot target
                ? target.key().toString()
                : null;
    }

    public static CurrentLockfile read(NulSeparatedFields in) {
        String text = in.next();
        List<String> skipped = new ArrayList<>();
        for (String key = in.next(); !key.isEmpty(); key = in.next()) {
            skipped.add(key);
        }
        return new CurrentLockfile(text, skipped);
    }

    public void write(StringBuilder out) {
        NulSeparatedFields.append(out, text);
        NulSeparatedFields.append(out, skipped.toArray(new String[0]));
        NulSeparatedFields.append(out, "");
    }

    /** The text, which for a whole install is the lockfile's own without the leading document that pins pnpm. */
    String content(LockfileFolder root) throws IOException {
        String whole = text.isEmpty() ? TextFiles.readIfPresent(root.lockfile(), root.lockfileLabel()) : text;
        if (whole == null) {
            return "";
        }
        int separator = whole.startsWith("---") ? whole.indexOf("\n---") : -1;
        return separator < 0 ? whole : whole.substring(whole.indexOf('\n', separator + 1) + 1);
    }
}
