package io.github.jspnpm.link;

import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import java.util.LinkedHashMap;
import java.util.Map;

/** A snapshot that is to be installed. There is one instance for each, so identity is equality. */
final class PackageNode {
    private final SnapshotKey key;
    private final LockedPackage locked;
    private final Snapshot snapshot;
    private final Map<String, Edge> dependencies = new LinkedHashMap<>();

    PackageNode(SnapshotKey key, LockedPackage locked, Snapshot snapshot) {
        this.key = key;

        this.locked = locked;
        this.snapshot = snapshot;
    }

    SnapshotKey key() {
        return key;
    }

    String name() {
        return key.name();
    }

    /** The version in its manifest, as far as the lockfile knows it. */
    String version() {
        return locked.version() != null ? locked.version() : key.version();
    }

    LockedPackage locked() {
        return locked;
    }

    Snapshot snapshot() {
        return snapshot;
    }

    /** By alias: regular ones and then optional ones, with peers among them. */
    Map<String, Edge> dependencies() {
        return dependencies;
    }

    @Override
    public String toString() {
        return key.toString();
    }
}
