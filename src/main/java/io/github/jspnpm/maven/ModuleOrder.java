package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.maven.internal.Upstream;
import io.github.jspnpm.run.internal.graph.RootTools;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.ProjectDependencyGraph;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Keeps a module behind the modules whose projects it needs, since those may generate JavaScript. */
final class ModuleOrder {
    /** The first phase that Maven 4's concurrent builder starts after the module's sources and those of its dependencies. */
    static final String AFTER_GENERATORS = "ready";

    private static final Set<String> GENERATING_PHASES =
            Set.of("generate-sources", "process-sources", "generate-resources", "compile", "process-classes");

    private final List<MavenProject> inBuild;
    private final @Nullable ProjectDependencyGraph graph;
    private final Map<MavenProject, List<MavenProject>> added = new HashMap<>();

    private final Set<MavenProject> awaitingGenerator = new HashSet<>();
    private @Nullable Upstream upstream;

    /** @param graph that of the modules, or null to work it out from their POMs, as in an IDE, which has none */
    ModuleOrder(List<MavenProject> inBuild, @Nullable ProjectDependencyGraph graph) {
        this.inBuild = inBuild;
        this.graph = graph;
    }

    /** Maven sorts by dependencies, so each supplier is made one until {@link #undo}. */
    void placeAfterSuppliers(ModuleView view, Workspace workspace) throws IOException {
        MavenProject module = view.module();
        Set<Project> used = view.used(workspace);
        Set<Project> tools = new RootTools(workspace).all();
        if (!tools.containsAll(used)) {
            used.addAll(tools);
        }
        for (MavenProject supplier : suppliers(view, workspace, used).keySet()) {
            if (generates(supplier)) {
                awaitingGenerator.add(module);
            }
            if (inBuild.contains(supplier) && !follows(supplier, module) && !follows(module, supplier)) {
                module.getDependencies().add(dependencyOn(supplier));
                added.computeIfAbsent(module, key -> new ArrayList<>()).add(supplier);
            }
        }
    }

    private static Dependency dependencyOn(MavenProject supplier) {
        Dependency dependency = new Dependency();
        dependency.setGroupId(supplier.getGroupId());
        dependency.setArtifactId(supplier.getArtifactId());
        dependency.setVersion(supplier.getVersion());
        return dependency;
    }

    /** Maven 4 hands out a new object for a dependency each time. */
    private static void remove(MavenProject module, Dependency dependency) {
        List<Dependency> kept = new ArrayList<>(module.getDependencies());
        kept.removeIf(other -> other.getManagementKey().equals(dependency.getManagementKey())
                && Objects.equals(other.getVersion(), dependency.getVersion()));
        module.setDependencies(kept);
    }

    static boolean isConcurrent(MavenSession session) {
        return "concurrent".equals(session.getRequest().getBuilderId());
    }

    /** Whether the module, or one that was found to supply it, may generate sources. */
    boolean awaitsGenerator(MavenProject module) {
        return generates(module) || awaitingGenerator.contains(module);
    }

    /** The concurrent builder works on the resources of all modules at once, beside the generators. */
    static void checkConcurrent(ModuleView view, Workspace workspace, String phase) throws IOException {
        if (!isConcurrent(view.session()) || !phase.matches("(?!.*test).*sources.*")) {
            return;
        }
        List<MavenProject> sources =
                new ArrayList<>(suppliers(view, workspace, view.used(workspace)).keySet());
        sources.add(view.module());
        for (MavenProject source : sources) {
            if (generates(source)) {
                throw Problem.of(
                                "JSPNPM_MODULE_ORDER",
                                "The module " + source.getArtifactId()
                                        + " may generate sources, and the concurrent builder does not wait for them in the phase "
                                        + phase)
                        .hint("Give this execution <phase>" + AFTER_GENERATORS
                                + "</phase>, or build without -b concurrent.")
                        .failure();
            }
        }
    }

    boolean hasMovedAny() {
        return !added.isEmpty();
    }

    /** Takes the added dependencies out of the modules again. */
    void undo() {
        added.forEach((module, suppliers) -> suppliers.forEach(supplier -> remove(module, dependencyOn(supplier))));
    }

    /** Warns about each supplier that generates files and is not sure to have run. */
    void check(ModuleView view, Workspace workspace, Events events) throws IOException {
        MavenProject module = view.module();
        for (Map.Entry<MavenProject, Project> entry :
                suppliers(view, workspace, view.used(workspace)).entrySet()) {
            MavenProject supplier = entry.getKey();
            boolean built = inBuild.contains(supplier);
            if (generates(supplier) && !(built && follows(module, supplier))) {
                String message = "The module " + module.getArtifactId() + " needs the project "
                        + entry.getValue().label() + " of the module " + supplier.getArtifactId()
                        + ", which may generate sources and is not built before it";
                events.warn(Problem.of("JSPNPM_MODULE_ORDER", message).hint(remedy(module, supplier, built)));
            }
        }
    }

    private String remedy(MavenProject module, MavenProject supplier, boolean built) {
        if (built && follows(supplier, module)) {
            return "Maven must build " + module.getArtifactId() + " first. Move its projects that need "
                    + supplier.getArtifactId() + " into a module of their own.";
        }
        return "Add this to the dependencies of " + module.getArtifactId() + (built ? "" : ", and build with -am")
                + ":\n<dependency><groupId>" + supplier.getGroupId() + "</groupId><artifactId>"
                + supplier.getArtifactId() + "</artifactId><version>" + supplier.getVersion()
                + "</version><type>pom</type><scope>provided</scope></dependency>";
    }

    /** The other modules that enclose what this one needs, each with one such project. */
    private static Map<MavenProject, Project> suppliers(ModuleView view, Workspace workspace, Set<Project> used) {
        Map<MavenProject, Project> suppliers = new LinkedHashMap<>();
        for (Project project : workspace.graph().withDependencies(used)) {
            MavenProject supplier = view.reactor().nearestModule(project.directory());
            if (supplier != null && !supplier.equals(view.module())) {
                suppliers.putIfAbsent(supplier, project);
            }
        }
        return suppliers;
    }

    private boolean follows(MavenProject later, MavenProject earlier) {
        Set<MavenProject> reached = new HashSet<>();
        Deque<MavenProject> open = new ArrayDeque<>(List.of(later));
        while (!open.isEmpty() && !reached.contains(earlier)) {
            MavenProject module = open.remove();
            if (reached.add(module)) {
                open.addAll(upstreamOf(module));
                open.addAll(added.getOrDefault(module, List.of()));
            }
        }
        return reached.contains(earlier);
    }

    private List<MavenProject> upstreamOf(MavenProject module) {
        if (graph != null) {
            return graph.getUpstreamProjects(module, false);
        } else if (upstream == null) {
            upstream = new Upstream(inBuild);
        }
        return upstream.of(module);
    }

    /** A guess from the POM alone: asking each plugin for its goals' phases would mean loading it. */
    private static boolean generates(MavenProject module) {
        for (Plugin plugin : module.getBuildPlugins()) {
            for (PluginExecution execution : plugin.getExecutions()) {
                boolean early = execution.getPhase() == null
                        ? (plugin.getArtifactId() + execution.getGoals()).contains("gen")
                        : GENERATING_PHASES.contains(execution.getPhase());
                if (early
                        && !plugin.getKey().equals(PluginUse.KEY)
                        && !requireNonNullElse(execution.getId(), "").startsWith("default-")) {
                    return true;
                }
            }
        }
        return false;
    }
}
