package io.github.jspnpm.install.internal;

import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** What packing and publishing read beyond the projects' own files. */
public final class PackNeeds {
    private static final List<String> SCRIPTS =
            List.of("prepublish", "prepublishOnly", "prepack", "prepare", "postpack", "publish", "postpublish");

    private PackNeeds() {}

    /** Whether scripts or hooks run, packages are bundled, or an installed link has to tell which project is meant. */
    public static boolean nodeModules(Workspace workspace, Collection<Project> projects) {
        boolean runsScripts = !workspace.settings().get(ScriptSettings.IGNORE_SCRIPTS);
        for (Project project : projects) {
            Mapping manifest = project.manifest().document();
            if ((runsScripts
                            && !Collections.disjoint(manifest.mapping("scripts").keys(), SCRIPTS))
                    || manifest.has("bundleDependencies")
                    || manifest.has("bundledDependencies")
                    || !workspace.pnpmfiles().isEmpty()) {
                return true;
            }
            for (Project other : workspace.graph().dependencies(project)) {
                if (other.publishDirectory() != null
                        || workspace.named(other.label()).size() > 1) {
                    return true;
                }
            }
        }
        return false;
    }
}
