package io.github.jspnpm.maven;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.internal.SingleProjects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Finds the projects without a workspace file that the modules of a reactor could work on. */
final class SingleProjectLocator {
    private final Reactor reactor;
    private final Map<Path, List<Path>> searched = new HashMap<>();

    private final List<String> marks;

    /** @param marks the files by which such a project is known */
    SingleProjectLocator(Reactor reactor, List<String> marks) {
        this.marks = marks;
        this.reactor = reactor;
    }

    /** The project beside a module's POM, or else those below it that are no other module's. */
    List<Path> of(Path module) throws IOException {
        List<Path> own = new ArrayList<>();
        for (Path project : below(module)) {
            Path user = userOf(project);
            if (user == null || module.startsWith(user)) {
                own.add(project);
            }
        }
        return own;
    }

    /** Those that some module of the reactor works on. */
    Set<Path> ofFamily() throws IOException {
        Set<Path> found = new TreeSet<>();
        for (Path module : reactor.modules().keySet()) {
            for (Path project : below(module)) {
                if (userOf(project) != null) {
                    found.add(project);
                }
            }
        }
        return found;
    }

    /** The projects that a module's {@code resources} lead into. */
    Set<Path> namedByResources(ModuleView view) throws IOException {
        Set<Path> found = new TreeSet<>();
        for (Entry entry : view.resources()) {
            for (Path named : ResourceEntry.foldersNamedBy(entry, view.options().host())) {
                // An output folder may hold a manifest too, so this takes the outermost that is not around the module.
                Path project = null;
                for (Path next = SingleProjects.above(named);
                        next != null && !view.folder().startsWith(next);
                        next = SingleProjects.above(next.getParent())) {
                    project = next;
                }
                if (project != null && !named.startsWith(view.buildDirectory())) {
                    found.add(project.toRealPath());
                }
            }
        }
        return found;
    }

    /**
     * For a module that got no workspace because the reactor has a workspace file elsewhere: a warning, if it seems to
     * be meant to build a project of its own.
     */
    @Nullable
    Problem passedOver(ModuleView view) throws IOException {
        MavenProject module = view.module();
        for (Path project : of(view.folder())) {
            if (declaresPlugin(module) || isLocked(project)) {
                String folder = FileNames.relative(view.folder(), project);
                String path = folder.isEmpty() ? "." : folder;
                return Problem.of(
                                "JSPNPM_PROJECT_NOT_BUILT",
                                "The project in " + path + " of " + module.getArtifactId()
                                        + " is not built, because another folder of the reactor has a "
                                        + Workspace.FILE)
                        .hint("To build it, set workspaceDirectory to " + path + " in this module.");
            }
        }
        return null;
    }

    /** The module's own project if its {@code resources} call that by name, and no other. Else null. */
    @Nullable
    Path calledByResources(ModuleView view) throws IOException {
        Set<String> names = new TreeSet<>();
        for (Entry entry : view.resources()) {
            names.addAll(projectsNamedBy(entry));
        }
        List<Path> own = names.size() == 1 ? of(view.folder()) : List.of();
        Manifest manifest = own.size() == 1 ? ManifestFile.readIn(own.get(0), view.folder()) : null;
        return manifest != null && names.iterator().next().equals(manifest.name()) ? own.get(0) : null;
    }

    private static List<String> projectsNamedBy(Entry entry) {
        if (entry.value() instanceof Scalar) {
            return entry.texts();
        }
        List<String> names = new ArrayList<>();
        for (Node item : entry.value() instanceof Sequence list ? list.items() : List.of(entry.value())) {
            if ((item instanceof Mapping fields ? fields.get("project") : item) instanceof Scalar name) {
                names.add(name.text());
            }
        }
        return names;
    }

    private static boolean declaresPlugin(MavenProject module) {
        return !PluginUse.isAggregator(module) && !PluginUse.ownBlocks(module).isEmpty();
    }

    private static boolean isLocked(Path project) {
        return Files.exists(project.resolve(Lockfile.FILE_NAME));
    }

    /** Before any POM has the plugin, a goal on the command line runs in every module. */
    private @Nullable Path userOf(Path project) throws IOException {
        if (reactor.isPluginInBuild()) {
            return reactor.nearestUser(project);
        }
        MavenProject module = reactor.nearestModule(project);
        return module == null ? null : PluginUse.folder(module);
    }

    private synchronized List<Path> below(Path folder) throws IOException {
        List<Path> found = searched.get(folder);
        if (found == null) {
            found = SingleProjects.below(folder, marks);
            searched.put(folder, found);
        }
        return found;
    }
}
