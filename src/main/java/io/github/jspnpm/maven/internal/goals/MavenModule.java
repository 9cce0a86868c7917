package io.github.jspnpm.maven.internal.goals;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.api.BuildModule;
import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.ModuleArchive;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.run.internal.resources.ArchiveFolders;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Answers the core library's questions about the Maven module in which a goal runs. */
final class MavenModule implements BuildModule {
    private static final Set<String> FROM_PACKAGE = Set.of("package", "verify", "install", "deploy");

    private final Invocation invocation;
    private @Nullable Map<Path, MavenProject> modulesByFolder;

    MavenModule(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Workspace workspace() {
        return invocation.workspace();
    }

    @Override
    public Path folder() {
        return invocation.moduleFolder();
    }

    @Override
    public Phase phase() {
        String phase = invocation.phase();
        if (phase == null) {
            return Phase.NONE;
        }
        String plain = withoutDecorations(phase);
        if (plain.contains("test")) {
            return Phase.TESTS;
        }
        return FROM_PACKAGE.contains(plain) || plain.contains("site") ? Phase.PACKAGE_OR_LATER : Phase.BEFORE_PACKAGE;
    }

    /** Maven 4 has a phase before and after each, and numbers them to give an order, as in {@code after:verify[100]}. */
    private static String withoutDecorations(String phase) {
        String plain = phase.replace("before:package", "prepare-package");
        int number = plain.indexOf('[');
        return plain.substring(plain.indexOf(':') + 1, number < 0 ? plain.length() : number);
    }

    @Override
    public List<Project> projects() {
        return invocation.projects();
    }

    @Override
    public List<Project> projectsInBuild() throws IOException {
        return invocation.projectsInBuild();
    }

    @Override
    public boolean isInBuild(Project project) throws IOException {
        return invocation.isInBuild(project);
    }

    /** Modules that do not use the plugin count too, so that the graph can be drawn before the POMs are changed. */
    @Override
    public String nameOfModule(Project project) throws IOException {
        MavenProject module = moduleAround(project);
        return module != null ? module.getArtifactId() : invocation.moduleOf(project);
    }

    @Override
    public @Nullable Path buildFolderOf(Project project) throws IOException {
        MavenProject module = requireNonNullElse(moduleAround(project), invocation.module());
        return module.getBasedir() == null
                ? null
                : module.getBasedir().toPath().resolve(module.getBuild().getDirectory());
    }

    @Override
    public String versionOfModule(Project project) throws IOException {
        return invocation.versionOfModule(project);
    }

    @Override
    public Path buildFolder() {
        return invocation.buildDirectory();
    }

    @Override
    public List<Path> allBuildFolders() throws IOException {
        List<Path> folders = new ArrayList<>();
        for (MavenProject module : modulesWithFolder()) {
            Path folder = module.getBasedir().toPath();
            Path target = folder.relativize(folder.resolve(module.getBuild().getDirectory()));
            folders.add(folder.toRealPath().resolve(target));
        }
        return folders;
    }

    @Override
    public List<Entry> resourcesOfAllModules() throws IOException {
        return invocation.entriesOfAllModules(TaskSettings.RESOURCES);
    }

    @Override
    public @Nullable Archive archive() {
        MavenProject module = invocation.module();
        if (module.getPackaging().equals("pom")) {
            return null;
        }
        String execution = invocation.isCommandLine()
                ? PluginUse.buildExecutionLike(module, invocation.executionId())
                : invocation.executionId();
        ArchiveFolders folders = ModuleArchive.folders(module, buildFolder());
        return new Archive(
                execution, folders.classes(), folders.webRoot(), ModuleArchive.statusFolder(buildFolder()), copy -> {
                    ArchiveFolders.Original original = folders.originals().of(copy);
                    return original == null ? null : new OwnResource(original.file(), original.filtered());
                });
    }

    @Override
    public boolean isParallel() {
        return invocation.session().isParallel();
    }

    @Override
    public Instant buildStart() {
        return invocation.session().getRequest().getStartTime().toInstant();
    }

    private synchronized @Nullable MavenProject moduleAround(Project project) throws IOException {
        if (modulesByFolder == null) {
            modulesByFolder = new HashMap<>();
            for (MavenProject module : modulesWithFolder()) {
                modulesByFolder.put(module.getBasedir().toPath().toRealPath(), module);
            }
        }
        for (Path folder = project.directory(); folder != null; folder = folder.getParent()) {
            MavenProject module = modulesByFolder.get(folder);
            if (module != null) {
                return module;
            }
        }
        return null;
    }

    /** Without a POM, Maven's stand-in project has no folder. */
    private List<MavenProject> modulesWithFolder() {
        MavenSession session = invocation.session();
        List<MavenProject> modules = new ArrayList<>();
        for (MavenProject module : requireNonNullElse(session.getAllProjects(), session.getProjects())) {
            if (module.getBasedir() != null) {
                modules.add(module);
            }
        }
        return modules;
    }
}
