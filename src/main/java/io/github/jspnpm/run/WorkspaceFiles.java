package io.github.jspnpm.run;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Lists the sets of files that go into a task's key, and those that come out of it. */
final class WorkspaceFiles {
    private static final Set<String> SCRIPT_EXTENSIONS =
            Set.of("js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "json");

    private final Workspace workspace;
    private final FileStates states;
    private final GitIgnore ignore;
    private final Clutter clutter;
    private final Set<String> projectFolders = new HashSet<>();
    private final Set<String> aboveProjects = new HashSet<>();

    WorkspaceFiles(Workspace workspace, FileStates states) {
        this.workspace = workspace;
        this.states = states;
        ignore = new GitIgnore(workspace.root());
        clutter = new Clutter(workspace.settings(), ignore);
        for (Project project : workspace.projects()) {
            projectFolders.add(FileNames.text(project.directory()));
            Path above = project.directory();
            while (above != null && aboveProjects.add(FileNames.text(above))) {
                above = above.getParent();
            }
        }
    }

    /** What the patterns match, apart from clutter. Git's ignored files count: generated sources are among them. */
    void addSources(PathPatterns patterns, Map<String, String> found) throws IOException {
        add(patterns, new Sources(), found);
    }

    void addSources(Path folder, Map<String, String> found) throws IOException {
        FileWalk.list(states, new PathPatterns.Rooted(folder, null), new Sources(), found);
    }

    /** What the patterns match, clutter included. */
    void addNamed(PathPatterns patterns, Map<String, String> found) throws IOException {
        add(patterns, new Everything(true), found);
    }

    /** The scripts that Maven has generated in the module around a project, such as an OpenAPI client. */
    void addGenerated(Project project, Map<String, String> found) throws IOException {
        Path module = project.directory();
        while (module != null && !Files.exists(module.resolve("pom.xml"))) {
            module = module.getParent();
        }
        if (module != null && Files.isDirectory(module.resolve("target/generated-sources"))) {
            PathPatterns generated = new PathPatterns();
            generated.add(module, "target/generated-sources");
            // The compiler writes there, after the scripts have run.
            generated.add(module, "!target/generated-sources/annotations");
            Map<String, String> all = new HashMap<>();
            addNamed(generated, all);
            for (Map.Entry<String, String> file : all.entrySet()) {
                String path = file.getKey();
                if (SCRIPT_EXTENSIONS.contains(path.substring(path.lastIndexOf('.') + 1))) {
                    found.put(path, file.getValue());
                }
            }
        }
    }

    /** The workspace's files that belong neither to a project nor to the Java side. */
    Map<String, String> shared() throws IOException {
        Map<String, String> found = new TreeMap<>();
        FileWalk.list(states, new PathPatterns.Rooted(workspace.root(), null), new Shared(), found);
        return found;
    }

    Map<String, String> outputs(PathPatterns patterns) throws IOException {
        Map<String, String> found = new TreeMap<>();
        add(patterns, new Everything(false), found);
        return found;
    }

    /**
     * For a file that changed while a task ran: the ignored path that takes it in, if the change can be put down to the
     * task and not to somebody's editor; else null.
     */
    @Nullable
    Path byProductAt(String path) throws IOException {
        Path file = FileNames.resolve(workspace.root(), path);
        return FileNames.name(file).startsWith(".env") ? null : ignore.covering(file);
    }

    private void add(PathPatterns patterns, FileWalk.Scope scope, Map<String, String> found) throws IOException {
        Map<String, String> matched = new HashMap<>();
        for (PathPatterns.Rooted pattern : patterns.included()) {
            FileWalk.list(states, pattern, scope, matched);
        }
        for (Map.Entry<String, String> file : matched.entrySet()) {
            if (!patterns.excludes(file.getKey())) {
                found.put(file.getKey(), file.getValue());
            }
        }
    }

    /** An output may hold {@code node_modules}, as a standalone server does; a project's own is never one. */
    private final class Everything implements FileWalk.Scope {
        private final boolean isInput;

        Everything(boolean isInput) {
            this.isInput = isInput;
        }

        @Override
        public boolean skips(String folder, String name, Set<String> siblings) {
            return Clutter.isNeverRead(name) && (isInput || aboveProjects.contains(folder) || name.equals(".git"));
        }

        @Override
        public boolean followsLinks() {
            return isInput;
        }
    }

    private class Sources implements FileWalk.Scope {
        @Override
        public boolean skips(String folder, String name, Set<String> siblings) throws IOException {
            return clutter.holds(folder, name, siblings);
        }

        @Override
        public boolean followsLinks() {
            return true;
        }
    }

    private final class Shared extends Sources {
        @Override
        public boolean skips(String folder, String name, Set<String> siblings) throws IOException {
            String text = folder + "/" + name;
            if (projectFolders.contains(text) || super.skips(folder, name, siblings)) {
                return true;
            } else if (aboveProjects.contains(text)) {
                return false;
            } else if ((name.equals("resources") || name.equals("webapp")) && clutter.isSourceSet(folder)) {
                return true;
            }
            Path path = FileNames.resolve(workspace.root(), text);
            return Files.isDirectory(path) && (Files.exists(path.resolve("pom.xml")) || ignore.names(path));
        }
    }
}
