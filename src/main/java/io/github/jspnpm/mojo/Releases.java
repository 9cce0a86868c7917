package io.github.jspnpm.mojo;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.BuildState;
import io.github.jspnpm.pack.Packer;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.publish.Ledger;
import io.github.jspnpm.publish.VersionPlan;
import io.github.jspnpm.run.internal.ModuleTasks;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
        List<Project> named = new ArrayList<>(replaced ? selection(invocation) : List.of());
        if (replaced) {
            named.retainAll(invocation.workspace().graph().withDependencies(invocation.projects()));
        }
        return new Packer.Request(
                invocation.buildDirectory(),
                buildFolders,
                replaced ? versions(invocation, named) : ReleaseVersions.NONE);
    }

    /** Packs while the projects' files are as the module's own goals left them. */
    static void withOwnResults(Invocation invocation, ModuleTasks.Action action) throws IOException {
        Set<Project> read = new HashSet<>();
        for (Project project : invocation.projects()) {
            Mapping manifest = project.manifest().document();
            if (project.manifest().isPrivate() && !ProjectFilter.isSet(invocation.settings())) {
                continue;
            }
            read.add(project);
            if (!Collections.disjoint(
                            manifest.mapping("scripts").keys(), List.of("prepack", "prepare", "prepublishOnly"))
                    || manifest.has("bundleDependencies")
                    || manifest.has("bundledDependencies")) {
                read.addAll(invocation.workspace().graph().withDependencies(List.of(project)));
            }
        }
        ModuleTasks tasks = BuildState.tasks(invocation);
        BuildState.installs(invocation)
                .using(
                        invocation.moduleFolder(),
                        packages -> tasks.withOwnResults(invocation.workspace(), read, invocation.events(), action));
    }

    /** What the filters select in the whole workspace, whichever module it belongs to. */
    static List<Project> selection(Invocation invocation) throws IOException {
        return invocation.isCommandLine()
                ? invocation.projects()
                : ProjectFilter.select(invocation.workspace(), invocation.events());
    }

    static ReleaseVersions versions(Invocation invocation, List<Project> projects) throws IOException {
        return VersionPlan.of(
                invocation.workspace(),
                projects,
                invocation::versionOfModule,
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
