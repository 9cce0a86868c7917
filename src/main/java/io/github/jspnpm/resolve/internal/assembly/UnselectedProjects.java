package io.github.jspnpm.resolve.internal.assembly;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * An add, remove or update with a filter leaves the other projects as they are locked, even where a new resolution
 * would bind their peers differently.
 */
public final class UnselectedProjects {
    private UnselectedProjects() {}

    /** Puts the previous entries of those projects into a new lockfile that is pruned. */
    public static Lockfile keep(Lockfile fresh, ResolutionContext context, List<ProjectTree> projects)
            throws IOException {
        Lockfile previous = context.previous().lockfile();
        if (!context.settings().dialect().has(PnpmTrait.KEEPS_UNSELECTED_PROJECTS_AS_LOCKED)
                || !context.updates().isEdit()
                || !ProjectFilter.isSet(context.settings())
                || !context.previous().isIntact()
                || !previous.config().settings().equals(fresh.config().settings())
                || !previous.config()
                        .patchedDependencies()
                        .equals(fresh.config().patchedDependencies())
                || !previous.config().catalogs().equals(fresh.config().catalogs())) {
            return fresh;
        }
        Set<Project> selected = new HashSet<>(ProjectFilter.select(context.workspace(), event -> {}));
        boolean withRoot = context.settings().get(EditSettings.WORKSPACE_ROOT);
        Map<String, Importer> importers = new TreeMap<>(fresh.importers());
        for (ProjectTree project : projects) {
            Importer locked = previous.importers().get(project.id);
            if (locked != null
                    && !selected.contains(project.project)
                    && !(withRoot && project.isRoot())
                    && isUpToDate(project, locked, context)) {
                importers.put(project.id, locked);
            }
        }
        Map<String, LockedPackage> packages = new HashMap<>(previous.packages());
        packages.putAll(fresh.packages());
        Map<String, Snapshot> snapshots = new HashMap<>(previous.snapshots());
        snapshots.putAll(fresh.snapshots());
        return LockfilePruner.dropUnreached(
                new Lockfile(fresh.config(), importers, packages, snapshots, fresh.envDocument()));
    }

    /** A project whose manifest has changed meanwhile is resolved, so that the lockfile stays good for a frozen install. */
    private static boolean isUpToDate(ProjectTree project, Importer locked, ResolutionContext context) {
        Map<String, String> references = new HashMap<>();
        project.locked.forEach((alias, dependency) -> references.put(alias, dependency.version()));
        return project.changed.isEmpty()
                && LockfileAssembly.importer(context.settings(), project, references)
                        .equals(locked);
    }
}
