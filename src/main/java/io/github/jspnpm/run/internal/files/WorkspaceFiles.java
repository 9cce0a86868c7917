package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lists the sets of files that tasks read and write, each by absolute path. Outside the looks that a survey remembers, a call looks at the disk. */
public final class WorkspaceFiles {
    /** The ending of the files in which TypeScript notes what it has already written. */
    public static final String BUILD_INFO = ".tsbuildinfo";

    /** The report that {@code reportSummary} asks for. */
    public static final String SUMMARY = "pnpm-exec-summary.json";

    /** The ending of the lists that {@code taskInputsDir} asks for. */
    public static final String INPUT_LIST = ".task-inputs.txt";

    private static final List<String> USUAL_OUTPUT_FOLDERS = List.of("target", "dist", "build", "out");

    private final Workspace workspace;
    private final Witness witness;
    private final GitIgnore ignore;
    private final NonInputs nonInputs;
    private final Set<String> projectFolders = new HashSet<>();
    private final Set<String> aboveProjects = new HashSet<>();

    WorkspaceFiles(Workspace workspace, Witness witness) {
        this.witness = witness;
        this.workspace = workspace;
        ignore = new GitIgnore(workspace.root());
        nonInputs = new NonInputs(workspace, ignore);
        for (Project project : workspace.projects()) {
            projectFolders.add(FileNames.text(project.directory()));
            Path above = project.directory();
            while (above != null && aboveProjects.add(FileNames.text(above))) {
                above = above.getParent();
            }
        }
    }

    public GitIgnore gitIgnore() {
        return ignore;
    }

    public Path path(String absolute) {
        return FileNames.resolve(workspace.root(), absolute);
    }

    /** What the patterns match, apart from {@link NonInputs}. Git's ignored files count: some are generated sources. */
    public SortedMap<String, FileStamp> sources(PathPatterns patterns) throws IOException {
        return list(patterns, new Sources());
    }

    public SortedMap<String, FileStamp> sources(Path folder) throws IOException {
        return list(folder, new Sources());
    }

    /** What the patterns match, by-products and Maven's files included. */
    public SortedMap<String, FileStamp> named(PathPatterns patterns) throws IOException {
        return list(patterns, new Everything(true));
    }

    /** The files of CI services that a project's scripts name, such as a helper in {@code .github/scripts}. */
    public SortedMap<String, FileStamp> ofCiNamedBy(Project project) throws IOException {
        PathPatterns named = new PathPatterns();
        for (String script : project.manifest().scripts().values()) {
            for (String name : NonInputs.OF_CI) {
                if (script.contains(name)) {
                    named.addFolder(workspace.root().resolve(name));
                }
            }
        }
        return named(named);
    }

    /** The files of a package in {@code node_modules}, without the packages inside it. */
    public SortedMap<String, FileStamp> installed(Path folder) throws IOException {
        return list(folder, new Everything(true));
    }

    /** The scripts that Maven has generated in the module around a project, such as an OpenAPI client. */
    public SortedMap<String, FileStamp> generated(Project project) throws IOException {
        Path module = project.directory();
        while (module != null && !isWatchedModule(module)) {
            module = module.getParent();
        }
        if (module == null) {
            return new TreeMap<>();
        }
        witness.looksAt(module.resolve("target/generated-sources"));
        if (!Files.isDirectory(module.resolve("target/generated-sources"))) {
            return new TreeMap<>();
        }
        PathPatterns generated = new PathPatterns();
        generated.add(module, "target/generated-sources");
        // The compiler writes there, after the scripts have run.
        generated.add(module, "!target/generated-sources/annotations");
        SortedMap<String, FileStamp> found = named(generated);
        found.keySet().removeIf(path -> !NonInputs.isScript(path));
        return found;
    }

    /** The workspace's files that belong neither to a project nor to the Java side. */
    public SortedMap<String, FileStamp> shared() throws IOException {
        return list(workspace.root(), new Shared());
    }

    /** Files, links and folders. */
    public SortedMap<String, FileStamp> outputs(PathPatterns patterns) throws IOException {
        return list(patterns, new Everything(false));
    }

    /** What a project offers beside its sources: scripts' files in its {@code target}, and all that its manifest names. */
    public SortedMap<String, FileStamp> built(Project project) throws IOException {
        PathPatterns places = new PathPatterns();
        if (isWatchedModule(project.directory())) {
            places.addFolder(project.directory().resolve("target"));
        }
        for (String entryPoint : EntryFolders.of(project.manifest())) {
            String top = entryPoint.substring(0, (entryPoint + "/").indexOf('/'));
            // Any other lies among the sources.
            if (top.equals("target") || (top.startsWith(".") && !top.equals("."))) {
                places.add(project.directory(), entryPoint);
            }
        }
        return results(places);
    }

    /** The folders outside a project into which its scripts are likely to write, such as its module's {@code target}. */
    public List<Path> outputFoldersAround(Project project) {
        List<Path> folders = new ArrayList<>();
        Path folder = project.directory();
        while (folder.getParent() != null && !(workspace.root().startsWith(folder) && isModule(folder))) {
            folder = folder.getParent();
            boolean inside = folder.startsWith(workspace.root());
            for (String name :
                    inside ? USUAL_OUTPUT_FOLDERS : isModule(folder) ? List.of("target") : List.<String>of()) {
                if (!aboveProjects.contains(FileNames.text(folder.resolve(name)))) {
                    folders.add(folder.resolve(name));
                }
            }
        }
        return folders;
    }

