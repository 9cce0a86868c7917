package io.github.jspnpm.maven;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** How a module declares this plugin. */
final class PluginUse {
    static final String KEY = "io.github.jspnpm:jspnpm-maven-plugin";

    private PluginUse() {}

    static boolean isIn(MavenProject module) {
        return module.getPlugin(KEY) != null;
    }

    /** An execution's configuration over the plugin's. A goal on the command line also sees pluginManagement. */
    static List<Xpp3Dom> configurations(MavenProject module, String executionId) {
        Plugin plugin = module.getPlugin(KEY);
        if (plugin == null && module.getPluginManagement() != null) {
            plugin = module.getPluginManagement().getPluginsAsMap().get(KEY);
        }
        List<Xpp3Dom> found = new ArrayList<>();
        if (plugin != null) {
            for (PluginExecution execution : plugin.getExecutions()) {
                if (executionId.equals(execution.getId()) && execution.getConfiguration() instanceof Xpp3Dom dom) {
                    found.add(dom);
                }
            }
            if (plugin.getConfiguration() instanceof Xpp3Dom dom) {
                found.add(dom);
            }
        }
        return found;
    }

    /** A module's folder with links resolved, as the workspace's paths are. Null for a parent from a repository. */
    static @Nullable Path folder(MavenProject module) throws IOException {
        return module.getBasedir() == null ? null : module.getBasedir().toPath().toRealPath();
    }
}
