package io.github.jspnpm.link;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Removes what installs have made. A link is removed, and what it leads to is left alone. */
public final class Cleaner {
    private Cleaner() {}

    /** The root's folder holds the packages of all projects, so it goes only when all projects are cleaned. */
    public static void clean(Workspace workspace, List<Project> projects, Events events) throws IOException {
        boolean everything = projects.size() == workspace.projects().size();
        boolean shared = workspace.settings().get(LinkSettings.SHARED_WORKSPACE_LOCKFILE);
        int removed = 0;
        for (InstallRoot root : InstallRoot.of(workspace, projects)) {
            Path modules = root.folder().resolve(Layout.MODULES);
            boolean present = Files.exists(modules, NOFOLLOW_LINKS);
            if (Files.isDirectory(modules)) {
                // Without its record nothing is trusted, should this be cut short. The lock waits out a running
                // install.
                try (FolderLock lock = root.lock(events)) {
                    forget(root, everything || !shared ? null : projects);
                }
            }
            for (Project project : shared ? projects : List.<Project>of()) {
                removed += !project.isRoot() && remove(project.directory().resolve(Layout.MODULES)) ? 1 : 0;
            }
            if (everything || !shared) {
                removeSlots(root);
                remove(modules);
                removed += present ? 1 : 0;
            }
        }
        events.info("Removed " + removed + " node_modules " + (removed == 1 ? "folder" : "folders"));
    }

    /** @param projects null for all */
    private static void forget(InstallRoot root, @Nullable List<Project> projects) throws IOException {
        Places places = new Places(root.folder());
        StateFile state = projects == null ? new StateFile() : StateFile.read(places);
        for (Project project : projects == null ? List.<Project>of() : projects) {
            state.projects.remove(root.idOf(project));
        }
        state.inputs = "";
        state.write(places);
    }

    private static void removeSlots(InstallRoot root) throws IOException {
        if (root.settings().isSet(LinkSettings.VIRTUAL_STORE_DIR)) {
            Path store = FileNames.resolve(root.folder(), root.virtualStore());
            for (Path entry :
                    FileTrees.isRealFolder(FileTrees.attributes(store)) ? FileTrees.list(store) : List.<Path>of()) {
                if (entry.endsWith(Layout.MODULES) || Sweep.isSlot(entry)) {
                    FileTrees.delete(entry);
                }
            }
        }
    }

    private static boolean remove(Path modules) throws IOException {
        boolean present = Files.exists(modules, NOFOLLOW_LINKS);
        FileTrees.delete(modules);
        return present;
    }
}
