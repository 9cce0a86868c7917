package io.github.jspnpm.node;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.semver.Version;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where fetched tools lie, each in a folder that is there whole or not at all. */
final class ToolFolders {
    /** The folder for the stand-ins of each workspace. */
    static final String COMMANDS = "commands";

    private static final String FORMAT = "tools-v1";

    /** Writes a tool's files into a folder that does not exist yet. */
    @FunctionalInterface
    interface Filler {
        void fill(Path folder) throws IOException;
    }

    private final List<Path> roots;
    private final Events events;

    ToolFolders(Settings settings, Events events) {
        Path cache = StoreSettings.cacheDir(settings).resolve(FORMAT);
        this.roots = settings.get(StoreSettings.FROZEN_STORE)
                ? List.of(cache, StoreSettings.storeDir(settings).resolve(FORMAT))
                : List.of(StoreSettings.storeDir(settings).resolve(FORMAT), cache);
        this.events = events;
    }

    /** The folder of a tool, if it has the file that proves it. */
    @Nullable
    Path find(String name, Version version, String proof) {
        for (Path root : roots) {
            Path folder = root.resolve(name + "@" + version);
            if (Files.isRegularFile(folder.resolve(proof))) {
                markUsed(folder);
                return folder;
            }
        }
        return null;
    }

    static void markUsed(Path folder) {
        try {
            Files.setLastModifiedTime(folder, FileTime.from(Instant.now()));
        } catch (IOException ignored) {
            // What cannot be written cannot be pruned either.
        }
    }

    /** Removes what no build has used since then, and gives the names of the tools among it. */
    List<String> prune(Instant since) throws IOException {
        List<String> removed = new ArrayList<>();
        for (Path root : roots) {
            List<Path> folders = FileTrees.list(root);
            folders.addAll(FileTrees.list(root.resolve(COMMANDS)));
            for (Path folder : folders) {
                BasicFileAttributes entry = FileTrees.attributes(folder);
                if (entry != null
                        && entry.isDirectory()
                        && !folder.endsWith(COMMANDS)
                        && entry.lastModifiedTime().toInstant().isBefore(since)) {
                    // Moved away first, so that a kill leaves nothing that passes for a whole tool.
                    Path aside = AtomicFiles.temporaryBeside(folder);
                    FileChanges.move(folder, aside);
                    FileTrees.delete(aside);
                    if (FileNames.name(folder).indexOf('@') > 0) {
                        removed.add(FileNames.name(folder));
                    }
                }
            }
        }
        return removed;
    }

    List<Version> versions(String name) throws IOException {
        List<Version> versions = new ArrayList<>();
        for (Path root : roots) {
            for (Path folder : FileTrees.list(root)) {
                String entry = FileNames.name(folder);
                Version version =
                        entry.startsWith(name + "@") ? Version.parse(entry.substring(name.length() + 1)) : null;
                if (version != null) {
                    versions.add(version);
                }
            }
        }
        return versions;
    }

    /** Fills the folder unless it is there. Of several threads and processes, one does the work. */
    Path provide(String name, Version version, String proof, Filler filler) throws IOException {
        Path found = find(name, version, proof);
        if (found != null) {
            return found;
        }
        String id = name + "@" + version;
        Path root = writableRoot();
        Path partial = root.resolve("." + id + ".partial");
        FolderLock lock = FolderLock.acquire(
                root.resolve("." + id + ".lock"), () -> events.info("Waiting for another build that fetches " + id));
        try (lock) {
            Path folder = root.resolve(id);
            if (!Files.isRegularFile(folder.resolve(proof))) {
                FileTrees.delete(partial);
                filler.fill(partial);
                if (!Files.isRegularFile(partial.resolve(proof))) {
                    throw Problem.of("JSPNPM_TOOL_INCOMPLETE", "What was fetched as " + id + " has no " + proof)
                            .hint("Check that the registry or the mirror serves the real package.")
                            .failure();
                }
                FileTrees.delete(folder);
                FileChanges.move(partial, folder);
            }
            return folder;
        }
    }

    /** The store, or the cache where the store may only be read. */
    Path writableRoot() {
        for (Path root : roots) {
            try {
                if (Files.isWritable(Files.isDirectory(root) ? root : Files.createDirectories(root))) {
                    return root;
                }
            } catch (IOException e) {
                events.detail("Tools cannot be kept in " + FileNames.text(root) + ": " + e);
            }
        }
        throw Problem.of(
                        "JSPNPM_STORE_WRITE",
                        "Neither the store nor the cache can be written, and scripts need one of them")
                .hint("Set cacheDir to a folder that can be written.")
                .failure();
    }

    /** Archives that were made on Windows mark nothing as a program. */
    static void makeExecutable(Path file) throws IOException {
        if (Files.isRegularFile(file) && !Files.isExecutable(file) && File.separatorChar == '/') {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
    }
}
