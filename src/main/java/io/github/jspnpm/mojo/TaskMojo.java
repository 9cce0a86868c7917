package io.github.jspnpm.mojo;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.BuildTasks;
import io.github.jspnpm.run.Resource;
import io.github.jspnpm.run.Selection;
import io.github.jspnpm.run.TaskRequest;
import io.github.jspnpm.run.TaskRunner;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A goal that runs scripts or commands, through the one scheduler of the build. */
abstract class TaskMojo extends WorkspaceMojo {
    static void perform(Invocation invocation, TaskRequest request) throws IOException {
        Workspace workspace = invocation.workspace();
        Events events = invocation.events();
        BuildTasks build = invocation.once("tasks", () -> {
            BuildTasks tasks = new BuildTasks();
            invocation.atEnd(() -> tasks.summarize(events));
            return tasks;
        });
        List<Resource> resources = Resource.readAll(workspace, invocation.entriesOfAllModules(TaskSettings.RESOURCES));
        resources.addAll(Resource.read(workspace, invocation.settings().entry(TaskSettings.RESOURCES)));
        new TaskRunner(workspace, new Toolchain(workspace, events), build, events).run(request, resources);
    }

    /** On the command line what the filters select, and in the lifecycle the module's own projects. */
    static Selection selection(Invocation invocation) throws IOException {
        Workspace workspace = invocation.workspace();
        if (invocation.isCommandLine()) {
            return Selection.ofWorkspace(workspace, invocation.projects());
        }
        Set<Project> leftToOthers = new HashSet<>();
        for (Project project : workspace.graph().withDependencies(invocation.projects())) {
            if (invocation.isInBuild(project)) {
                leftToOthers.add(project);
            }
        }
        leftToOthers.removeAll(new HashSet<>(invocation.projects()));
        return Selection.ofModule(workspace, invocation.projects(), leftToOthers);
    }
}
