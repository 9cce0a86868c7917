package io.github.jspnpm.link;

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
final class Folders {
    private final Places places;

    /** Whether each known folder was made by this install, and so holds nothing stale. */
    private final Map<String, Boolean> known = new ConcurrentHashMap<>();

    private final Set<String> bases = new HashSet<>();

    Folders(Places places) {
        this.places = places;
    }

    /** Looks at the folders that everything else is made in. */
    static Folders of(LockfileFolder root, Places places) throws IOException {
        Folders folders = new Folders(places);
        folders.base(Places.MODULES);
        for (Project project : root.projects()) {
            folders.base(Places.modulesOf(root.idOf(project)));
        }
        if (root.settings().isSet(LinkSettings.VIRTUAL_STORE_DIR)) {
            folders.base(root.virtualStore());
        } else {
            folders.make(root.virtualStore());
        }
        return folders;
    }

    /** Declares a folder that belongs to the user's own tree, and may therefore be a link. */
    void base(String folder) throws IOException {
        bases.add(folder);
        if (places.modified(folder) != 0) {
            places.follow(folder);
            known.put(folder, false);
        } else if (places.modified(Places.parent(folder)) != 0 && !known.containsKey(Places.parent(folder))) {
            places.follow(Places.parent(folder));
        }
    }

    boolean isBase(String folder) {
        return bases.contains(folder);
    }

    /** Whether a recorded path may be deleted: it is below a base, and no link leads elsewhere on the way. */
    boolean owns(String path) throws IOException {
        for (String folder = Places.parent(path); !folder.equals(Lockfile.ROOT); folder = Places.parent(folder)) {
            if (bases.contains(folder)) {
                return places.isInModules(path);
            }
        }
        return false;
    }

    /** To be called for a folder that was deleted. */
    void forget(String folder) {
        known.remove(folder);
    }

    /** Whether the path cannot exist unless this install made it. */
    boolean isUntouched(String path) {
        for (String folder = path; ; folder = Places.parent(folder)) {
            Boolean isNew = known.get(folder);
            if (isNew != null || bases.contains(folder) || folder.equals(Lockfile.ROOT)) {
                return isNew == null ? bases.contains(folder) : isNew;
            }
        }
    }

    /** Returns whether the folder is new. */
    boolean make(String folder) throws IOException {
        Boolean isNew = known.get(folder);
        if (isNew != null) {
            return isNew;
        }
        Path path = places.path(folder);
        boolean made = true;
        if (bases.contains(folder)) {
            createBase(path);
        } else if (make(Places.parent(folder)) || !FileTrees.isRealFolder(FileTrees.attributes(path))) {
            create(path);
        } else {
            made = false;
        }
        Boolean earlier = known.putIfAbsent(folder, made);
        return earlier == null ? made : earlier;
    }

    /** Deletes whatever is at the path. Call it for a parent before its children. */
    void clear(String path) throws IOException {
        if (!isUntouched(Places.parent(path))) {
            make(Places.parent(path));
            FileTrees.delete(places.path(path));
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
