package io.github.jspnpm.mojo;

import io.github.jspnpm.error.Findings;
import io.github.jspnpm.install.internal.BuildInstalls;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.Work;
import io.github.jspnpm.mojo.internal.BuildState;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.validate.WorkspaceRules;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Links the dependencies of the projects into node_modules, and first updates the lockfile if it is out of date. */
@Mojo(
        name = "install",
        defaultPhase = LifecyclePhase.GENERATE_RESOURCES,
        threadSafe = true,
        configurator = ReadOnlyConfigurator.NAME)
public final class InstallMojo extends InstallParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        List<Project> projects = invocation.projectsInBuild();
        invocation.onceFor("rules", projects, new Work<Findings>() {
            @Override
            public Findings call() {
                return WorkspaceRules.check(invocation.workspace(), projects, invocation.events());
            }
        });
        BuildState.installs(invocation)
                .install(
                        invocation.moduleFolder(),
                        new BuildInstalls.Wanted(
                                invocation.workspace(), projects, invocation.parsedLockfile(), invocation.events()));
    }
}
