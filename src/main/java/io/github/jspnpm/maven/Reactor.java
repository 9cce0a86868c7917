package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.maven.internal.PluginUse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.ModelBase;
import org.apache.maven.model.Profile;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** The modules that Maven knows in this run, by their folders. */
final class Reactor {
    private final Map<Path, MavenProject> modules = new LinkedHashMap<>();
    private final Set<Path> building = new HashSet<>();
    private final Map<Path, Path> listed = new HashMap<>();
    private final boolean pluginInBuild;

    Reactor(MavenSession session) throws IOException {
        boolean used = false;
        for (MavenProject module : session.getProjects()) {
            building.add(PluginUse.folder(module));
            used |= PluginUse.isIn(module);
        }
        this.pluginInBuild = used;
        for (MavenProject loaded : requireNonNullElse(session.getAllProjects(), session.getProjects())) {
            for (MavenProject module = loaded; module != null; module = module.getParent()) {
                Path folder = PluginUse.folder(module);
                if (folder == null || modules.putIfAbsent(folder, module) != null) {
                    break;
                }
                noteModules(folder, module.getModel());
                for (Profile profile : module.getModel().getProfiles()) {
                    noteModules(folder, profile);
                }
            }
        }
    }

    /** All modules, those that {@code -pl} leaves out and their parents included. */
    Map<Path, MavenProject> modules() {
        return Collections.unmodifiableMap(modules);
    }

    /** The nearest module at or above a folder, whether it runs the plugin or not. */
    @Nullable
    MavenProject nearestModule(Path folder) {
        Path candidate = folder;
        while (candidate != null && !modules.containsKey(candidate)) {
            candidate = candidate.getParent();
        }
        return modules.get(candidate);
    }

    boolean isBuilding(Path module) {
        return building.contains(module);
    }

    boolean isPluginInBuild() {
        return pluginInBuild;
    }

    /**
     * The folder of the nearest module at or above a folder that runs the plugin, or null. A module that is not part
     * of this run is taken to run it, so that a build started in one module leaves its siblings' projects alone.
     */
    @Nullable
    Path nearestUser(Path folder) {
        for (Path candidate = folder; candidate != null; candidate = candidate.getParent()) {
            MavenProject module = modules.get(candidate);
            if (module == null ? isForeign(candidate) : PluginUse.isIn(module)) {
                return candidate;
            }
        }
        return null;
    }

    /** The folders of all modules that this run has read, or that one of those lists. */
    Set<Path> knownFolders() {
        Set<Path> folders = new LinkedHashSet<>(modules.keySet());
        folders.addAll(listed.keySet());
        return folders;
    }

    /** The POM of a module that is not part of this run. */
    Path pomOf(Path folder) {
        return listed.getOrDefault(folder, folder.resolve("pom.xml"));
    }

    /**
     * A POM that no module lists, such as a generated one, makes no module of its folder. Inside a module that is not
     * part of this run, the list is not known.
     */
    private boolean isForeign(Path folder) {
        if (listed.containsKey(folder)) {
            return true;
        }
        for (Path above = folder.getParent();
                above != null && (modules.containsKey(above) || !listed.containsKey(above));
                above = above.getParent()) {
            if (modules.containsKey(above)) {
                return false;
            }
        }
        return Files.isRegularFile(folder.resolve("pom.xml"));
    }

    private void noteModules(Path folder, ModelBase model) {
        for (String name : model.getModules()) {
            Path path = FileNames.resolve(folder, name).normalize();
            Path pom = name.endsWith(".xml") ? path : path.resolve("pom.xml");
            listed.put(pom.getParent(), pom);
        }
    }
}
