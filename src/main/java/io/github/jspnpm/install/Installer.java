package io.github.jspnpm.install;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.link.InstallState;
import io.github.jspnpm.link.Linker;
import io.github.jspnpm.link.Plan;
import io.github.jspnpm.link.Planner;
import io.github.jspnpm.link.internal.TargetNode;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.resolve.Updates;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Installs a workspace. */
public final class Installer {
    private final Workspace workspace;
    private final Settings settings;
    private final ParsedLockfile parsed;
    private final Events events;

    public Installer(Workspace workspace, Events events) {
        this(workspace, new ParsedLockfile(), events);
    }

    /** @param parsed what a check before this install has read */
    public Installer(Workspace workspace, ParsedLockfile parsed, Events events) {
        this.parsed = parsed;
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.events = events;
    }

    /** Installs the selected projects. Others that are installed already stay so. */
    public void install(List<Project> selected) throws IOException {
        installAll(selected, null);
    }

    /** For a change of dependencies: never frozen, and the lockfile is saved only once all is linked. */
    public void install(List<Project> selected, Updates updates) throws IOException {
        installAll(selected, updates);
    }

    private void installAll(List<Project> selected, @Nullable Updates updates) throws IOException {
        InstallScripts scripts =
                new InstallScripts(workspace, events, updates == null && !LinkSettings.isProd(settings));
        for (InstallRoot root : InstallRoot.of(workspace, selected)) {
            if (settings.get(LinkSettings.LOCKFILE_ONLY)) {
                lock(root, updates);
                continue;
            }
            InstallState seen = InstallState.read(root);
            if (updates != null || !isUpToDate(root, seen, scripts)) {
                try (FolderLock lock = root.lock(events)) {
                    // Another process may have done the work while this one waited.
                    InstallState state = InstallState.read(root);
                    if (updates != null || state.isSameAs(seen) || !isUpToDate(root, state, scripts)) {
                        install(root, state, updates, scripts);
                    }
                }
            }
        }
    }

    private void install(InstallRoot root, InstallState state, @Nullable Updates updates, InstallScripts scripts)
            throws IOException {
        try (Fetcher fetcher = new Fetcher(settings, events, scripts.preparer())) {
            scripts.beforeInstall();
            Planner planner = new Planner(state, new NodeVersion(), events);
            Plan known = updates == null ? planner.recall() : null;
            LockfileChoice choice = known != null
                    ? LockfileChoice.UNREAD
                    : LockfileChoice.make(workspace, root, parsed, updates, fetcher, events);
            Plan plan = known != null ? known : planner.plan(choice.lockfile(), choice.settled() && !choice.isNew());
            Linker linker = new Linker(state, plan, fetcher, events);
            linker.link();
            InstallState inputs = choice.save(root, settings, events) ? InstallState.read(root) : state;
            choice.throwFailures();
            linker.refresh(scripts.buildDependencies(linker.packages(), built -> linker.restore(built.directory())));
            if (updates == null) {
                scripts.runProjects(linker.projectsToPrepare(scripts.fingerprint()));
            }
            linker.refresh(false);
            // After a change of dependencies the projects' scripts are still due.
            linker.finish(inputs, choice.settled(), updates == null ? scripts.fingerprint() : "");
        }
    }

    private void lock(InstallRoot root, @Nullable Updates updates) throws IOException {
        try (Fetcher fetcher = new Fetcher(settings, events)) {
            LockfileChoice choice = LockfileChoice.make(workspace, root, parsed, updates, fetcher, events);
            if (!choice.save(root, settings, events)) {
                events.info(root.lockfileLabel() + " is up to date");
            }
            choice.throwFailures();
        }
    }

    private boolean isUpToDate(InstallRoot root, InstallState state, InstallScripts scripts) throws IOException {
        String reason = state.reasonToInstall(scripts.fingerprint(), new NodeVersion());
        if (reason == null) {
            events.info(root.prefix() + "Already up to date");
        } else {
            events.detail("Installing, because " + reason);
        }
        return reason == null;
    }

    /** Looks for Node only when a package limits its version or its platform. */
    private final class NodeVersion implements TargetNode {
        @Override
        public Host platform() {
            try {
                return new Toolchain(workspace, events).platform();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public @Nullable String get() {
            try {
                return new Toolchain(workspace, events).installedOrPinnedVersion();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
