package io.github.jspnpm.link.internal.disk;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Makes the folders of a layout, each once, and never through a link that stands in a folder's place. Thread-safe. */
public final class FolderMaker {
    private final LayoutPaths paths;

    /** Whether each known folder was made by this install, and so holds nothing stale. */
    private final Map<String, Boolean> known = new ConcurrentHashMap<>();

    private final Set<String> bases = new HashSet<>();

    FolderMaker(LayoutPaths paths) {
        this.paths = paths;
    }

    /** Looks at the folders that everything else is made in. */
    public static FolderMaker of(LockfileFolder root, LayoutPaths paths) throws IOException {
        FolderMaker folders = new FolderMaker(paths);
        folders.base(LayoutPaths.MODULES);
        for (Project project : root.projects()) {
            folders.base(LayoutPaths.modulesOf(root.idOf(project)));
        }
        if (LinkSettings.movesVirtualStore(root.settings())) {
            folders.base(root.virtualStore());
        } else {
            folders.make(root.virtualStore());
        }
        return folders;
    }

    /** Declares a folder that belongs to the user's own tree, and may therefore be a link. */
    void base(String folder) throws IOException {
        bases.add(folder);
        if (paths.modified(folder) != 0) {
            paths.follow(folder);
            known.put(folder, false);
        } else if (paths.modified(LayoutPaths.parent(folder)) != 0 && !known.containsKey(LayoutPaths.parent(folder))) {
            paths.follow(LayoutPaths.parent(folder));
        }
    }

    public boolean isBase(String folder) {
        return bases.contains(folder);
    }

    /** Whether a recorded path may be deleted: it is below a base, and no link leads elsewhere on the way. */
    public boolean owns(String path) throws IOException {
        for (String folder = LayoutPaths.parent(path);
                !folder.equals(Lockfile.ROOT);
                folder = LayoutPaths.parent(folder)) {
            if (bases.contains(folder)) {
                return paths.isInAnyModules(path);
            }
        }
        return false;
    }

    /** To be called for a folder that was deleted. */
    public void forget(String folder) {
        known.remove(folder);
    }

    /** Whether the path cannot exist unless this install made it. */
    public boolean isUntouched(String path) {
        for (String folder = path; ; folder = LayoutPaths.parent(folder)) {
            Boolean isNew = known.get(folder);
            if (isNew != null || bases.contains(folder) || folder.equals(Lockfile.ROOT)) {
                return isNew == null ? bases.contains(folder) : isNew;
            }
        }
    }

    /** Returns whether the folder is new. */
    public boolean make(String folder) throws IOException {
        Boolean isNew = known.get(folder);
        if (isNew != null) {
            return isNew;
        }
        Path path = paths.path(folder);
        boolean made = true;
        if (bases.contains(folder)) {
            createBase(path);
        } else if (make(LayoutPaths.parent(folder)) || !FileTrees.isRealFolder(FileTrees.attributes(path))) {
            create(path);
        } else {
            made = false;
        }
        Boolean earlier = known.putIfAbsent(folder, made);
        return earlier == null ? made : earlier;
    }

    /** Deletes whatever is at the path. Call it for a parent before its children. */
    public void clear(String path) throws IOException {
        if (!isUntouched(LayoutPaths.parent(path))) {
            make(LayoutPaths.parent(path));
            FileTrees.delete(paths.path(path));
            known.remove(path);
        }
    }

    /** Mostly it is missing and its parent is there. Asking first would cost an exception for each project. */
    private static void createBase(Path path) throws IOException {
        try {
            Files.createDirectory(path);
        } catch (FileAlreadyExistsException | NoSuchFileException e) {
            if (Files.isSymbolicLink(path) && !Files.exists(path)) {
                FileChanges.delete(path);
            }
            Files.createDirectories(path);
        }
    }

    private void create(Path path) throws IOException {
        try {
            Files.createDirectory(path);
        } catch (FileAlreadyExistsException e) {
            synchronized (this) {
                if (!FileTrees.isRealFolder(FileTrees.attributes(path))) {
                    FileChanges.delete(path);
                    Files.createDirectories(path);
                }
            }
        }
    }
}
