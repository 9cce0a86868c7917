package io.github.jspnpm.edit;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.install.internal.WorkspaceInstall;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.resolve.Updates;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Carries an edit through manifests, catalogs, lockfiles and {@code node_modules}. */
final class Transaction {
    private final Workspace original;
    private final List<Project> projects;
    private final EditedFiles files;
    private final Events events;
    private final UnaryOperator<Settings> forInstall;

    Transaction(
            Workspace original,
            List<Project> projects,
            EditedFiles files,
            UnaryOperator<Settings> forInstall,
            Events events) {
        this.original = original;
        this.projects = projects;
        this.files = files;
        this.forInstall = forInstall;
        this.events = events;
    }

    /** The workspace before the edit. */
    Workspace original() {
        return original;
    }

    /** Those whose manifests the goal is to change. */
    List<Project> projects() {
        return projects;
    }

    EditedFiles files() {
        return files;
    }

    /**
     * A range that follows the resolved version is known only after resolving, so drafts are resolved first.
     *
     * @param unlocking the locked versions to give up, to which the changes add their pins
     */
    void commit(List<Change> changes, Updates unlocking) throws IOException {
        Map<String, Map<String, String>> pins = new HashMap<>();
        for (Change change : changes) {
            files.write(change, change.draft());
            if (change.pin() != null) {
                pins.computeIfAbsent(change.project().id(), id -> new HashMap<>())
                        .put(change.alias(), change.pin().toString());
            }
        }
        Workspace workspace = saved();
        CatalogPolicy.prune(workspace, files);
        workspace = files.settings().isChanged() ? saved() : workspace;

        Updates updates = new Updates(unlocking.projectIds(), unlocking.names(), unlocking.depth(), pins, true);
        boolean lockfileOnly = workspace.settings().get(LinkSettings.LOCKFILE_ONLY);
        if (changes.stream().allMatch(change -> change.settle() == null && change.catalog() == null)) {
            install(workspace, projects, updates, lockfileOnly);
        } else {
            Set<Project> affected = new HashSet<>(projects);
            if (!workspace.sharesLockfile() && changes.stream().anyMatch(change -> change.catalog() != null)) {
                affected.addAll(new LockedVersions(workspace).withOwnCatalogs());
            }
            install(workspace, affected, updates, true);
            workspace = settle(workspace, changes);
            if (!lockfileOnly) {
                install(workspace, projects, Updates.NONE, false);
            }
        }
        Summary.print(original, workspace, events);
    }

    private Workspace settle(Workspace drafted, List<Change> changes) throws IOException {
        LockedVersions locked = new LockedVersions(drafted);
        for (Change change : changes) {
            Version version = locked.resolved(change);
            if (change.settle() != null && version != null) {
                files.write(change, change.settle().apply(version));
            }
        }
        Workspace settled = saved();
        locked.respecify(settled, files.lockfiles());
        return settled;
    }

    private void install(Workspace workspace, Collection<Project> selected, Updates updates, boolean lockfileOnly)
            throws IOException {
        Workspace configured =
                workspace.with(forInstall.apply(workspace.settings()).with(LinkSettings.LOCKFILE_ONLY, lockfileOnly));
        new WorkspaceInstall(configured, new ParsedLockfile(), events)
                .installAfterEdit(configured.inOrder(new HashSet<>(selected)), updates, files.lockfiles());
    }

    private Workspace saved() throws IOException {
        files.save();
        return EditLock.reread(original);
    }
}
