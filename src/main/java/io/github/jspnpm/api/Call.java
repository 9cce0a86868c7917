package io.github.jspnpm.api;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.config.internal.rush.RushGap;
import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.install.internal.offline.Prefetch;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.internal.foreign.RushRules;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** One call of a method of {@link Jspnpm}: the workspace under its request's settings, and the projects it is for. */
final class Call {
    final SharedWork shared;
    final BuildModule module;
    final Workspace workspace;
    final Settings settings;
    final Events events;

    /** The request's settings, which are not all part of the workspace's fingerprint. */
    final Map<String, String> ownSettings;

    private final boolean hasOwnFilter;
    private @Nullable List<Project> filtered;
    private boolean packs;

    Call(SharedWork shared, BuildModule module, Workspace opened, Request request, Events events) throws IOException {
        this.shared = shared;
        this.module = module;
        this.workspace = request.settings().isEmpty()
                ? opened
                : opened.with(request.over(opened.settings().options(), opened.root()), events);
        this.settings = workspace.settings();
        this.events = events;
        this.ownSettings = request.settings();
        this.hasOwnFilter = !request.settings().isEmpty()
                && (ProjectFilter.isSet(settings) || ProjectFilter.isSet(opened.settings()));
    }

    /** For every call but those that check and install, which alone can do with some of a project's dependencies. */
    Call onWholeProjects() {
        if (WorkspaceSettings.selectsDependencies(settings)) {
            throw Problem.of(
                            "ERR_PNPM_DEPENDENCY_SELECTOR_UNSUPPORTED",
                            "A filter names single dependencies, which only install and validate can use")
                    .at(settings.location(WorkspaceSettings.FILTER))
                    .hint("Leave out the > and what follows it, or give that filter to install alone.")
                    .failure();
        }
        return this;
    }

    /** For a call that runs scripts, whose results a setting of Rush may change. */
    Call forScripts() {
        refuseRushGaps(RushGap.Stage.SCRIPTS);
        return onWholeProjects();
    }

    /** For a call that packs. Unless a filter names them, it leaves out the projects that Rush does not publish. */
    Call forPacking() {
        refuseRushGaps(RushGap.Stage.PACK);
        packs = true;
        return onWholeProjects();
    }

    /** For a call that changes or releases projects, which in a Rush repository is left to Rush. */
    Call forChange(String goal) {
        RushRules.refuseGoal(settings, goal);
        return onWholeProjects();
    }

    private void refuseRushGaps(RushGap.Stage stage) {
        List<Problem> gaps = settings.rush() == null ? List.of() : RushRules.gaps(settings, stage);
        if (!gaps.isEmpty()) {
            throw new JspnpmException(gaps);
        }
    }

    /** Whether it acts on the whole workspace, and not on one module's share in a lifecycle. */
    boolean isForWholeWorkspace() {
        return module.phase() == BuildModule.Phase.NONE;
    }

    /** The selected projects: of the whole workspace, or of the module's own. */
    List<Project> projects() throws IOException {
        RushRepository rush = settings.rush();
        if (packs && rush != null && !ProjectFilter.isSet(settings)) {
            return selected().stream()
                    .filter(project -> !rush.withholds(project.id()))
                    .toList();
        }
        return selected();
    }

    private List<Project> selected() throws IOException {
        if (!hasOwnFilter) {
            return module.projects();
        }
        return isForWholeWorkspace() ? filteredInWorkspace() : narrow(module.projects());
    }

    /** The projects to check and install. */
    List<Project> projectsInBuild() throws IOException {
        if (isForWholeWorkspace()) {
            return projects();
        }
        return hasOwnFilter
                ? workspace.inOrder(workspace.graph().withDependencies(narrow(module.projectsInBuild())))
                : module.projectsInBuild();
    }

    /** What the filters select in the whole workspace, whichever module it belongs to. */
    List<Project> filteredInWorkspace() throws IOException {
        if (filtered == null) {
            filtered = isForWholeWorkspace() && !hasOwnFilter
                    ? module.projects()
                    : ProjectFilter.select(workspace, events);
        }
        return filtered;
    }

    /** Fills the store for all projects, once in a build. */
    void prefetch() throws IOException {
        onceFor("fetch", List.of(), () -> Prefetch.run(workspace, events));
    }

    /** Does work once in the build, or again for other projects or under other settings. */
    <T> T onceFor(String key, List<Project> projects, Callable<T> work) throws IOException {
        StringBuilder full = new StringBuilder(key).append('\n').append(settings.fingerprint());
        for (Project project : projects) {
            full.append('\n').append(project.id());
        }
        return shared.once(full.toString(), work);
    }

    /** The module's own entries of {@code resources}. */
    List<ResourceEntry> ownResources() {
        return ResourceEntry.read(workspace, settings.entry(TaskSettings.RESOURCES));
    }

    private List<Project> narrow(List<Project> projects) throws IOException {
        Set<Project> selected = new HashSet<>(filteredInWorkspace());
        selected.retainAll(new HashSet<>(projects));
        return workspace.inOrder(selected);
    }
}
