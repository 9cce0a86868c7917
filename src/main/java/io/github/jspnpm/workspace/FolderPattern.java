package io.github.jspnpm.workspace;

import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.Glob;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The folder part of a selector: a glob that is written from the workspace's root. */
final class FolderPattern {
    private final Workspace workspace;
    private final List<String> literals = new ArrayList<>();
    private final List<Glob> globs = new ArrayList<>();

    FolderPattern(Workspace workspace, String written) {
        this.workspace = workspace;
        for (String alternative : Glob.expandBraces(written.replace('\\', '/'))) {
            String pattern = fromRoot(alternative);
            // Brackets and parentheses are also common in the names of folders.
            literals.add(pattern);
            globs.add(Glob.of(pattern));
            if (pattern.endsWith("/**") || pattern.equals("**")) {
                globs.add(Glob.of(pattern.substring(0, Math.max(0, pattern.length() - 3))));
            }
        }
    }

    List<Project> projects() {
        boolean withSubfolders = workspace.settings().get(WorkspaceSettings.LEGACY_DIR_FILTERING);
        List<Project> matches = new ArrayList<>();
        for (Project project : workspace.projects()) {
            String folder = project.isRoot() ? "" : project.id();
            if (withSubfolders ? covers(folder) : matches(folder)) {
                matches.add(project);
            }
        }
        return matches;
    }

    /** Whether a path from the root, or a folder above it, matches. */
    boolean covers(String path) {
        for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
            if (matches(path.substring(0, end))) {
                return true;
            }
        }
        return !path.startsWith("../") && matches("");
    }

    private boolean matches(String folder) {
        for (Glob glob : globs) {
            if (folder.isEmpty() ? glob.toString().isEmpty() : glob.matches(folder)) {
                return true;
            }
        }
        return literals.contains(folder);
    }

    /** Resolves dots as text, since a glob need not be a valid path. The root itself is the empty string. */
    private String fromRoot(String pattern) {
        List<String> root = List.of(FileNames.text(workspace.root()).split("/"));
        boolean absolute = pattern.startsWith("/") || pattern.startsWith(":/", 1);
        List<String> names = new ArrayList<>(absolute ? List.of() : root);
        for (String name : pattern.split("/", -1)) {
            if (name.equals("..") && names.size() > 1) {
                names.remove(names.size() - 1);
            } else if (names.isEmpty() || !(name.isEmpty() || name.equals("."))) {
                names.add(name);
            }
        }
        int shared = 0;
        while (shared < Math.min(root.size(), names.size()) && root.get(shared).equals(names.get(shared))) {
            shared++;
        }
        List<String> way = new ArrayList<>(Collections.nCopies(root.size() - shared, ".."));
        way.addAll(names.subList(shared, names.size()));
        return String.join("/", way);
    }
}
