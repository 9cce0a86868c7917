package io.github.jspnpm.lockfile.internal;

import io.github.jspnpm.lockfile.SnapshotKey;
import org.jspecify.annotations.Nullable;

/** What a locked dependency leads to: a snapshot of the lockfile, or a folder that is linked. */
public sealed interface Reference {
    record ToSnapshot(SnapshotKey key) implements Reference {}

    /** @param path from a project's folder for its own dependency, else from the lockfile's */
    record ToFolder(String path) implements Reference {
        /** As the lockfile has it. */
        public String text() {
            return SnapshotKey.LINK.concat(path);
        }
    }

    /** @param text the value that an importer or a snapshot has for the alias */
    static Reference of(String alias, String text) {
        String key = SnapshotKey.referredTo(alias, text);
        return key == null
                ? new ToFolder(text.substring(SnapshotKey.LINK.length()))
                : new ToSnapshot(SnapshotKey.parse(key));
    }

    /** The snapshot that a dependency leads to, or null for a link. */
    static @Nullable SnapshotKey keyOf(String alias, String text) {
        return of(alias, text) instanceof ToSnapshot snapshot ? snapshot.key() : null;
    }

    /** The path that a link leads to, or null for a dependency on a snapshot. */
    static @Nullable String folderOf(String text) {
        return text.startsWith(SnapshotKey.LINK) ? text.substring(SnapshotKey.LINK.length()) : null;
    }
}
