package io.github.jspnpm.install.internal;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.install.internal.scripts.InstallScripts;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.link.InstallState;
import io.github.jspnpm.link.internal.graph.TargetNode;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.lockfile.internal.LockfileJournal;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.resolve.Updates;
import io.github.jspnpm.run.internal.dependencies.ToolchainNode;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;

/**
 * Goes through the lockfiles of the selected projects, of which there is usually one. For each it decides whether there
 * is work, and has {@link InstallSteps} do it while no other process installs there.
 */
public final class WorkspaceInstall {
    private final Workspace workspace;
    private final ParsedLockfile parsed;
    private final Events events;
    private final TargetNode node;
    private boolean explainedVirtualStore;

    /** @param parsed what a check before this install has read */
    public WorkspaceInstall(Workspace workspace, ParsedLockfile parsed, Events events) {
        this.workspace = workspace;
        this.parsed = parsed;
        this.events = events;
        this.node = new ToolchainNode(new Toolchain(workspace, events));
    }

    /** Installs the selected projects. Others that are installed already stay so. */
    public InstallOutcome install(List<Project> selected) throws IOException {
        InstallScripts scripts = InstallScripts.ofInstall(workspace, events);
        InstallOutcome outcome = InstallOutcome.NOTHING;
        for (InstallRoot root : InstallRoot.of(workspace, selected)) {
            outcome = outcome.and(isLockfileOnly() ? lockOnly(root) : installIfNeeded(root, scripts));
        }
        if (!selected.isEmpty() && !isLockfileOnly() && !outcome.linked()) {
            events.info("Already up to date");
        }
        return outcome;
    }

    /** Whether {@link #install} would do anything. */
    boolean hasWork(List<Project> selected) throws IOException {
        String scripts = InstallScripts.ofInstall(workspace, events).fingerprint();
        for (InstallRoot root : InstallRoot.of(workspace, selected)) {
            if (InstallState.read(root).reasonToInstall(scripts, node) != null) {
                return true;
            }
        }
        return false;
    }

    /** Installs after a change of dependencies, which is never frozen and never skipped. */
    public void installAfterEdit(List<Project> selected, Updates updates, LockfileJournal journal) throws IOException {
        InstallScripts scripts = InstallScripts.ofEdit(workspace, events);
        for (InstallRoot root : InstallRoot.of(workspace, selected)) {
            if (isLockfileOnly()) {
                try (Fetcher fetcher = new Fetcher(workspace.settings(), events)) {
                    saveOnly(root, lockfiles(root, fetcher).afterEdit(updates).through(journal));
                }
            } else {
                try (FolderLock lock = root.lock(events);
                        Fetcher fetcher = fetcher(scripts)) {
                    steps(root, InstallState.read(root), scripts, fetcher).installAfterEdit(updates, journal);
                }
            }
        }
    }

    private InstallOutcome installIfNeeded(InstallRoot root, InstallScripts scripts) throws IOException {
        InstallState seen = InstallState.read(root);
        if (isUpToDate(root, seen, scripts)) {
            return InstallOutcome.NOTHING;
        }
        try (FolderLock lock = root.lock(events)) {
            // Another process may have done the work while this one waited.
            InstallState state = InstallState.read(root);
            if (!state.isSameAs(seen) && isUpToDate(root, state, scripts)) {
                return InstallOutcome.NOTHING;
            }
            try (Fetcher fetcher = fetcher(scripts)) {
                return steps(root, state, scripts, fetcher).install();
            }
        }
    }

    private InstallOutcome lockOnly(InstallRoot root) throws IOException {
        try (Fetcher fetcher = new Fetcher(workspace.settings(), events)) {
            return saveOnly(root, lockfiles(root, fetcher).forInstall());
        }
    }

    private InstallOutcome saveOnly(InstallRoot root, LockfileChoice choice) throws IOException {
        boolean written = choice.save(root, workspace.settings(), events);
        choice.throwFailures();
        if (!written) {
            events.info(root.lockfileLabel() + " is up to date");
        }
        return new InstallOutcome(written ? List.of(root.lockfile()) : List.of(), false);
    }

    private boolean isUpToDate(InstallRoot root, InstallState state, InstallScripts scripts) throws IOException {
        String reason = state.reasonToInstall(scripts.fingerprint(), node);
        if (reason == null) {
            events.detail(root.prefix() + "Nothing to install");
        } else {
            events.detail("Installing, because " + reason);
        }
        return reason == null;
    }

    private boolean isLockfileOnly() {
        return workspace.settings().get(LinkSettings.LOCKFILE_ONLY);
    }

    private Fetcher fetcher(InstallScripts scripts) throws IOException {
        return new Fetcher(workspace.settings(), events, scripts.preparer());
    }

    private LockfileChooser lockfiles(InstallRoot root, Fetcher fetcher) {
        return new LockfileChooser(workspace, root, parsed, fetcher, events);
    }

    /** Once, however many lockfiles there are. */
    private void explainVirtualStore() {
        Settings settings = workspace.settings();
        if (!explainedVirtualStore && LinkSettings.asksForGlobalVirtualStore(settings)) {
            explainedVirtualStore = true;
            Setting<?> given = settings.isSet(LinkSettings.VIRTUAL_STORE_TYPE)
                    ? LinkSettings.VIRTUAL_STORE_TYPE
                    : LinkSettings.ENABLE_GLOBAL_VIRTUAL_STORE;
            events.info(
                    given.name()
                            + " has no effect here: packages go into the workspace's own node_modules, not into a global virtual store");
        }
    }

    private InstallSteps steps(InstallRoot root, InstallState state, InstallScripts scripts, Fetcher fetcher) {
        explainVirtualStore();
        return new InstallSteps(
                new InstallSteps.Target(workspace.settings(), root, state, node),
                lockfiles(root, fetcher),
                scripts,
                fetcher,
                events);
    }
}
