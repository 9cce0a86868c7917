package io.github.jspnpm.install;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.install.internal.WorkspaceInstall;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.lockfile.internal.LockfileJournal;
import io.github.jspnpm.resolve.Updates;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;

/**
 * Installs a workspace.
 *
 * @deprecated Use {@link io.github.jspnpm.api.Jspnpm#install} and {@link io.github.jspnpm.api.Jspnpm#edit}.
 */
@Deprecated
public final class Installer {
    private final WorkspaceInstall install;

    public Installer(Workspace workspace, Events events) {
        this(workspace, new ParsedLockfile(), events);
    }

    /** @param parsed what a check before this install has read */
    public Installer(Workspace workspace, ParsedLockfile parsed, Events events) {
        this.install = new WorkspaceInstall(workspace, parsed, events);
    }

    /** Installs the selected projects. Others that are installed already stay so. */
    public void install(List<Project> selected) throws IOException {
        install.install(selected);
    }

    /** For a change of dependencies: never frozen, and the lockfile is saved only once all is linked. */
    public void install(List<Project> selected, Updates updates) throws IOException {
        install.installAfterEdit(selected, updates, new LockfileJournal());
    }
}
