package io.github.jspnpm.link;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.layout.isolated.ToolPackages;
import io.github.jspnpm.link.internal.packages.StaleEntryRemover;
import io.github.jspnpm.link.internal.pnpm.PnpmRecords;
import io.github.jspnpm.link.internal.state.StateFile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Removes what installs have made. A link is removed, and what it leads to is left alone. */
public final class Cleaner {
    private Cleaner() {}

    /** The root's folder holds the packages of all projects, so it goes only when all projects are cleaned. */
    public static void clean(Workspace workspace, List<Project> projects, Events events) throws IOException {
        boolean shared = workspace.sharesLockfile();
        boolean whole = !shared || projects.size() == workspace.projects().size();
        int removed = 0;
        for (InstallRoot root : InstallRoot.of(workspace, projects)) {
            forget(root, whole, projects, events);
            for (Project project : root.wanted()) {
                if (!project.directory().equals(root.folder()) && remove(project.directory())) {
                    removed++;
                }
            }
            if (whole) {
                removeSlots(root);
                removed += remove(root.folder()) ? 1 : 0;
            }
        }
        events.info("Removed " + Words.count(removed, "node_modules folder"));
    }

    /** Without its record nothing is trusted, should cleaning be cut short. The lock waits out a running install. */
    private static void forget(InstallRoot root, boolean whole, List<Project> projects, Events events)
            throws IOException {
        if (!Files.isDirectory(root.folder().resolve(LayoutPaths.MODULES))) {
            return;
        }
        try (FolderLock lock = root.lock(events)) {
            LayoutPaths paths = new LayoutPaths(root.folder());
            new PnpmRecords(root.lockfileFolder, paths).discard();
            StateFile state = whole ? new StateFile() : StateFile.read(paths);
            for (Project project : projects) {
                state.projects.remove(root.lockfileFolder.idOf(project));
            }
            state.inputs = "";
            state.write(paths);
        }
    }

    private static void removeSlots(InstallRoot root) throws IOException {
        if (LinkSettings.movesVirtualStore(root.settings())) {
            Path store = FileNames.resolve(root.folder(), root.lockfileFolder.virtualStore());
            FileTrees.delete(FileNames.resolve(root.folder(), ToolPackages.store(root.lockfileFolder.virtualStore())));
            for (Path entry : FileTrees.listIfReal(store)) {
                if (entry.endsWith(LayoutPaths.MODULES) || StaleEntryRemover.isSlot(entry)) {
                    FileTrees.delete(entry);
                }
            }
        }
    }

    private static boolean remove(Path folder) throws IOException {
        Path modules = folder.resolve(LayoutPaths.MODULES);
        boolean present = Files.exists(modules, NOFOLLOW_LINKS);
        FileTrees.delete(modules);
        return present;
    }
}
