package io.github.jspnpm.edit;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.SelectedFields;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * All that one {@code update} does.
 *
 * @param unlocked the names whose locked versions no longer count
 */
record UpdatePlan(List<Change> changes, Predicate<String> unlocked) {
    private record Target(Project project, Dependency dependency) {
        String alias() {
            return dependency.alias();
        }
    }

    /** Each question to the registry waits for the network. */
    private static final int THREADS = 16;

    static UpdatePlan of(Workspace workspace, List<Project> projects, Update update, EditedFiles files)
            throws IOException {
        Settings settings = workspace.settings();
        UpdateSelection selection = new UpdateSelection(settings);
        Set<DependencyField> fields = SelectedFields.of(settings);
        boolean narrowed = fields.size() < DependencyField.values().length;
        if (!settings.get(EditSettings.PEER)) {
            fields.remove(DependencyField.PEER);
        }
        List<Target> targets = targets(projects, fields, selection);
        Set<String> direct = targets.stream().map(Target::alias).collect(Collectors.toSet());
        check(workspace, selection, direct);

        List<Change> changes = new ArrayList<>();
        Parallel.map(
                        targets,
                        THREADS,
                        target -> Optional.ofNullable(update.plan(
                                target.project(), target.dependency(), selection.specifierFor(target.alias()))))
                .forEach(change -> change.ifPresent(changes::add));
        if (selection.namesSome()) {
            for (Target target : targets) {
                update.moveOverride(target.project(), target.alias(), files);
            }
        }

        Set<String> names = new HashSet<>(direct);
        if (selection.namesSome() && !settings.get(EditSettings.LATEST)) {
            names.addAll(realNames(workspace, targets));
        } else if (selection.namesSome() || narrowed) {
            names.addAll(namesAtAndBelow(workspace, targets));
        }
        boolean anywhere = !narrowed || selection.namesSome();
        return new UpdatePlan(
                changes,
                name -> (anywhere && selection.matches(name)) || (names.contains(name) && !selection.excludes(name)));
    }

    private static List<Target> targets(
            List<Project> projects, Set<DependencyField> fields, UpdateSelection selection) {
        List<Target> targets = new ArrayList<>();
        for (Project project : projects) {
            Map<String, Dependency> declared = Declared.in(project.manifest());
            for (Dependency dependency : project.manifest().allDependencies()) {
                boolean counts = dependency.field() == DependencyField.PEER
                        || dependency.equals(declared.get(dependency.alias()));
                if (counts && fields.contains(dependency.field()) && selection.matches(dependency.alias())) {
                    targets.add(new Target(project, dependency));
                }
            }
        }
        return targets;
    }

    private static Set<String> namesAtAndBelow(Workspace workspace, List<Target> targets) throws IOException {
        Map<Project, Set<String>> aliases = new LinkedHashMap<>();
        for (Target target : targets) {
            aliases.computeIfAbsent(target.project(), project -> new HashSet<>())
                    .add(target.alias());
        }
        return new LockedVersions(workspace).namesFrom(aliases);
    }

    private static List<String> realNames(Workspace workspace, List<Target> targets) {
        List<String> names = new ArrayList<>();
        for (Target target : targets) {
            String alias = target.alias();
            String specifier =
                    workspace.catalogs().resolve(alias, target.dependency().specifier());
            if (specifier != null && Specifier.parse(alias, specifier) instanceof Specifier.Registry registry) {
                names.add(registry.name());
            }
        }
        return names;
    }

    private static void check(Workspace workspace, UpdateSelection selection, Set<String> direct) {
        Settings settings = workspace.settings();
        Findings findings = new Findings();
        for (PackageSelector selector : selection.selectors()) {
            String name = selector.name();
            String range = selector.range();
            if (range != null && Update.targetTag(settings) != null) {
                findings.error(
                        Problem.of("ERR_PNPM_LATEST_WITH_SPEC", name + " has a specifier, but latest or tag is set")
                                .hint("Leave out either the option or the part after the @."));
            } else if (range != null
                    && Version.parse(range) != null
                    && direct.stream().noneMatch(NamePattern.of(name)::matches)) {
                findings.error(
                        Problem.of(
                                        "ERR_PNPM_UPDATE_VERSION_ON_INDIRECT_DEP",
                                        "No selected project depends on " + name
                                                + " directly, so its version cannot be saved")
                                .hint(
                                        "Leave out the version to update it within its dependents' ranges, or pin it in overrides."));
            } else if (settings.get(EditSettings.WORKSPACE)
                    && PackageName.isValid(name)
                    && !name.matches(".*[*!].*")
                    && workspace.named(name).isEmpty()) {
                findings.error(ChangePlanner.notInWorkspace(name, workspace));
            }
        }
        if (direct.isEmpty() && selection.namesSome() && ReportSettings.depth(settings, Integer.MAX_VALUE) <= 0) {
            findings.error(Problem.of(
                            "ERR_PNPM_NO_PACKAGE_IN_DEPENDENCIES",
                            "No selected project depends on any of the packages directly")
                    .hint("Leave out depth to update them further down."));
        }
        findings.failOnErrors();
    }
}
