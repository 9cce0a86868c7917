package io.github.jspnpm.link;

import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import java.util.LinkedHashMap;
import java.util.Map;

/** A snapshot that is to be installed. There is one instance for each, so identity is equality. */
final class PackageNode {
    private final String key;
    private final SnapshotKey parts;
    private final LockedPackage locked;
    private final Snapshot snapshot;
    private final Map<String, Edge> dependencies = new LinkedHashMap<>();

    PackageNode(String key, SnapshotKey parts, LockedPackage locked, Snapshot snapshot) {
        this.key = key;
        this.parts = parts;
        this.locked = locked;
        this.snapshot = snapshot;
    }

    String key() {
        return key;
    }

    SnapshotKey parts() {
        return parts;
    }

    String name() {
        return parts.name();
    }

    /** The version in its manifest, as far as the lockfile knows it. */
    String version() {
        return locked.version() != null ? locked.version() : parts.version();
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
        return key;
    }
}
