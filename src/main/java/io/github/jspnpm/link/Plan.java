package io.github.jspnpm.link;

import io.github.jspnpm.link.internal.graph.DependencyGroups;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.pnpm.CurrentLockfile;
import java.util.Map;

/** What an install is to leave. */
public final class Plan {
    /** The groups of each project that is installed, by importer id. */
    final Map<String, DependencyGroups> importers;

    final Layout layout;

    /** The version of Node, if another one would have led to another plan; else empty. */
    final String nodeVersion;

    final CurrentLockfile lockfile;

    Plan(Map<String, DependencyGroups> importers, Layout layout, String nodeVersion, CurrentLockfile lockfile) {
        this.importers = importers;
        this.layout = layout;
        this.nodeVersion = nodeVersion;
        this.lockfile = lockfile;
    }
}
