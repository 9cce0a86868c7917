package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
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
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;

/** Keeps a module behind the modules whose projects it needs, since those may generate JavaScript. */
final class ModuleOrder {
    private static final Set<String> GENERATING_PHASES =
            Set.of("generate-sources", "process-sources", "generate-resources", "compile", "process-classes");

    private final MavenSession session;
    private final Map<MavenProject, List<MavenProject>> added = new HashMap<>();

    ModuleOrder(MavenSession session) {
        this.session = session;
    }

    /** Maven sorts by dependencies, so each supplier is made one until the sorting is done. */
    void placeAfterSuppliers(ModuleView view, Workspace workspace) throws IOException {
        MavenProject module = view.module();
        for (MavenProject supplier : suppliers(view, workspace).keySet()) {
            if (session.getProjects().contains(supplier) && !follows(supplier, module) && !follows(module, supplier)) {
                Dependency dependency = new Dependency();
                dependency.setGroupId(supplier.getGroupId());
                dependency.setArtifactId(supplier.getArtifactId());
                dependency.setVersion(supplier.getVersion());
                List<Dependency> declared = module.getDependencies();
                declared.add(dependency);
                SessionHooks.of(session).atStart(() -> declared.remove(dependency));
                added.computeIfAbsent(module, key -> new ArrayList<>()).add(supplier);
            }
        }
    }

    /** Warns about each supplier that generates files and is not sure to have run. */
    void check(ModuleView view, Workspace workspace, Events events) throws IOException {
        MavenProject module = view.module();
        for (Map.Entry<MavenProject, Project> entry : suppliers(view, workspace).entrySet()) {
            MavenProject supplier = entry.getKey();
            boolean inBuild = session.getProjects().contains(supplier);
            if (generates(supplier) && !(inBuild && follows(module, supplier))) {
                String message = "The module " + module.getArtifactId() + " needs the project "
                        + entry.getValue().label() + " of the module " + supplier.getArtifactId()
                        + ", which may generate sources and is not built before it";
                events.warn(Problem.of("JSPNPM_MODULE_ORDER", message).hint(remedy(module, supplier, inBuild)));
            }
        }
    }

    private String remedy(MavenProject module, MavenProject supplier, boolean inBuild) {
        if (inBuild && follows(supplier, module)) {
            return "Maven must build " + module.getArtifactId() + " first. Move its projects that need "
                    + supplier.getArtifactId() + " into a module of their own.";
        }
        return "Add this to the dependencies of " + module.getArtifactId() + (inBuild ? "" : ", and build with -am")
                + ":\n<dependency><groupId>" + supplier.getGroupId() + "</groupId><artifactId>"
                + supplier.getArtifactId() + "</artifactId><version>" + supplier.getVersion()
                + "</version><type>pom</type><scope>provided</scope></dependency>";
    }

    /** The other modules that enclose what this one needs, each with one such project. */
    private static Map<MavenProject, Project> suppliers(ModuleView view, Workspace workspace) throws IOException {
        Map<MavenProject, Project> suppliers = new LinkedHashMap<>();
        for (Project project : workspace.graph().withDependencies(view.used(workspace))) {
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
                open.addAll(session.getProjectDependencyGraph().getUpstreamProjects(module, false));
                open.addAll(added.getOrDefault(module, List.of()));
            }
        }
        return reached.contains(earlier);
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
