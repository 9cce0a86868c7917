package io.github.jspnpm.workspace;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Glob;
import io.github.jspnpm.manifest.ManifestFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds the projects that the {@code packages} patterns name, entering only folders in which one could be. */
final class ProjectFinder {
    /** Stands for the manifest in a path, so that a pattern's closing {@code **} takes in its own folder too. */
    private static final String LEAF = "/manifest";

    private final Path root;
    private final List<Glob> exclusions = new ArrayList<>();
    private final SortedMap<String, Project> projects = new TreeMap<>();
    private final Findings findings;

    private ProjectFinder(Path root, Findings findings) {
        this.root = root;
        this.findings = findings;
    }

    /** The projects other than the root, in the order of their ids. */
    static Collection<Project> find(Settings settings, Findings findings) throws IOException {
        ProjectFinder finder = new ProjectFinder(settings.root(), findings);
        Map<String, List<Glob>> byStart = new HashMap<>();
        for (String written : patterns(settings)) {
            boolean excludes = written.startsWith("!");
            for (String pattern : Glob.expandBraces(excludes ? written.substring(1) : written)) {
                String normal = normalize(pattern);
                if (excludes) {
                    finder.exclusions.add(Glob.withDots(normal + LEAF));
                } else if (!normal.isEmpty()) {
                    String start = ascent(normal);
                    byStart.putIfAbsent(start, new ArrayList<>());
                    requireNonNull(byStart.get(start)).add(Glob.of((normal + LEAF).substring(start.length())));
                }
            }
        }
        for (Map.Entry<String, List<Glob>> start : byStart.entrySet()) {
            finder.walk(settings.root().resolve(start.getKey()).normalize(), start.getValue());
        }
        return finder.projects.values();
    }

    /** Whether patterns such as those of {@code packages} take in the folder with this id. */
    static boolean lists(List<String> patterns, String id) {
        boolean listed = false;
        for (String written : patterns) {
            boolean excludes = written.startsWith("!");
            for (String pattern : Glob.expandBraces(excludes ? written.substring(1) : written)) {
                if (excludes && Glob.withDots(normalize(pattern) + LEAF).matches(id + LEAF)) {
                    return false;
                }
                listed |= !excludes && Glob.of(normalize(pattern) + LEAF).matches(id + LEAF);
            }
        }
        return listed;
    }

    private static List<String> patterns(Settings settings) {
        Node packages = settings.workspaceFile().get("packages");
        if (packages == null) {
            boolean searchesAll = settings.dialect().has(PnpmTrait.SEARCHES_ALL_FOLDERS_BY_DEFAULT)
                    && WorkspaceFinder.isWorkspace(settings.root());
            return searchesAll ? List.of("**") : List.of();
        }
        if (!(packages instanceof Sequence list)) {
            throw invalid(packages);
        }
        for (Node item : list.items()) {
            if (!(item instanceof Scalar pattern)
                    || pattern.isNull()
                    || pattern.text().isEmpty()) {
                throw invalid(item);
            }
        }
        return list.texts();
    }

    private static JspnpmException invalid(Node where) {
        return Problem.of(
                        "ERR_PNPM_INVALID_WORKSPACE_CONFIGURATION",
                        "packages must be a list of folder patterns, none of them empty")
                .at(new Location(Workspace.FILE, where.line()))
                .hint("Write each on a line of its own, in quotes when it starts with ! or *, as in - '!**/test/**'.")
                .failure();
    }

    private static String normalize(String pattern) {
        Deque<String> names = new ArrayDeque<>();
        for (String name : pattern.split("/")) {
            if (name.equals("..") && !names.isEmpty() && !names.getLast().equals("..")) {
                names.removeLast();
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    /** The {@code ../} steps with which a pattern starts. */
    private static String ascent(String pattern) {
        int end = 0;
        while ((pattern + "/").startsWith("../", end)) {
            end += "../".length();
        }
        return (pattern + "/").substring(0, end);
    }

    private record Folder(Path path, String name) {}

    private void walk(Path start, List<Glob> globs) throws IOException {
        Deque<Folder> open = new ArrayDeque<>();
        open.add(new Folder(start, ""));
        while (!open.isEmpty()) {
            Folder folder = open.removeLast();
            String prefix = folder.name().isEmpty() ? "" : folder.name() + "/";
            if (matchesAny(globs, prefix + LEAF.substring(1))) {
                read(folder.path(), start.equals(root) ? folder.name() : FileNames.relative(root, folder.path()));
            }
            if (mayHoldProjects(globs, prefix) && isEnterable(folder.path())) {
                for (Path child : FileTrees.list(folder.path())) {
                    String name = FileNames.name(child);
                    if (!name.equals("node_modules")
                            && !name.equals("bower_components")
                            && couldMatch(globs, prefix + name)) {
                        open.add(new Folder(child, prefix + name));
                    }
                }
            }
        }
    }

    /** Whether some pattern is long enough to reach a manifest in a subfolder. */
    private static boolean mayHoldProjects(List<Glob> globs, String prefix) {
        int depth = 0;
        for (int i = 0; i < prefix.length(); i++) {
            depth += prefix.charAt(i) == '/' ? 1 : 0;
        }
        for (Glob glob : globs) {
            String pattern = glob.toString();
            boolean deep = pattern.contains("**") || pattern.split("/").length > depth + 1;
            if (deep && glob.couldMatchBelow(prefix.isEmpty() ? "" : prefix.substring(0, prefix.length() - 1))) {
                return true;
            }
        }
        return false;
    }

    /** Links are followed, unless they lead to a folder that the way here has already passed. */
    private static boolean isEnterable(Path folder) throws IOException {
        if (FileTrees.isRealFolder(FileTrees.attributes(folder))) {
            return Files.isReadable(folder);
        }
        if (!Files.isDirectory(folder)) {
            return false;
        }
        Path target = folder.toRealPath();
        for (Path above = folder.getParent(); above != null; above = above.getParent()) {
            if (above.toRealPath().equals(target)) {
                return false;
            }
        }
        return true;
    }

    private void read(Path folder, String id) throws IOException {
        Path file = id.isEmpty() || matchesAny(exclusions, id + LEAF) ? null : ManifestFile.find(folder);
        if (file != null) {
            try {
                projects.put(id, new Project(id, folder, ManifestFile.read(file, id + "/" + FileNames.name(file))));
            } catch (JspnpmException e) {
                findings.errors(e.problems());
            }
        }
    }

    private static boolean matchesAny(List<Glob> globs, String path) {
        for (Glob glob : globs) {
            if (glob.matches(path)) {
                return true;
            }
        }
        return false;
    }

    private static boolean couldMatch(List<Glob> globs, String folder) {
        for (Glob glob : globs) {
            if (glob.couldMatchBelow(folder)) {
                return true;
            }
        }
        return false;
    }
}
