package io.github.jspnpm.link.internal.pnpm;

import io.github.jspnpm.link.internal.graph.DependencyGroups;
import io.github.jspnpm.link.internal.layout.Layout;
import java.util.Map;

/**
 * What an install has left, as far as pnpm is told of it.
 *
 * @param importers the groups of each project that is installed
 * @param filtered whether a project is left out, or its install scripts are
 * @param settled whether the lockfile is up to date for all projects
 * @param lockfileIsNew whether this install wrote it
 */
public record FinishedInstall(
        Layout layout,
        CurrentLockfile lockfile,
        Map<String, DependencyGroups> importers,
        UnbuiltPackages unbuilt,
        boolean filtered,
        boolean settled,
        boolean lockfileIsNew) {}
