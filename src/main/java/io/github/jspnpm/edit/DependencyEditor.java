package io.github.jspnpm.edit;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.edit.internal.Undoable;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.resolve.Resolver;
import io.github.jspnpm.resolve.Updates;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The goals {@code add}, {@code remove} and {@code update}. Each changes manifests and catalogs, then installs. When it
 * fails, its changes to those files and to the lockfiles are taken back.
 */
public final class DependencyEditor {
    @FunctionalInterface
    private interface Steps {
        void apply(Transaction transaction) throws IOException;
    }

    /** As it was read before the lock. What is written follows from a transaction's workspace. */
    private final Workspace initial;

    private final Settings settings;
    private final List<Project> filtered;
    private final Events events;

    /** @param filtered what the filters select, or all projects when none is set */
    public DependencyEditor(Workspace workspace, List<Project> filtered, Events events) {
        this.initial = workspace;
        this.settings = workspace.settings();
        this.filtered = filtered;
        this.events = events;
    }

    public void add() throws IOException {
        List<Request> requests = required("add", "ERR_PNPM_MISSING_PACKAGE_NAME").stream()
                .map(Request::parse)
                .toList();
        refuse(!settings.get(EditSettings.SAVE), EditSettings.SAVE, "add without saving", "Leave save out.");
        boolean asTools = settings.get(EditSettings.SAVE_TOOL);
        refuse(
                asTools && !settings.dialect().has(PnpmTrait.READS_TOOL_AND_OPTIONAL_MARKS),
                EditSettings.SAVE_TOOL,
                "saveTool for a pnpm before 12",
                "Use saveDev.");
        for (Setting<Boolean> field :
                List.of(EditSettings.SAVE_PROD, EditSettings.SAVE_OPTIONAL, EditSettings.SAVE_PEER)) {
            refuse(
                    asTools && settings.get(field),
                    field,
                    "saveTool with " + field,
                    "A tool belongs in devDependencies alone.");
        }
        run(Targets.ofAdd(initial, filtered), UnaryOperator.identity(), transaction -> {
            List<Change> changes = planAdditions(transaction.original(), transaction.projects(), requests);
            for (Change change : changes) {
                for (DependencyField field : DependencyField.INSTALLED) {
                    if (!change.fields().contains(field)) {
                        transaction.files().remove(change.project(), field, change.alias());
                    }
                }
                if (asTools) {
                    transaction.files().markAsTool(change.project(), change.alias());
                }
            }
            BuildApprovals.record(transaction.original().settings(), transaction.files());
            transaction.commit(changes, Updates.NONE);
        });
    }

    public void remove() throws IOException {
        required("remove", "ERR_PNPM_MUST_REMOVE_SOMETHING");
        List<Project> projects = Targets.of(initial, filtered, settings.get(EditSettings.RECURSIVE));
        run(projects, UnaryOperator.identity(), transaction -> {
            Removal.apply(transaction.original(), transaction.projects(), transaction.files(), events);
            transaction.commit(List.of(), Updates.NONE);
        });
    }

    public void update() throws IOException {
        for (Setting<Mapping> section : List.of(EditSettings.UPDATE, EditSettings.UPDATE_CONFIG)) {
            for (String key : List.of("changeset", "githubActions")) {
                refuse(
                        settings.get(section).isTrue(key),
                        section,
                        section + "." + key,
                        "Set it to false, or update with pnpm.");
            }
        }
        int depth = Math.max(0, ReportSettings.depth(settings, Integer.MAX_VALUE));
        List<Project> projects = Targets.of(
                initial, filtered, !settings.isSet(EditSettings.RECURSIVE) || settings.get(EditSettings.RECURSIVE));
        // Here these choose what is updated. An install would remove the rest from node_modules.
        UnaryOperator<Settings> everything =
                given -> given.with(LinkSettings.PROD, false).with(LinkSettings.DEV, false);
        run(projects, everything, transaction -> {
            Workspace workspace = transaction.original();
            UpdatePlan plan;
            try (Fetcher fetcher = new Fetcher(workspace.settings(), events)) {
                Update update = new Update(workspace, new Resolver(workspace, fetcher, events), events);
                plan = UpdatePlan.of(workspace, transaction.projects(), update, transaction.files());
            }
            Set<String> ids = projects.stream().map(Project::id).collect(Collectors.toSet());
            transaction.commit(plan.changes(), new Updates(ids, plan.unlocked(), depth, Map.of(), true));
        });
    }

    private List<Change> planAdditions(Workspace workspace, List<Project> projects, List<Request> requests)
            throws IOException {
        List<Change> changes = new ArrayList<>();
        try (Fetcher fetcher = new Fetcher(workspace.settings(), events)) {
            Resolver resolver = new Resolver(workspace, fetcher, events);
            Addition addition = new Addition(workspace, resolver, events);
            TypePackages types = new TypePackages(workspace, resolver, fetcher.client());
            for (Project project : projects) {
                for (Request request : requests) {
                    Change change = addition.plan(project, request);
                    changes.add(change);
                    Request typed = settings.get(EditSettings.SAVE_TYPES) && !settings.get(EditSettings.SAVE_TOOL)
                            ? types.find(change)
                            : null;
                    if (typed != null
                            && requests.stream()
                                    .noneMatch(other -> other.alias().equals(typed.alias()))) {
                        changes.add(addition.planTypes(project, typed));
                    }
                }
            }
        }
        return changes;
    }

    private void run(List<Project> targets, UnaryOperator<Settings> forInstall, Steps steps) throws IOException {
        if (targets.isEmpty()) {
            return;
        }
        EditLock.holding(initial, events, workspace -> {
            List<Project> projects = workspace.inOrder(new HashSet<>(targets));
            Transaction transaction =
                    new Transaction(workspace, projects, new EditedFiles(workspace), forInstall, events);
            Undoable.run(
                    () -> steps.apply(transaction), () -> transaction.files().restore(events));
            return true;
        });
    }

    private List<String> required(String goal, String code) {
        List<String> packages = settings.get(EditSettings.PACKAGES);
        if (packages.isEmpty()) {
            throw Problem.of(code, "There is no package to " + goal)
                    .hint("Name one or more, as in -Djspnpm.packages=lodash,@types/lodash.")
                    .failure();
        }
        return packages;
    }

    private void refuse(boolean asked, Setting<?> setting, String what, String remedy) {
        if (asked) {
            throw Problem.of("JSPNPM_UNSUPPORTED", what + " is not implemented")
                    .at(settings.location(setting))
                    .hint(remedy)
                    .failure();
        }
    }
}
