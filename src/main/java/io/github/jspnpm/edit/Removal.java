package io.github.jspnpm.edit;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Takes the dependencies that {@code packages} names out of manifests. */
final class Removal {
    private Removal() {}

    static void apply(Workspace workspace, List<Project> projects, EditedFiles files, Events events)
            throws IOException {
        List<String> patterns = workspace.settings().get(EditSettings.PACKAGES);
        DependencyField only = Addition.chosenField(workspace.settings());
        NamePattern names = NamePattern.of(patterns);
        Set<String> present = new TreeSet<>();
        for (Project project : projects) {
            for (Dependency dependency : project.manifest().allDependencies()) {
                boolean wanted = only == null || dependency.field() == only;
                if (wanted) {
                    present.add(dependency.alias());
                }
                if ((wanted || dependency.field() == DependencyField.PEER) && names.matches(dependency.alias())) {
                    files.remove(project, dependency.field(), dependency.alias());
                    files.manifest(project)
                            .edit(document -> document.remove(List.of("dependenciesMeta", dependency.alias())));
                }
            }
        }
        Findings findings = new Findings();
        for (String pattern : patterns) {
            if (!pattern.startsWith("!") && present.stream().noneMatch(NamePattern.of(pattern)::matches)) {
                Problem problem = missing(pattern, only, present, projects, workspace);
                if (pattern.contains("*")
                        || (workspace.settings().dialect().has(PnpmTrait.FILTERED_REMOVE_TOLERATES_ABSENCE)
                                && ProjectFilter.isSet(workspace.settings()))) {
                    events.warn(problem);
                } else {
                    findings.error(problem);
                }
            }
        }
        findings.failOnErrors();
    }

    private static Problem missing(
            String name,
            @Nullable DependencyField only,
            Set<String> present,
            List<Project> selected,
            Workspace workspace) {
        Problem problem = Problem.of(
                "ERR_PNPM_CANNOT_REMOVE_MISSING_DEPS",
                "Cannot remove " + name + ": no selected project has it" + (only == null ? "" : " in " + only.key()));
        if (!holders(name, selected).isEmpty()) {
            return problem.hint("It is in another field. Leave out saveProd, saveDev and saveOptional.");
        }
        List<String> holders = holders(name, workspace.projects());
        return problem.hint(
                holders.isEmpty()
                        ? Spelling.suggestion(name, present) + "jspnpm:why shows what brings a package in."
                        : "It is declared by " + String.join(", ", holders)
                                + ". Select projects with filter, or all with recursive.");
    }

    private static List<String> holders(String name, List<Project> projects) {
        return projects.stream()
                .filter(project -> Declared.in(project.manifest()).containsKey(name))
                .map(Project::label)
                .limit(10)
                .toList();
    }
}
