package io.github.jspnpm.lockfile.internal;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Looks up a lockfile's entries by their keys and ids. The lockfile's own maps go by text, as the file does. */
public final class LockfileIndex {
    private final Lockfile lockfile;

    public LockfileIndex(Lockfile lockfile) {
        this.lockfile = lockfile;
    }

    public List<SnapshotKey> keys() {
        List<SnapshotKey> keys = new ArrayList<>(lockfile.snapshots().size());
        for (String text : lockfile.snapshots().keySet()) {
            keys.add(SnapshotKey.parse(text));
        }
        return keys;
    }

    public List<PackageId> ids() {
        List<PackageId> ids = new ArrayList<>(lockfile.packages().size());
        for (String text : lockfile.packages().keySet()) {
            ids.add(PackageId.parse(text));
        }
        return ids;
    }

    public @Nullable Snapshot snapshot(SnapshotKey key) {
        return lockfile.snapshots().get(key.toString());
    }

    public @Nullable LockedPackage entry(PackageId id) {
        return lockfile.packages().get(id.toString());
    }

    /** The entry of a snapshot's package. */
    public @Nullable LockedPackage entry(SnapshotKey key) {
        return lockfile.packages().get(key.packageId());
    }

    /** A snapshot's dependencies, optional ones and bound peers included, by alias. Empty for an unknown key. */
    public SortedMap<String, Reference> dependencies(SnapshotKey key) {
        Snapshot snapshot = requireNonNullElse(snapshot(key), Snapshot.EMPTY);
        SortedMap<String, Reference> all = new TreeMap<>();
        for (Map<String, String> field : List.of(snapshot.dependencies(), snapshot.optionalDependencies())) {
            for (Map.Entry<String, String> entry : field.entrySet()) {
                all.put(entry.getKey(), Reference.of(entry.getKey(), entry.getValue()));
            }
        }
        return all;
    }
}
