package io.github.jspnpm.store;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Puts packages into folders: as hard links where that works, else as copies. Safe for many threads. */
public final class Importer {
    /** So many failures in a row mean that links do not work here. One can be a file's limit on links. */
    private static final int PATIENCE = 8;

    private final boolean hardLinks;
    private final Events events;
    private final AtomicInteger failures;

    /** @param hardLinks false makes copies only */
    public Importer(boolean hardLinks, Events events) {
        this.hardLinks = hardLinks;
        this.events = events;
        this.failures = new AtomicInteger(hardLinks ? 0 : PATIENCE);
    }

    /** Creates the folder and the package's files. Files that are in the way are replaced; others stay. */
    public void importPackage(StoredPackage stored, Path folder) throws IOException {
        place(stored, folder, true);
    }

    /** Like {@link #importPackage}, with files that a patch or a build may change without touching the store. */
    public void copyPackage(StoredPackage stored, Path folder) throws IOException {
        place(stored, folder, false);
    }

    /** Links or copies one file from anywhere. The target's folder must exist. */
    public void importFile(Path source, Path target) throws IOException {
        if (!link(source, target)) {
            copy(source, target, !hardLinks);
        }
    }

    private void place(StoredPackage stored, Path folder, boolean shared) throws IOException {
        createRoot(folder);
        boolean mayHoldLinks = !(shared && hardLinks) && !FileTrees.list(folder).isEmpty();
        Set<String> folders = new HashSet<>();
        // A store whose files nobody may write would hand that on to the copies.
        Boolean locked = null;
        for (StoredFile file : stored.files()) {
            String path = file.path();
            if (File.separatorChar == '\\' && path.indexOf(':') >= 0) {
                throw Problem.of("JSPNPM_INVALID_PATH", stored + " has a file that Windows cannot name: " + path)
                        .hint("Use another version, and tell its publisher.")
                        .failure();
            }
            createParents(folder, path, folders);
            Path source = file.in(stored.entry);
            Path target = FileNames.resolve(folder, path);
            if (!shared || !link(source, target)) {
                copy(source, target, mayHoldLinks);
                locked = locked != null ? locked : Permissions.isReadOnly(target);
                if (locked) {
                    Permissions.set(target, file.executable());
                }
            }
        }
    }

    /** Mostly the caller has made it, and finding that out by an exception would be slow. */
    private static void createRoot(Path folder) throws IOException {
        if (!FileTrees.isRealFolder(FileTrees.attributes(folder))) {
            FileTrees.createParent(folder);
            createFolder(folder);
        }
    }

    private static void createParents(Path root, String path, Set<String> made) throws IOException {
        int last = path.lastIndexOf('/');
        if (last < 0 || made.contains(path.substring(0, last))) {
            return;
        }
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            String parent = path.substring(0, slash);
            if (made.add(parent)) {
                createFolder(FileNames.resolve(root, parent));
            }
        }
    }

    /** A link in the folder's place is removed, so that nothing is written through it. */
    private static void createFolder(Path folder) throws IOException {
        try {
            Files.createDirectory(folder);
        } catch (FileAlreadyExistsException e) {
            if (!FileTrees.isRealFolder(FileTrees.attributes(folder))) {
                FileChanges.delete(folder);
                Files.createDirectory(folder);
            }
        }
    }

    private boolean link(Path source, Path target) throws IOException {
        int failed = failures.get();
        if (failed >= PATIENCE) {
            return false;
        }
        try {
            try {
                Files.createLink(target, source);
            } catch (FileAlreadyExistsException e) {
                FileTrees.delete(target);
                Files.createLink(target, source);
            }
            if (failed > 0) {
                failures.set(0);
            }
            return true;
        } catch (FileSystemException | UnsupportedOperationException e) {
            if (failures.incrementAndGet() == PATIENCE) {
                events.detail("Packages are copied, since they cannot be linked: " + e.getMessage());
            }
            return false;
        }
    }

    /** Never writes into a file that is there, which could be a link to the store. */
    private static void copy(Path source, Path target, boolean mayBeLinked) throws IOException {
        if (mayBeLinked) {
            // Copying a file onto a hard link to itself does nothing, and says nothing.
            FileTrees.delete(target);
        }
        try {
            Files.copy(source, target);
        } catch (FileAlreadyExistsException e) {
            FileTrees.delete(target);
            Files.copy(source, target);
        }
    }
}
