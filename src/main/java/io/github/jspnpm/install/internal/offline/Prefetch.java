package io.github.jspnpm.install.internal.offline;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.install.internal.scripts.InstallScripts;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.resolve.internal.manifests.CompatibilityExtensions;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.WorkspaceFinder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The goal {@code fetch}. It goes by the lockfiles and the settings, and writes nothing into the workspace. */
public final class Prefetch {
    private Prefetch() {}

    /** Returns how many packages the store now has for the workspace. */
    public static int run(Workspace workspace, Events events) throws IOException {
        Map<Path, Lockfile> lockfiles = readLockfiles(workspace);
        new ToolPrefetch(workspace, events).run(lockfiles.values());
        LockedPackages packages = new LockedPackages(workspace, new Toolchain(workspace, events).platform(), events);
        lockfiles.forEach(packages::add);
        try (Fetcher fetcher = new Fetcher(
                workspace.settings(),
                events,
                InstallScripts.ofInstall(workspace, events).preparer())) {
            if (!fetcher.client().isOffline() && !packages.isEmpty()) {
                // An install that is not frozen may resolve again, and then corrects manifests by this list.
                new CompatibilityExtensions(workspace.settings(), fetcher, events).fetch();
            }
            int stored = packages.fetch(fetcher);
            events.info("The store has " + Words.count(stored, "locked package"));
            return stored;
        }
    }

    /** By the folder from which their paths lead. */
    private static Map<Path, Lockfile> readLockfiles(Workspace workspace) throws IOException {
        List<Path> folders = new ArrayList<>(List.of(workspace.settings().installFolder()));
        if (!workspace.sharesLockfile()) {
            addProjectFolders(workspace, workspace.root(), folders);
        }
        Map<Path, Lockfile> lockfiles = new LinkedHashMap<>();
        for (Path folder : folders) {
            Path file = workspace.lockfileOf(folder);
            Lockfile lockfile = LockfileReader.read(file, workspace.label(file));
            if (lockfile != null && !lockfile.isEmpty()) {
                lockfiles.put(folder, lockfile);
            }
        }
        if (lockfiles.isEmpty()) {
            throw Problem.of(
                            "ERR_PNPM_NO_LOCKFILE",
                            "fetch needs " + workspace.label(workspace.lockfileOf(folders.get(0)))
                                    + ", which is missing or empty")
                    .hint("Install once and commit the lockfile. In a Dockerfile, copy it before this step.")
                    .failure();
        }
        return lockfiles;
    }

    /** Without manifests, a project is known by its lockfile. */
    private static void addProjectFolders(Workspace workspace, Path parent, List<Path> folders) throws IOException {
        List<String> patterns = workspace.settings().workspaceFile().texts("packages");
        for (Path child : FileTrees.list(parent)) {
            for (Path folder : WorkspaceFinder.isSearched(child)
                    ? WorkspaceFinder.outermostWith(List.of(Lockfile.FILE_NAME), child)
                    : List.<Path>of()) {
                if (workspace.projectIn(folder) != null || WorkspaceFinder.lists(workspace.root(), patterns, folder)) {
                    folders.add(folder);
                }
                addProjectFolders(workspace, folder, folders);
            }
        }
    }
}
