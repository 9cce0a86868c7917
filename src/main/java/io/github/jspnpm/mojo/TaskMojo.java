package io.github.jspnpm.mojo;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.BuildState;
import io.github.jspnpm.mojo.internal.Phases;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.Goal;
import io.github.jspnpm.run.internal.ModuleTasks;
import io.github.jspnpm.run.internal.Shipment;
import io.github.jspnpm.run.internal.graph.Request;
import io.github.jspnpm.run.internal.graph.Scope;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A goal that runs scripts or commands, through the one scheduler of the build. */
abstract class TaskMojo extends WorkspaceMojo {
    /** @param shipment what a build copies; else null */
    static void perform(Invocation invocation, Request request, @Nullable Shipment shipment) throws IOException {
        Workspace workspace = invocation.workspace();
        Events events = invocation.events();
        List<ResourceEntry> resources =
                ResourceEntry.readAll(workspace, invocation.entriesOfAllModules(TaskSettings.RESOURCES));
        resources.addAll(ResourceEntry.read(workspace, invocation.settings().entry(TaskSettings.RESOURCES)));
        ModuleTasks tasks = BuildState.tasks(invocation);
        Toolchain toolchain = new Toolchain(workspace, events);
        BuildState.installs(invocation)
                .using(
                        invocation.moduleFolder(),
                        packages -> tasks.run(
                                new Goal(
                                        workspace,
                                        toolchain,
                                        request,
                                        resources,
                                        Phases.of(invocation),
                                        packages,
                                        events),
                                shipment));
    }

    /** On the command line what the filters select, and in the lifecycle the module's own projects. */
    static Scope scope(Invocation invocation) throws IOException {
        Workspace workspace = invocation.workspace();
        if (invocation.isCommandLine()) {
            return Scope.ofWorkspace(workspace, invocation.projects());
        }
        Set<Project> leftToOthers = new HashSet<>();
        for (Project project : workspace.graph().withDependencies(invocation.projects())) {
            if (invocation.isInBuild(project)) {
                leftToOthers.add(project);
            }
        }
        leftToOthers.removeAll(new HashSet<>(invocation.projects()));
        return Scope.ofModule(workspace, invocation.projects(), leftToOthers);
    }

    /** The first of the properties by which Surefire skips tests that is set, or null. */
    static @Nullable String propertyThatSkipsTests(Invocation invocation) {
        for (String property : List.of("skipTests", "maven.test.skip")) {
            if (Boolean.parseBoolean(invocation.property(property))) {
                return property;
            }
        }
        return null;
    }

    /** frontend-maven-plugin skips any script in these phases, and those who come from it expect that. */
    static void warnIfTestsAreSkipped(Invocation invocation, Request request) {
        String phase = invocation.phase();
        String property = propertyThatSkipsTests(invocation);
        if (property != null
                && ("test".equals(phase) || "integration-test".equals(phase))
                && !request.projects().isEmpty()) {
            invocation
                    .events()
                    .warn(Problem.of(
                                    "JSPNPM_RUNS_DESPITE_SKIP_TESTS",
                                    "The execution " + invocation.executionId() + " runs in the " + phase
                                            + " phase although " + property + " is set")
                            .hint("For tests, use the test goal with testScript. Or give the execution <skip>${"
                                    + property + "}</skip>."));
        }
    }
}
