package io.github.jspnpm.api;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.install.internal.PackNeeds;
import io.github.jspnpm.pack.Packer;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.pack.Tarball;
import io.github.jspnpm.publish.Publisher;
import io.github.jspnpm.publish.VersionPlan;
import io.github.jspnpm.run.internal.ModuleTasks;
import io.github.jspnpm.run.internal.dev.DevMark;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The calls that pack and publish. */
final class ReleaseCalls {
    private static final List<String> SCRIPTS_BEFORE_PACKING = List.of("prepack", "prepare", "prepublishOnly");

    private final Call call;
    private final Workspace workspace;

    ReleaseCalls(Call call) {
        this.call = call;
        this.workspace = call.workspace;
    }

    PackResult pack() throws IOException {
        warnOfDevScripts();
        Packer packer = new Packer(workspace, packRequest(), call.events);
        List<Tarball> tarballs = new ArrayList<>();
        withOwnResults(() -> tarballs.addAll(packer.packSelected(call.projects())));
        if (tarballs.isEmpty() && call.isForWholeWorkspace()) {
            call.events.info("No tarball was made. A private project is packed only when filter names it.");
        }
        if (!call.settings.get(PackSettings.DRY_RUN)) {
            call.shared.ledger().packed(tarballs);
        }
        List<PackResult.PackedProject> packed = new ArrayList<>();
        for (Tarball tarball : tarballs) {
            packed.add(new PackResult.PackedProject(
                    tarball.project(), tarball.name(), tarball.version(), tarball.file(), tarball.paths()));
        }
        return new PackResult(packed);
    }

    PublishResult publish() throws IOException {
        Publisher publisher = new Publisher(workspace, packRequest(), call.shared.ledger(), call.events);
        withOwnResults(() -> publisher.publish(call.projects(), call.filteredInWorkspace()));
        return new PublishResult(publisher.uploaded());
    }

    /** The versions that {@code newVersion}, or else their modules, give the projects. */
    ReleaseVersions versionsFor(List<Project> projects) throws IOException {
        return VersionPlan.of(workspace, projects, call.module::versionOfModule, call.module.buildStart(), call.events);
    }

    /** This goal runs in the phase {@code package}, so it also speaks for the module's jar. */
    private void warnOfDevScripts() throws IOException {
        List<Project> shipped = new ArrayList<>(call.projects());
        Entry resources = call.settings.entry(TaskSettings.RESOURCES);
        if (resources != null) {
            shipped.addAll(ResourceEntry.projectsOf(ResourceEntry.readAll(workspace, List.of(resources))));
        }
        for (Project project : shipped) {
            if (DevMark.quietState(workspace.root(), project) == null) {
                call.events.warn(Problem.of(
                                "JSPNPM_DEV_RUNNING",
                                "Dev scripts are running, and may have written to what is packaged from " + project)
                        .hint("For a release, stop the dev goal and build again."));
                return;
            }
        }
    }

    private Packer.Request packRequest() throws IOException {
        ReleaseVersions versions = ReleaseVersions.NONE;
        if (call.settings.get(PackSettings.VERSION_FROM_POM) || call.settings.isSet(PackSettings.NEW_VERSION)) {
            // Other modules' projects need their versions too, since they appear in this module's manifests.
            List<Project> named = new ArrayList<>(call.filteredInWorkspace());
            named.retainAll(workspace.graph().withDependencies(call.projects()));
            versions = versionsFor(named);
        }
        return new Packer.Request(call.module.buildFolder(), call.module.allBuildFolders(), versions);
    }

    /** Packs while the projects' files are as the module's own calls left them. */
    private void withOwnResults(ModuleTasks.Action action) throws IOException {
        Set<Project> read = new HashSet<>();
        for (Project project : call.projects()) {
            if (!project.manifest().isPrivate() || ProjectFilter.isSet(call.settings)) {
                read.addAll(
                        readsDependencies(project)
                                ? workspace.graph().withDependencies(List.of(project))
                                : Set.of(project));
            }
        }
        ModuleTasks tasks = call.shared.tasksOf(call.module);
        new InstallCalls(call).using(packages -> {
            if (packages.promise() != null && PackNeeds.nodeModules(workspace, read)) {
                packages.install();
            }
            tasks.withOwnResults(workspace, read, call.events, action);
        });
    }

    private static boolean readsDependencies(Project project) {
        Mapping manifest = project.manifest().document();
        return !Collections.disjoint(manifest.mapping("scripts").keys(), SCRIPTS_BEFORE_PACKING)
                || manifest.has("bundleDependencies")
                || manifest.has("bundledDependencies");
    }
}
