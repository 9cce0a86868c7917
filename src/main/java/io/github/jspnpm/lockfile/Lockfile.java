package io.github.jspnpm.lockfile;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of a {@code pnpm-lock.yaml}. No map needs to be sorted: the writer orders keys as pnpm does.
 *
 * @param importers by the project's folder relative to the lockfile, with {@code .} for the lockfile's own
 * @param packages by {@link SnapshotKey#packageId()}
 * @param snapshots by the text of their {@link SnapshotKey}
 * @param envDocument the leading YAML document, in which pnpm pins itself and its plugins, as text; or empty
 */
public record Lockfile(
        LockedConfig config,
        Map<String, Importer> importers,
        Map<String, LockedPackage> packages,
        Map<String, Snapshot> snapshots,
        String envDocument) {
    public static final String FILE_NAME = "pnpm-lock.yaml";
    public static final String VERSION = "9.0";

    /** The importer of the project in the lockfile's own folder. */
    public static final String ROOT = ".";

    public static final Lockfile EMPTY = new Lockfile(LockedConfig.EMPTY, Map.of(), Map.of(), Map.of(), "");

    /** Whether no project is locked, as in an empty file or one that only pins pnpm. */
    public boolean isEmpty() {
        return importers.isEmpty();
    }

    /** What is known about the package of a snapshot, whatever its peers. */
    public @Nullable LockedPackage packageOf(String snapshotKey) {
        return packages.get(SnapshotKey.parse(snapshotKey).packageId());
    }

    /** Whether every reference leads to a snapshot, and every snapshot has its package. A bad merge breaks that. */
    public boolean isClosed() {
        for (Importer importer : importers.values()) {
            for (Map.Entry<String, LockedDependency> entry :
                    importer.allDependencies().entrySet()) {
                if (!has(entry.getKey(), entry.getValue().version())) {
                    return false;
                }
            }
        }
        for (Map.Entry<String, Snapshot> entry : snapshots.entrySet()) {
            if (packageOf(entry.getKey()) == null
                    || !hasAll(entry.getValue().dependencies())
                    || !hasAll(entry.getValue().optionalDependencies())) {
                return false;
            }
        }
        return true;
    }

    private boolean hasAll(Map<String, String> references) {
        for (Map.Entry<String, String> entry : references.entrySet()) {
            if (!has(entry.getKey(), entry.getValue())) {
                return false;
            }
        }
        return true;
    }

    private boolean has(String alias, String reference) {
        String key = SnapshotKey.referredTo(alias, reference);
        return key == null || snapshots.containsKey(key);
    }

    public Lockfile withImporters(Map<String, Importer> changed) {
        return new Lockfile(config, changed, packages, snapshots, envDocument);
    }

    public Lockfile withEnvDocument(String text) {
        return new Lockfile(config, importers, packages, snapshots, text);
    }
}
