package io.github.jspnpm.link.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * What an installed dependency leads to: a package, or a folder that is linked.
 *
 * @param node a locked package, or null for a link
 * @param folder a link's target, from the lockfile's folder; empty for a package
 * @param tool whether a project gets only the package's commands
 */
public record DependencyTarget(@Nullable PackageNode node, String folder, boolean tool) {
    public DependencyTarget(@Nullable PackageNode node, String folder) {
        this(node, folder, false);
    }
}
