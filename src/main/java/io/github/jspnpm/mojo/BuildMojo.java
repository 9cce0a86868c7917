package io.github.jspnpm.mojo;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.ModuleArchive;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.run.internal.Shipment;
import io.github.jspnpm.run.internal.graph.Request;
import io.github.jspnpm.run.internal.graph.RootTools;
import io.github.jspnpm.run.internal.graph.Scope;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.run.internal.resources.ResourceMirror;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs the build scripts in dependency order, and puts the folders named by resources on the class path. */
@Mojo(
        name = "build",
        defaultPhase = LifecyclePhase.PROCESS_RESOURCES,
        threadSafe = true,
        configurator = ReadOnlyConfigurator.NAME)
public final class BuildMojo extends BuildParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        invocation.checkModuleOrder();
        Workspace workspace = invocation.workspace();
        Settings settings = invocation.settings();
        List<ResourceEntry> resources = ResourceEntry.read(workspace, settings.entry(TaskSettings.RESOURCES));
        Scope scope = invocation.isCommandLine()
                ? scope(invocation)
                : Scope.withDependencies(
                        workspace,
                        invocation.projects(),
                        ResourceEntry.projectsOf(resources),
                        toolsInBuild(invocation));
        // On the command line a filter may leave the folders unbuilt.
        boolean copies = !(invocation.isCommandLine() && ProjectFilter.isSet(settings))
                && !invocation.module().getPackaging().equals("pom");
        perform(invocation, Request.build(settings, scope), copies ? shipment(invocation, resources) : null);
    }

    private static List<Project> toolsInBuild(Invocation invocation) throws IOException {
        Set<Project> tools = new RootTools(invocation.workspace()).all();
        List<Project> inBuild = new ArrayList<>();
        for (Project project : tools.isEmpty() ? List.<Project>of() : invocation.projectsInBuild()) {
            if (tools.contains(project) && invocation.isInBuild(project)) {
                inBuild.add(project);
            }
        }
        return inBuild;
    }

    private static Shipment shipment(Invocation invocation, List<ResourceEntry> resources) {
        ResourceMirror mirror = ModuleArchive.mirror(invocation.module(), invocation.buildDirectory());
        String execution = invocation.isCommandLine()
                ? PluginUse.buildExecutionLike(invocation.module(), invocation.executionId())
                : invocation.executionId();
        return new Shipment(
                execution,
                resources,
                mirror,
                () -> invocation.atEnd(() -> {
                    try {
                        mirror.acceptChanges(execution);
                    } catch (IOException e) {
                        invocation.events().detail("Cannot update the record of copied resources: " + e);
                    }
                }));
    }
}
