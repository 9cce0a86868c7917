package io.github.jspnpm.link.internal.graph;

import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import java.util.LinkedHashMap;
import java.util.Map;

/** A snapshot that is to be installed. There is one instance for each, so identity is equality. */
public final class PackageNode {
    private final SnapshotKey key;
    private final LockedPackage locked;
    private final Snapshot snapshot;
    private final Map<String, DependencyTarget> dependencies = new LinkedHashMap<>();

    public PackageNode(SnapshotKey key, LockedPackage locked, Snapshot snapshot) {
        this.key = key;

        this.locked = locked;
        this.snapshot = snapshot;
    }

    public SnapshotKey key() {
        return key;
    }

    public String name() {
        return key.name();
    }

    /** The version in its manifest, as far as the lockfile knows it. */
    public String version() {
        return locked.version() != null ? locked.version() : key.version();
    }

    public LockedPackage locked() {
        return locked;
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    /** By alias: regular ones and then optional ones, with peers among them. */
    public Map<String, DependencyTarget> dependencies() {
        return dependencies;
    }

    @Override
    public String toString() {
        return key.toString();
    }
}
