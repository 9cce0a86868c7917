package io.github.jspnpm.maven;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.maven.internal.OutsideModules;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.apache.maven.project.MavenProject;

/** The version of the module that a project belongs to, whether or not Maven has read that module. */
final class ModuleVersions {
    private ModuleVersions() {}

    /** @throws JspnpmException where a build of the whole reactor could give another answer */
    static String of(ModuleView view, Workspace workspace, Project project) throws IOException {
        Reactor reactor = view.reactor();
        String needed = "The version of " + project;
        // An outside module is only taken to run the plugin. If it does not, the project belongs further up.
        Path folder = reactor.nearestUser(project.directory());
        while (folder != null) {
            MavenProject module = moduleIn(view, folder, needed);
            if (PluginUse.isIn(module) || !reactor.isPluginInBuild()) {
                return module.getVersion();
            }
            folder = folder.getParent() == null ? null : reactor.nearestUser(folder.getParent());
        }
        MavenProject adopter = reactor.modules().get(view.ownership(workspace).moduleOf(project));
        String version = (adopter == null ? view.module() : adopter).getVersion();
        // No module encloses the project, so it goes to the first of the build, which this build may lack.
        for (Path other : reactor.isPluginInBuild() ? reactor.knownFolders() : Set.<Path>of()) {
            if (!reactor.isBuilding(other) && Files.isRegularFile(reactor.pomOf(other))) {
                MavenProject module = moduleIn(view, other, needed);
                if (PluginUse.isIn(module) && !module.getVersion().equals(version)) {
                    throw OutsideModules.unknown(
                            reactor.pomOf(other),
                            needed,
                            "has another version and is not in this build, and no module encloses the project");
                }
            }
        }
        return version;
    }

    private static MavenProject moduleIn(ModuleView view, Path folder, String needed) throws IOException {
        MavenProject module = view.reactor().modules().get(folder);
        Path pom = view.reactor().pomOf(folder);
        return module != null
                ? module
                : view.build().once("outside module\n" + pom, () -> OutsideModules.read(view.session(), pom, needed));
    }
}
