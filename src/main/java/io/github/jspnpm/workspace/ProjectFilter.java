package io.github.jspnpm.workspace;

import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.config.internal.syntax.DependencySelector;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.NamePattern;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies {@code filter} and {@code filterProd} to a workspace. */
public final class ProjectFilter {
    /** A selector with the option that it came from. */
    private record Step(
            String text, ProjectSelector selector, @Nullable DependencySelector only, boolean followsDev) {}

    private final Workspace workspace;
    private final ChangedProjects changes;
    private final SelectedDependencies dependencies;
    private final Set<Project> selected = new HashSet<>();
    private final Set<Project> named = new HashSet<>();
    private final List<Step> unmatched = new ArrayList<>();

    private ProjectFilter(Workspace workspace) throws IOException {
        this.workspace = workspace;
        this.changes = new ChangedProjects(workspace);
        this.dependencies = new SelectedDependencies(workspace);
        List<Step> steps = steps(workspace.settings());
        if (steps.isEmpty() || steps.get(0).selector().excludes()) {
            selected.addAll(workspace.projects());
            dependencies.add(selected, null);
        }
        for (Step step : steps) {
            apply(step);
        }
    }

    public static boolean isSet(Settings settings) {
        return !settings.get(WorkspaceSettings.FILTER).isEmpty()
                || !settings.get(WorkspaceSettings.FILTER_PROD).isEmpty();
    }

    /** The selected projects, in the workspace's order; all of them when no filter is set. */
    public static List<Project> select(Workspace workspace, Events events) throws IOException {
        if (!isSet(workspace.settings())) {
            return workspace.projects();
        }
        ProjectFilter filter = new ProjectFilter(workspace);
        filter.report(events);
        return workspace.inOrder(filter.selected);
    }

    /** The selected projects that a selector names without a wildcard, or by their own folder. */
    public static Set<Project> selectedByName(Workspace workspace) throws IOException {
        return isSet(workspace.settings()) ? new ProjectFilter(workspace).named : Set.of();
    }

    /** By project id, the only dependencies to install for the projects that a selector such as {@code app>eslint} limits. */
    public static Map<String, Set<String>> selectedDependencies(Workspace workspace) throws IOException {
        if (!WorkspaceSettings.selectsDependencies(workspace.settings())) {
            return Map.of();
        }
        ProjectFilter filter = new ProjectFilter(workspace);
        return filter.dependencies.among(filter.selected);
    }

    /** Two options have no order between them, so a {@code filter} that only excludes narrows {@code filterProd}. */
    private static List<Step> steps(Settings settings) {
        List<Step> steps = steps(settings, WorkspaceSettings.FILTER);
        int prodPosition = 0;
        for (Step step : steps) {
            prodPosition = step.selector().excludes() ? prodPosition : steps.size();
        }
        steps.addAll(prodPosition, steps(settings, WorkspaceSettings.FILTER_PROD));
        return steps;
    }

    private static List<Step> steps(Settings settings, Setting<List<String>> option) {
        List<Step> steps = new ArrayList<>();
        for (String text : settings.get(option)) {
            DependencySelector only = DependencySelector.parse(text);
            if (only != null && only.fault() != null) {
                throw Problem.of(
                                "ERR_PNPM_INVALID_DEPENDENCY_SELECTOR",
                                "Cannot use the selector \"" + text + "\" in " + option + ": " + only.fault())
                        .at(settings.location(option))
                        .hint(
                                "Write it as app>eslint, app>@types/* or app>:prod. It may end in :prod, :dev or :optional.")
                        .failure();
            }
            ProjectSelector selector = ProjectSelector.parse(only == null ? text : only.projects());
            if (selector.isBlank()) {
                throw Problem.of(
                                "ERR_PNPM_UNSUPPORTED_SELECTOR",
                                "The selector \"" + text + "\" in " + option + " names no project")
                        .at(settings.location(option))
                        .hint("Give it a name, a {folder} or a [revision], as in app... or ...[origin/main].")
                        .failure();
            }
            steps.add(new Step(text, selector, only, option == WorkspaceSettings.FILTER));
        }
        return steps;
    }

