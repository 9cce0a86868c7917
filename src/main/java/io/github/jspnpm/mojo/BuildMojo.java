package io.github.jspnpm.mojo;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.run.Resource;
import io.github.jspnpm.run.ResourceCopier;
import io.github.jspnpm.run.Selection;
import io.github.jspnpm.run.TaskRequest;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProject;

/** Runs the build scripts in dependency order, and puts the folders named by resources on the class path. */
@Mojo(name = "build", defaultPhase = LifecyclePhase.PROCESS_RESOURCES, threadSafe = true)
public final class BuildMojo extends TaskMojo {
    @Override
    public void run(Invocation invocation) throws IOException {
        invocation.checkModuleOrder();
        Workspace workspace = invocation.workspace();
        Settings settings = invocation.settings();
        List<Resource> resources = Resource.read(workspace, settings.entry(TaskSettings.RESOURCES));
        Selection selection = invocation.isCommandLine()
                ? selection(invocation)
                : Selection.withDependencies(workspace, invocation.projects(), resources);
        perform(invocation, TaskRequest.build(settings, selection));

        // On the command line a filter or a dry run may have left the folders unbuilt.
        boolean partial =
                invocation.isCommandLine() && (ProjectFilter.isSet(settings) || settings.get(PackSettings.DRY_RUN));
        if (!partial && !invocation.module().getPackaging().equals("pom")) {
            copier(invocation).copy(resources, invocation.events());
        }
    }

    private static ResourceCopier copier(Invocation invocation) {
        MavenProject module = invocation.module();
        Path target = invocation.buildDirectory();
        return new ResourceCopier(
                invocation.workspace(),
                target.resolve(module.getBuild().getOutputDirectory()).normalize(),
                module.getPackaging().equals("war")
                        ? target.resolve(module.getBuild().getFinalName()).normalize()
                        : null,
                target.resolve("maven-status/jspnpm")
                        .resolve(invocation.executionId().replace('/', '-') + ".lst"));
    }
}
