package io.github.jspnpm.workspace;

import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for {@code pnpm-workspace.yaml} and {@code rush.json} above and below a folder. */
public final class WorkspaceFinder {
    /** Build output, installed packages, and the parts of Maven's layout that hold Java or test fixtures. */
    private static final List<String> NOT_ENTERED = List.of(
            "/node_modules",
            "/target",
            "/src/test",
            "/src/it",
            "/src/main/java",
            "/src/main/kotlin",
            "/src/main/scala");

    private WorkspaceFinder() {}

    public static boolean isWorkspace(Path folder) {
        return Files.isRegularFile(folder.resolve(Workspace.FILE)) || RushRepository.isIn(folder);
    }

    /** The nearest workspace at or above a folder, or null. A Rush repository wins over the workspace files in it. */
    public static @Nullable Path above(Path folder) {
        Path nearest = null;
        for (Path candidate = folder; candidate != null; candidate = candidate.getParent()) {
            if (RushRepository.isIn(candidate)) {
                return candidate;
            } else if (nearest == null && isWorkspace(candidate)) {
                nearest = candidate;
            }
        }
        return nearest;
    }

    /** Whether patterns, as {@code packages} has them, make a folder a project of the workspace in {@code root}. */
    public static boolean lists(Path root, List<String> patterns, Path folder) {
        return ProjectFinder.lists(patterns, FileNames.relative(root, folder));
    }

    /** The outermost workspaces below a folder, in order. Links and hidden folders are not entered. */
    public static List<Path> below(Path folder) throws IOException {
        return outermostWith(List.of(Workspace.FILE, RushRepository.FILE), folder);
    }

    /** The outermost folders at or below one that hold a file with one of these names. For jspnpm's own code. */
    public static List<Path> outermostWith(List<String> names, Path folder) throws IOException {
        List<Path> found = new ArrayList<>();
        Deque<Path> open = new ArrayDeque<>(List.of(folder));
        while (!open.isEmpty()) {
            Path parent = open.removeLast();
            List<Path> children = Files.isReadable(parent) ? FileTrees.list(parent) : List.of();
            if (holdsAny(parent, children, names)) {
                found.add(parent);
                continue;
            }
            for (Path child : children) {
                if (isSearched(child)) {
                    open.add(child);
                }
            }
        }
        Collections.sort(found);
        return found;
    }

    private static boolean holdsAny(Path folder, List<Path> children, List<String> names) {
        for (String name : names) {
            if (children.contains(folder.resolve(name))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the search enters a path. For jspnpm's own code. */
    public static boolean isSearched(Path path) throws IOException {
        String text = path.toString().replace(File.separatorChar, '/');
        for (String ending : NOT_ENTERED) {
            if (text.endsWith(ending)) {
                return false;
            }
        }
        return !text.startsWith(".", text.lastIndexOf('/') + 1) && FileTrees.isRealFolder(FileTrees.attributes(path));
    }
}
