package io.github.jspnpm.mojo;

import io.github.jspnpm.error.Findings;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.Work;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.validate.WorkspaceRules;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Checks workspace dependencies, catalogs, cycles and a frozen lockfile, without the network and without writing. */
@Mojo(
        name = "validate",
        defaultPhase = LifecyclePhase.VALIDATE,
        threadSafe = true,
        requiresProject = false,
        configurator = ReadOnlyConfigurator.NAME)
public final class ValidateMojo extends ValidateParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        List<Project> projects = invocation.projectsInBuild();
        // The key is the one that install uses, which therefore does not repeat the rules or their warnings.
        invocation.onceFor("rules", projects, new Work<Findings>() {
            @Override
            public Findings call() throws IOException {
                return WorkspaceRules.checkWithLockfile(
                        invocation.workspace(), projects, invocation.parsedLockfile(), invocation.events());
            }
        });
    }
}
