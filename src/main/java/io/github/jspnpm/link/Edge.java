package io.github.jspnpm.link;

import org.jspecify.annotations.Nullable;

/**
 * What a dependency leads to.
 *
 * @param node a locked package, or null for a link
 * @param folder a link's target, from the lockfile's folder; empty for a package
 */
record Edge(@Nullable PackageNode node, String folder) {}
