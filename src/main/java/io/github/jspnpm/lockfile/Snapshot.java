package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Mapping;
import java.util.List;
import java.util.Map;

/**
 * An entry of {@code snapshots}: a package with one choice of peers.
 *
 * @param dependencies references by alias, as {@link SnapshotKey#referredTo} reads them; bound peers are among them
 * @param optional whether only optional dependencies lead here
 * @param other fields that have no meaning here, kept for the writer
 */
public record Snapshot(
        Map<String, String> dependencies,
        Map<String, String> optionalDependencies,
        List<String> transitivePeerDependencies,
        boolean optional,
        Mapping other) {
    public static final Snapshot EMPTY = new Snapshot(Map.of(), Map.of(), List.of(), false, Mapping.EMPTY);
}