    private void apply(Step step) throws IOException {
        ProjectSelector selector = step.selector();
        Set<Project> reached = new HashSet<>();
        Collection<Project> matches = workspace.projects();
        if (!selector.since().isEmpty()) {
            ChangedProjects.Changes changed = changes.since(selector.since(), selector.folder());
            matches = changed.inSources();
            reached.addAll(expand(changed.inTestsOnly(), step, false));
        } else if (!selector.folder().isEmpty()) {
            matches = new FolderPattern(workspace, selector.folder()).projects();
        }
        if (!selector.name().isEmpty()) {
            matches = withName(matches, selector.name());
        }
        reached.addAll(expand(matches, step, selector.dependents()));
        if (selector.excludes()) {
            selected.removeAll(reached);
            named.removeAll(reached);
            return;
        }
        selected.addAll(reached);
        dependencies.add(reached, step.only());
        if (selector.isLiteral()) {
            named.addAll(matches);
        }
        if (matches.isEmpty() && selector.since().isEmpty()) {
            unmatched.add(step);
        }
    }

    /** A name may leave out its scope, as long as that fits one project only. */
    private static List<Project> withName(Collection<Project> candidates, String name) {
        NamePattern pattern = NamePattern.of(name);
        List<Project> matches = new ArrayList<>();
        for (Project project : candidates) {
            String own = project.name();
            if (own != null && pattern.matches(own)) {
                matches.add(project);
            }
        }
        if (!matches.isEmpty() || name.startsWith("@") || name.contains("/")) {
            return matches;
        }
        List<Project> scoped = withName(candidates, "@*/" + name);
        return scoped.size() == 1 ? scoped : List.of();
    }

    private Set<Project> expand(Collection<Project> matches, Step step, boolean dependents) {
        ProjectSelector selector = step.selector();
        boolean walks = dependents || selector.dependencies();
        Set<Project> reached = new HashSet<>(walks && selector.withoutSelf() ? List.of() : matches);
        if (dependents) {
            reached.addAll(beyond(matches, step, true));
        }
        if (selector.dependencies()) {
            List<Project> starts = new ArrayList<>(matches);
            starts.addAll(reached);
            reached.addAll(beyond(starts, step, false));
        }
        return reached;
    }

    /** The projects that one or more edges lead to from the starts, or against their direction. */
    private Set<Project> beyond(Collection<Project> starts, Step step, boolean backwards) {
        ProjectGraph graph = workspace.graph();
        Set<Project> reached = new HashSet<>();
        Deque<Project> open = new ArrayDeque<>(starts);
        while (!open.isEmpty()) {
            Project project = open.remove();
            for (ProjectGraph.Edge edge : backwards ? graph.edgesTo(project) : graph.edgesFrom(project)) {
                Project next = backwards ? edge.from() : edge.to();
                if ((step.followsDev() || edge.dependency().field() != DependencyField.DEV) && reached.add(next)) {
                    open.add(next);
                }
            }
        }
        return reached;
    }

    private void report(Events events) {
        StringBuilder advice = new StringBuilder();
        for (Step step : unmatched) {
            advice.append(advice.length() == 0 ? "" : "\n").append(advice(step));
        }
        if (selected.isEmpty() && workspace.settings().get(WorkspaceSettings.FAIL_IF_NO_MATCH)) {
            throw Problem.of("ERR_PNPM_NO_MATCHING_PROJECTS", "No projects matched the filters")
                    .hint(advice + (unmatched.isEmpty() ? "" : "\n") + "Change filter, or turn off failIfNoMatch.")
                    .failure();
        }
        if (selected.isEmpty()) {
            events.info("No projects matched the filters");
        }
        for (Step step : unmatched) {
            events.info(advice(step));
        }
    }

    private String advice(Step step) {
        String name = step.selector().name();
        String advice = "\"" + step.text() + "\" matches no project. ";
        List<Project> scoped = name.isEmpty() ? List.of() : withName(workspace.projects(), "@*/" + name);
        if (scoped.size() > 1) {
            return advice + "Add the scope, since it could be any of " + scoped + ".";
        }
        if (name.contains("/") && !name.startsWith("@")) {
            return advice + "Write a folder as ./" + name + " or {" + name + "}.";
        }
        return (advice + (name.isEmpty() ? "" : Spelling.suggestion(name, workspace.names()))).strip();
    }
}
