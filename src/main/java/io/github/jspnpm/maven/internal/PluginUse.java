package io.github.jspnpm.maven.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.model.BuildBase;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Profile;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** How a module declares this plugin. */
public final class PluginUse {
    public static final String KEY = "io.github.jspnpm:jspnpm-maven-plugin";

    private PluginUse() {}

    public static boolean isIn(MavenProject module) {
        return module.getPlugin(KEY) != null;
    }

    /** Maven 4 lists subprojects apart from modules, but collects both. */
    public static boolean isAggregator(MavenProject module) {
        return !module.getModules().isEmpty()
                || !requireNonNullElse(module.getCollectedProjects(), List.of()).isEmpty();
    }

    /** An execution's configuration over the plugin's. A goal on the command line also sees pluginManagement. */
    public static List<Xpp3Dom> configurations(MavenProject module, String executionId) {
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

    /** The executions that run a goal in some phase. */
    public static List<PluginExecution> executionsOf(MavenProject module, String goal) {
        Plugin plugin = module.getPlugin(KEY);
        List<PluginExecution> found = new ArrayList<>();
        for (PluginExecution execution : plugin == null ? List.<PluginExecution>of() : plugin.getExecutions()) {
            if (execution.getGoals().contains(goal) && !"none".equals(execution.getPhase())) {
                found.add(execution);
            }
        }
        return found;
    }

    /** The element that gives an option to an execution, or null. */
    public static @Nullable Xpp3Dom option(MavenProject module, String executionId, String name) {
        for (Xpp3Dom configuration : configurations(module, executionId)) {
            if (configuration.getChild(name) != null) {
                return configuration.getChild(name);
            }
        }
        return null;
    }

    /** For {@code build} on the command line: the lifecycle's execution with the same resources, or else its own id. */
    public static String buildExecutionLike(MavenProject module, String executionId) {
        String resources = String.valueOf(option(module, executionId, "resources"));
        for (PluginExecution execution : executionsOf(module, "build")) {
            if (resources.equals(String.valueOf(option(module, execution.getId(), "resources")))) {
                return execution.getId();
            }
        }
        return executionId;
    }

    /** The plugin's blocks in the module's own POM and its active profiles, without what the module inherits. */
    public static List<Plugin> ownBlocks(MavenProject module) {
        List<@Nullable BuildBase> builds = new ArrayList<>();
        builds.add(
                requireNonNullElse(module.getOriginalModel(), module.getModel()).getBuild());
        for (Profile profile : module.getActiveProfiles()) {
            builds.add(profile.getBuild());
        }
        List<Plugin> blocks = new ArrayList<>();
        for (BuildBase build : builds) {
            if (build != null) {
                blocks.addAll(build.getPlugins());
                blocks.addAll(
                        build.getPluginManagement() == null
                                ? List.of()
                                : build.getPluginManagement().getPlugins());
            }
        }
        blocks.removeIf(block -> !KEY.endsWith(":" + block.getArtifactId()));
        return blocks;
    }

    /** Whether the module's own POM gives an option, to the plugin or to an execution. */
    public static boolean givesItself(MavenProject module, String name) {
        for (Plugin block : ownBlocks(module)) {
            List<ConfigurationContainer> containers = new ArrayList<>(block.getExecutions());
            containers.add(block);
            for (ConfigurationContainer container : containers) {
                if (container.getConfiguration() instanceof Xpp3Dom dom && dom.getChild(name) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A module's folder with links resolved, as the workspace's paths are. Null for a parent from a repository. */
    public static @Nullable Path folder(MavenProject module) throws IOException {
        return module.getBasedir() == null ? null : module.getBasedir().toPath().toRealPath();
    }
}
