package io.github.jspnpm.install;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.freshness.Freshness;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.link.InstallState;
import io.github.jspnpm.link.Linker;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Installs a workspace. */
public final class Installer {
    private final Workspace workspace;
    private final Settings settings;
    private final Events events;

    public Installer(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.events = events;
    }

    /** Installs the selected projects. Others that are installed already stay so. */
    public void install(List<Project> selected) throws IOException {
        for (InstallRoot root : InstallRoot.of(workspace, selected)) {
            if (!isUpToDate(InstallState.read(root))) {
                try (FolderLock lock = root.lock(events);
                        Fetcher fetcher = new Fetcher(settings, events)) {
                    install(root, fetcher);
                }
            }
        }
    }

    private void install(InstallRoot root, Fetcher fetcher) throws IOException {
        InstallState state = InstallState.read(root);
        Lockfile lockfile =
                Objects.requireNonNullElse(LockfileReader.read(root.lockfile(), root.lockfileLabel()), Lockfile.EMPTY);
        Freshness freshness = Freshness.check(workspace, root.folder(), lockfile, root.wanted());
        if (!freshness.problems().isEmpty()) {
            throw new JspnpmException(freshness.problems());
        }
        Linker linker = new Linker(state, lockfile, fetcher, () -> null, events);
        linker.link();
        linker.finish(state, freshness.upToDate(), "");
    }

    private boolean isUpToDate(InstallState state) throws IOException {
        String reason = state.reasonToInstall("", () -> null);
        if (reason == null) {
            events.info("Already up to date");
        } else {
            events.detail("Installing, because " + reason);
        }
        return reason == null;
    }
}
