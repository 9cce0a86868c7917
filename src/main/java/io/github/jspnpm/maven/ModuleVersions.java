package io.github.jspnpm.maven;

import io.github.jspnpm.maven.internal.OutsideModules;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** The version of the module that a project belongs to, whether or not Maven has read that module. */
final class ModuleVersions {
    private ModuleVersions() {}

    static String of(ModuleView view, Workspace workspace, Project project) throws IOException {
        Reactor reactor = view.reactor();
        String needed = "The version of " + project;
        Path owner = view.ownership(workspace).moduleOf(project);
        if (owner.equals(view.folder())) {
            return view.module().getVersion();
        }
        // An outside module was only taken to run the plugin. If it does not, the project belongs further up.
        for (Path folder = owner; folder != null; folder = nearestUserAbove(reactor, folder)) {
            Path pom = reactor.pomOf(folder);
            MavenProject module = reactor.modules().get(folder);
            if (module == null) {
                module = view.build()
                        .once("outside module\n" + pom, () -> OutsideModules.read(view.session(), pom, needed));
            }
            if (PluginUse.isIn(module) || !reactor.isPluginInBuild()) {
                return module.getVersion();
            }
        }
        throw OutsideModules.unknown(
                reactor.pomOf(owner), needed, "does not run this plugin, nor does a module above it");
    }

    private static @Nullable Path nearestUserAbove(Reactor reactor, Path folder) {
        Path parent = folder.getParent();
        return parent == null ? null : reactor.nearestUser(parent);
    }
}
