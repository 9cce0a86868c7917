package io.github.jspnpm.mojo;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.pack.Packer;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.publish.Ledger;
import io.github.jspnpm.publish.VersionPlan;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.maven.project.MavenProject;

/** What {@code pack}, {@code publish} and {@code version} take from the Maven build. */
final class Releases {
    private Releases() {}

    static Packer.Request request(Invocation invocation) throws IOException {
        Settings settings = invocation.settings();
        List<Path> buildFolders = new ArrayList<>();
        for (MavenProject module : modules(invocation)) {
            if (module.getBasedir() != null) {
                Path folder = module.getBasedir().toPath();
                Path target = folder.relativize(folder.resolve(module.getBuild().getDirectory()));
                buildFolders.add(folder.toRealPath().resolve(target));
            }
        }
        boolean replaced = settings.get(PackSettings.VERSION_FROM_POM) || settings.isSet(PackSettings.NEW_VERSION);
        // Other modules' projects need their versions too, since they appear in this module's manifests.
        ReleaseVersions versions = replaced ? versions(invocation, selection(invocation)) : ReleaseVersions.NONE;
        return new Packer.Request(invocation.buildDirectory(), buildFolders, versions);
    }

    /** What the filters select in the whole workspace, whichever module it belongs to. */
    static List<Project> selection(Invocation invocation) throws IOException {
        return invocation.isCommandLine()
                ? invocation.projects()
                : ProjectFilter.select(invocation.workspace(), invocation.events());
    }

    static ReleaseVersions versions(Invocation invocation, List<Project> projects) throws IOException {
        Map<String, String> byModule = new HashMap<>();
        for (MavenProject module : modules(invocation)) {
            byModule.put(module.getArtifactId(), module.getVersion());
        }
        return VersionPlan.of(
                invocation.workspace(),
                projects,
                project -> byModule.getOrDefault(
                        invocation.moduleOf(project), invocation.module().getVersion()),
                invocation.session().getRequest().getStartTime().toInstant(),
                invocation.events());
    }

    static Ledger ledger(Invocation invocation) throws IOException {
        return invocation.once("ledger", Ledger::new);
    }

    private static List<MavenProject> modules(Invocation invocation) {
        return Objects.requireNonNullElse(
                invocation.session().getAllProjects(), invocation.session().getProjects());
    }
}
