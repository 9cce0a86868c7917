package io.github.jspnpm.link;

import io.github.jspnpm.link.internal.graph.DependencyTarget;
import io.github.jspnpm.link.internal.graph.PackageNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A package as it is on the disk.
 *
 * @param key its key among the lockfile's snapshots
 * @param dependencyKeys the keys of the installed packages that it depends on
 * @param requiresBuild whether it has an install script or native sources
 */
public record LinkedPackage(
        String key,
        String name,
        String version,
        Path directory,
        List<String> dependencyKeys,
        boolean optional,
        boolean requiresBuild) {
    static LinkedPackage of(PackageNode node, Path directory, boolean requiresBuild) {
        List<String> keys = new ArrayList<>();
        for (DependencyTarget edge : node.dependencies().values()) {
            if (edge.node() != null) {
                keys.add(edge.node().key().toString());
            }
        }
        return new LinkedPackage(
                node.key().toString(),
                node.name(),
                node.version(),
                directory,
                keys,
                node.snapshot().optional(),
                requiresBuild);
    }
}
