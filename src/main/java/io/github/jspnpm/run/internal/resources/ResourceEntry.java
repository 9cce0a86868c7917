package io.github.jspnpm.run.internal.resources;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** One entry of {@code resources}: a folder that a project's build script writes, and its place in a jar or war. */
public final class ResourceEntry {
    private static final List<String> FIELDS = List.of("project", "directory", "targetPath", "includes", "excludes");
    private static final String FORM = "Write <resource><project>NAME</project><directory>dist</directory></resource>.";

    private final Project project;
    private final Path directory;
    private final @Nullable String targetPath;
    private final FileSelection selection;
    private final Location location;

    private ResourceEntry(
            Project project, Path directory, @Nullable String targetPath, FileSelection selection, Location location) {
        this.project = project;
        this.directory = directory;
        this.targetPath = targetPath;
        this.selection = selection;
        this.location = location;
    }

    /**
     * @param entry a module's value of {@code resources}, or null
     * @throws JspnpmException with all of its mistakes
     */
    public static List<ResourceEntry> read(Workspace workspace, @Nullable Entry entry) {
        Findings findings = new Findings();
        List<ResourceEntry> resources = entry == null ? List.of() : read(workspace, entry, findings);
        findings.failOnErrors();
        return resources;
    }

    /** Leaves out what is faulty or meant for another workspace, which is for each entry's own module to report. */
    public static List<ResourceEntry> readAll(Workspace workspace, List<Entry> entries) {
        List<ResourceEntry> resources = new ArrayList<>();
        for (Entry entry : entries) {
            resources.addAll(read(workspace, entry, new Findings()));
        }
        return resources;
    }

    /** The folders that an entry's value names before its workspace is known, which tell where that is. */
    public static List<Path> foldersNamedBy(Entry entry, Host host) {
        List<Path> folders = new ArrayList<>();
        for (Node item : items(entry)) {
            Mapping fields = fieldsOf(item);
            String project = fields.text("project");
            String written = project == null ? fields.text("directory") : project;
            Path folder = written == null ? null : host.resolve(entry.base(), written);
            if (folder != null && (project == null || Files.isDirectory(folder))) {
                folders.add(folder);
            }
        }
        return folders;
    }

    public static List<Project> projectsOf(List<ResourceEntry> entries) {
        List<Project> projects = new ArrayList<>();
        for (ResourceEntry entry : entries) {
            projects.add(entry.project());
        }
        return projects;
    }

    public Project project() {
        return project;
    }

    public Path directory() {
        return directory;
    }

    /** Null for wherever a server finds static files. */
    public @Nullable String targetPath() {
        return targetPath;
    }

    public Location location() {
        return location;
    }

    /** Whether the patterns let a file in the folder through. */
    boolean takes(Path file) {
        return selection.takes(FileNames.relative(directory, file));
    }

    boolean excludes(Path path) {
        return selection.excludes(FileNames.relative(directory, path));
    }

    private static List<ResourceEntry> read(Workspace workspace, Entry entry, Findings findings) {
        List<ResourceEntry> resources = new ArrayList<>();
        for (Node item : items(entry)) {
            try {
                resources.add(one(workspace, entry, fieldsOf(item)));
            } catch (JspnpmException e) {
                findings.errors(e.problems());
            }
        }
        return resources;
    }

    private static Mapping fieldsOf(Node item) {
        return item instanceof Scalar name
                ? Mapping.EMPTY.with("project", name)
                : item instanceof Mapping mapping ? mapping : Mapping.EMPTY;
    }

    private static List<Node> items(Entry entry) {
        Node value = entry.value();
        if (value instanceof Scalar) {
            return Sequence.ofTexts(entry.texts()).items();
        }
        return value instanceof Sequence list ? list.items() : List.of(value);
    }

