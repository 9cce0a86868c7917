package io.github.jspnpm.benchmark;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;

/** What all scenarios of one benchmark share. */
record Bench(Path work, Mirror mirror, Path pnpm, String pnpmVersion, int runs) {
    /** An empty folder. */
    Path fresh(String name) throws IOException {
        Path folder = work.resolve(name);
        FileTrees.delete(folder);
        return Files.createDirectories(folder);
    }

    /** Has pnpm write a workspace's lockfile. */
    void lock(Path root) throws IOException {
        Processes.output(
                root,
                List.of(
                        pnpm.toString(),
                        "install",
                        "--lockfile-only",
                        "--config.registry=" + mirror.url(),
                        "--config.cache-dir=" + fresh("generator-cache"),
                        "--config.pm-on-fail=ignore",
                        "--config.update-notifier=false"));
    }

    /** Copies a workspace without what tools have put into it. */
    static void copy(Path source, Path target) throws IOException {
        Files.createDirectories(target);
        for (Path entry : FileTrees.list(source)) {
            String name = FileNames.name(entry);
            if (Set.of("node_modules", "target", ".git").contains(name)) {
                continue;
            }
            if (FileTrees.isRealFolder(FileTrees.attributes(entry))) {
                copy(entry, target.resolve(name));
            } else {
                Files.copy(entry, target.resolve(name), NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
    }

    /** Deletes everything of this name below a folder. */
    static void deleteAll(Path folder, String name) throws IOException {
        for (Path entry : FileTrees.list(folder)) {
            if (FileNames.name(entry).equals(name)) {
                FileTrees.delete(entry);
            } else if (FileTrees.isRealFolder(FileTrees.attributes(entry))) {
                deleteAll(entry, name);
            }
        }
    }
}
