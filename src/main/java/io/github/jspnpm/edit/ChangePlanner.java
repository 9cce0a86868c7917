package io.github.jspnpm.edit;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.resolve.Resolver;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import org.jspecify.annotations.Nullable;

/** What {@code add} and {@code update} both go by when they work out a {@link Change}. */
abstract class ChangePlanner {
    final Workspace workspace;
    final Settings settings;
    final Resolver resolver;
    final Events events;
    final SavedRanges ranges;
    final CatalogPolicy catalogs;

    ChangePlanner(Workspace workspace, Resolver resolver, Events events) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.resolver = resolver;
        this.events = events;
        this.ranges = new SavedRanges(settings);
        this.catalogs = new CatalogPolicy(workspace, ranges, events);
    }

    static Problem notInWorkspace(String name, Workspace workspace) {
        return Problem.of("ERR_PNPM_WORKSPACE_PACKAGE_NOT_FOUND", "No project of the workspace is named " + name)
                .hint(Spelling.suggestion(name, workspace.names())
                        + "Without the option workspace it comes from the registry.");
    }

    /** The specifier that an override puts in the place of a project's dependency, or null. */
    final @Nullable String overrideOf(Project project, Dependency dependency) {
        return workspace.rewriter().overrides().find(project.manifest(), project.directory(), dependency);
    }
}