    private static ResourceEntry one(Workspace workspace, Entry entry, Mapping fields) {
        for (String key : fields.keys()) {
            boolean isList = key.equals("includes") || key.equals("excludes");
            if (!FIELDS.contains(key) || (!isList && fields.text(key) == null)) {
                throw mistake(
                        entry,
                        "A resource cannot have " + key + " in this form",
                        Spelling.suggestion(key, FIELDS) + FORM);
            }
        }
        String name = fields.text("project");
        String folder = fields.text("directory");
        String target = fields.text("targetPath");
        if (target != null && ("/" + target.replace('\\', '/') + "/").contains("/../")) {
            throw mistake(
                    entry,
                    "The targetPath " + target + " leaves the archive",
                    "Give a path such as META-INF/resources.");
        } else if (name == null && folder == null) {
            throw mistake(entry, "A resource needs a project", FORM);
        }
        FileSelection selection = selectionOf(entry, fields);
        Host host = workspace.settings().host();
        if (name == null) {
            Path directory = host.resolve(entry.base(), requireNonNull(folder));
            return new ResourceEntry(
                    around(workspace, entry, directory), directory, target, selection, entry.location());
        }
        Project project = named(workspace, entry, name);
        Path directory = host.resolve(project.directory(), folder == null ? "dist" : folder);
        if (project.directory().startsWith(directory)) {
            throw mistake(
                    entry,
                    "The directory " + folder + " takes in all of " + project,
                    "Name the folder that its build script writes.");
        }
        return new ResourceEntry(project, directory, target, selection, entry.location());
    }

    private static FileSelection selectionOf(Entry entry, Mapping fields) {
        try {
            return new FileSelection(patterns(entry, fields, "include"), patterns(entry, fields, "exclude"));
        } catch (PatternSyntaxException e) {
            throw mistake(entry, "%regex[" + e.getPattern() + "] is no regular expression", e.getDescription() + ".");
        }
    }

    /** @param item the name of one element of the list */
    private static List<String> patterns(Entry entry, Mapping fields, String item) {
        Node value = fields.get(item + "s");
        if (value == null) {
            return List.of();
        } else if (value instanceof Scalar text) {
            return text.text().startsWith("%regex[")
                    ? List.of(text.text())
                    : List.of(text.text().split("[,\n]"));
        } else if (value instanceof Sequence list
                && list.texts().size() == list.items().size()) {
            return list.texts();
        }
        throw mistake(
                entry,
                "The " + item + "s of a resource must be a list of patterns",
                "Write each as <" + item + ">PATTERN</" + item + ">.");
    }

    private static Project named(Workspace workspace, Entry entry, String name) {
        List<Project> namesakes = workspace.named(name);
        if (namesakes.size() > 1) {
            throw mistake(
                    entry,
                    "Several projects are named " + name,
                    "Give its folder, such as " + namesakes.get(0).id() + ".");
        } else if (namesakes.size() == 1) {
            return namesakes.get(0);
        }
        for (Path base : List.of(entry.base(), workspace.root())) {
            Project project = workspace.projectIn(workspace.settings().host().resolve(base, name));
            if (project != null) {
                return project;
            }
        }
        throw mistake(
                entry,
                "resources names " + name + ", which is no project of the workspace",
                Spelling.suggestion(name, workspace.names()) + "Give a project's name or its folder.");
    }

    /** The project that writes a folder: the one that it lies in, or for Maven's build folder the only one that builds. */
    private static Project around(Workspace workspace, Entry entry, Path directory) {
        List<Project> builders = new ArrayList<>();
        for (Project project : workspace.projects()) {
            if (project.manifest().scripts().containsKey(workspace.settings().get(TaskSettings.BUILD_SCRIPT))) {
                builders.add(project);
            }
        }
        boolean underTarget = FileNames.relative(entry.base(), directory).matches("(.*/)?target(/.*)?");
        for (Path folder = directory.getParent(); folder != null; folder = folder.getParent()) {
            Project project = workspace.projectIn(folder);
            if (project == null && Files.exists(folder.resolve("package.json")) && !underTarget) {
                // The root's script does not build a package that the workspace leaves out. But it may have written
                // one.
                if (!isInRootsOutput(workspace, folder)) {
                    break;
                }
            } else if (project != null
                    && (!project.isRoot()
                            || builders.contains(project)
                            || workspace.projects().size() == 1
                            || (folder.equals(directory.getParent()) && !underTarget))) {
                return project;
            }
        }
        if (underTarget && builders.size() == 1) {
            return builders.get(0);
        }
        throw mistake(
                entry,
                "The directory " + workspace.label(directory) + " lies in no project",
                "Name the project that writes it in <project>, or the workspace that it lies in with workspaceDirectory.");
    }

    private static boolean isInRootsOutput(Workspace workspace, Path folder) {
        return workspace.label(folder).matches("(dist|build|out|\\.\\w+)(/.*)?");
    }

    private static JspnpmException mistake(Entry entry, String message, String remedy) {
        return Problem.of("JSPNPM_INVALID_RESOURCE", message)
                .at(entry.location())
                .hint(remedy)
                .failure();
    }
}