    /** The files and links that the patterns match, apart from what Maven has made. */
    public SortedMap<String, FileStamp> results(PathPatterns patterns) throws IOException {
        SortedMap<String, FileStamp> found = list(patterns, new Results());
        for (Iterator<FileStamp> stamps = found.values().iterator(); stamps.hasNext(); ) {
            if (stamps.next().isFolder()) {
                stamps.remove();
            }
        }
        return found;
    }

    /** Those of the paths at which there is something. */
    public SortedMap<String, FileStamp> existing(Collection<String> paths) throws IOException {
        SortedMap<String, FileStamp> found = new TreeMap<>();
        for (String path : paths) {
            witness.looksAt(path(path));
            FileStamp stamp = FileStamp.of(path(path));
            if (stamp != null) {
                found.put(path, stamp);
            }
            if (stamp != null && stamp.hardLinked()) {
                witness.sawLink(path(path), stamp);
            }
        }
        return found;
    }

    /** A project's {@link #BUILD_INFO} files, wherever TypeScript is usually told to keep them. */
    public List<String> buildInfo(Project project) throws IOException {
        List<String> found = new ArrayList<>();
        for (String name : List.of("", "node_modules/.cache", "node_modules/.tmp")) {
            Path folder = project.directory().resolve(name);
            if (!Files.isDirectory(folder)) {
                continue;
            }
            for (Map.Entry<String, FileStamp> file :
                    witness.atOnce(() -> list(folder, new BuildInfo())).entrySet()) {
                if (file.getKey().endsWith(BUILD_INFO) && !file.getValue().isFolder()) {
                    found.add(file.getKey());
                }
            }
        }
        return found;
    }

    /** Whether nobody keeps files of their own where this one lies: under {@code target}, or in an ignored folder. */
    public boolean isInScratchFolder(String file) throws IOException {
        for (int at = file.indexOf("/target/"); at >= 0; at = file.indexOf("/target/", at + 1)) {
            String owner = file.substring(0, at);
            if (projectFolders.contains(owner) || isModule(path(owner + "/"))) {
                return true;
            }
        }
        return ignore.coversFolderOf(path(file));
    }

    private boolean isWatchedModule(Path folder) throws IOException {
        witness.looksAt(folder.resolve("pom.xml"));
        return isModule(folder);
    }

    static boolean isModule(Path folder) {
        return PlainFiles.isFile(folder.resolve("pom.xml"));
    }

    private SortedMap<String, FileStamp> list(Path top, FileWalk.Filter filter) throws IOException {
        SortedMap<String, FileStamp> found = new TreeMap<>();
        FileWalk.list(new PathPatterns.Rooted(top, null), filter, witness, found);
        return found;
    }

    private SortedMap<String, FileStamp> list(PathPatterns patterns, FileWalk.Filter filter) throws IOException {
        SortedMap<String, FileStamp> found = new TreeMap<>();
        for (PathPatterns.Rooted pattern : patterns.included()) {
            FileWalk.list(pattern, filter, witness, found);
        }
        PathPatterns exclusions = patterns.exclusions();
        if (filter.listsInputs()) {
            exclusions.removeFrom(found);
        } else if (!exclusions.included().isEmpty()) {
            found.keySet().removeIf(exclusions::matches);
        }
        return found;
    }

    /** An output may hold {@code node_modules}, as a standalone server does; a project's own is never one. */
    private class Everything implements FileWalk.Filter {
        private final boolean inputs;

        Everything(boolean inputs) {
            this.inputs = inputs;
        }

        @Override
        public boolean skips(String folder, String name, Set<String> siblings) {
            return NonInputs.isNeverRead(name)
                    && (inputs || aboveProjects.contains(folder) || name.equals(".git") || name.equals(".DS_Store"));
        }

        @Override
        public boolean listsInputs() {
            return inputs;
        }
    }

    private final class Results extends Everything {
        Results() {
            super(false);
        }

        @Override
        public boolean skips(String folder, String name, Set<String> siblings) {
            return NonInputs.isNeverRead(name)
                    || name.endsWith(BUILD_INFO)
                    || name.endsWith(INPUT_LIST)
                    || nonInputs.isMavenProduct(folder, name);
        }
    }

    private final class BuildInfo extends Everything {
        BuildInfo() {
            super(false);
        }

        @Override
        public boolean skips(String folder, String name, Set<String> siblings) {
            return !name.endsWith(BUILD_INFO)
                    && (NonInputs.isNeverRead(name)
                            || projectFolders.contains(folder + "/" + name)
                            || (!name.equals("classes") && nonInputs.isMavenProduct(folder, name)));
        }
    }

    private class Sources implements FileWalk.Filter {
        @Override
        public boolean skips(String folder, String name, Set<String> siblings) throws IOException {
            return nonInputs.holds(folder, name, siblings);
        }

        @Override
        public boolean listsInputs() {
            return true;
        }
    }

    private final class Shared extends Sources {
        @Override
        public boolean skips(String folder, String name, Set<String> siblings) throws IOException {
            String text = folder + "/" + name;
            if (projectFolders.contains(text) || super.skips(folder, name, siblings)) {
                return true;
            }
            return (name.equals("resources") || name.equals("webapp"))
                    && !aboveProjects.contains(text)
                    && nonInputs.isSourceSet(folder);
        }

        @Override
        public boolean skipsFolder(Path folder, String text) throws IOException {
            return !aboveProjects.contains(text)
                    && ((isModule(folder) && isWatchedModule(folder)) || ignore.names(folder));
        }
    }
}
