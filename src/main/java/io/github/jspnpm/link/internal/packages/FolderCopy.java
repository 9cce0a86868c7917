package io.github.jspnpm.link.internal.packages;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.packlist.Packlist;
import io.github.jspnpm.packlist.ShippedFile;
import io.github.jspnpm.store.Importer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies a local folder into {@code node_modules} as it would be published, with hard links where they work. */
public final class FolderCopy {
    private FolderCopy() {}

    public static List<ShippedFile> filesOf(LockfileFolder root, Path folder) throws IOException {
        Mapping manifest = root.manifestIn(folder);
        return root.settings().dialect().has(PnpmTrait.PACKS_WITH_OLD_FILE_RULES)
                ? Packlist.asPnpm10(folder, manifest)
                : Packlist.of(folder, manifest);
    }

    /** Makes the target hold these files and no others, in place, so that a running tool never finds it empty. */
    public static void sync(List<ShippedFile> files, Path target, Importer importer) throws IOException {
        Set<String> wanted = new HashSet<>();
        Set<String> folders = new HashSet<>();
        for (ShippedFile file : files) {
            wanted.add(file.path());
            for (int slash = file.path().indexOf('/');
                    slash > 0;
                    slash = file.path().indexOf('/', slash + 1)) {
                folders.add(file.path().substring(0, slash));
            }
        }
        removeOthers(target, wanted, folders);
        for (ShippedFile file : files) {
            Path copy = FileNames.resolve(target, file.path());
            // The link's target is inside the package, but may not be among the files that are shipped.
            Path source = file.linkTarget() == null ? file.source() : realFile(file.source());
            if (source != null && !isSameFile(source, copy)) {
                FileTrees.createParent(copy);
                importer.importFile(source, copy);
            }
        }
    }

    private static @Nullable Path realFile(Path link) throws IOException {
        return Files.isRegularFile(link) ? link.toRealPath() : null;
    }

    private static boolean isSameFile(Path source, Path copy) throws IOException {
        return Files.isRegularFile(copy, NOFOLLOW_LINKS) && Files.isSameFile(source, copy);
    }

    private static void removeOthers(Path target, Set<String> files, Set<String> folders) throws IOException {
        Deque<Path> pending = new ArrayDeque<>(FileTrees.list(target));
        while (!pending.isEmpty()) {
            Path entry = pending.pop();
            String path = FileNames.relative(target, entry);
            boolean isFolder = FileTrees.isRealFolder(FileTrees.attributes(entry));
            if (isFolder && path.equals(LayoutPaths.MODULES)) {
                continue;
            }
            if (isFolder && folders.contains(path)) {
                pending.addAll(FileTrees.list(entry));
            } else if (isFolder || !files.contains(path)) {
                FileTrees.delete(entry);
            }
        }
    }
}
