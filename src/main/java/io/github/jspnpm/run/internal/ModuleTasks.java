package io.github.jspnpm.run.internal;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.graph.ScriptRequest;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.run.internal.schedule.Claim;
import io.github.jspnpm.run.internal.schedule.Outcome;
import io.github.jspnpm.run.internal.schedule.Turns;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The goals of one module, which come one after the other. Each runs in a turn, on the module's own results. */
public final class ModuleTasks {
    /** Work on the files of some projects. */
    @FunctionalInterface
    public interface Action {
        void run() throws IOException;
    }

    /** Returns false when it has to begin again in a turn that it shares with nobody. */
    @FunctionalInterface
    private interface InTurn {
        boolean run(Turns.Turn turn, Survey survey) throws IOException;
    }

    private final WorkspaceTasks build;
    private final ModuleResults results;
    private final Shipments shipments = new Shipments();
    private final List<GoalPlan> steps = new ArrayList<>();
    private String builtVariant = "";

    public ModuleTasks(WorkspaceTasks build) {
        this.build = build;
        results = new ModuleResults(build);
    }

    /**
     * Returns when the goal's tasks have ended, whichever goal ran them.
     *
     * @param shipment what a build copies before anybody else can write there; else null
     * @return how each task has ended
     * @throws JspnpmException with every failure
     */
    public synchronized Map<Task, Outcome> run(Goal goal, @Nullable Shipment shipment) throws IOException {
        GoalPlan plan = new GoalPlan(goal);
        if (plan.isPreview()) {
            plan.preview();
            return Map.of();
        }
        if (goal.request().isBuild()) {
            builtVariant = goal.request().script() + "\0" + ScriptRequest.variant(goal.settings());
        }
        Claim claim = plan.claim(builtVariant, shipment == null ? Set.of() : shipment.projects());
        Map<Task, Outcome> outcomes = new LinkedHashMap<>();
        inTurn(claim, goal.workspace(), goal.events(), (turn, survey) -> {
            Shipments.Before before = shipments.before(goal, survey);
            TaskWork work = new TaskWork(plan, build, results, turn, survey, false);
            boolean complete = work.performAll();
            addOutcomes(work.outcomes(), outcomes);
            if (!complete) {
                return false;
            }
            if (!goal.isTest() && work.displaced().isEmpty() && work.hasDoneAny()) {
                steps.add(plan);
                results.add(work.done(), goal.request().isBuild(), survey);
            }
            if (shipment != null && goal.packages().promise() != null && reachesPackages(shipment, survey)) {
                goal.packages().install();
            }
            shipments.after(before, work, shipment, survey);
            return true;
        });
        return outcomes;
    }

    /** Whether a folder to be copied lies in {@code node_modules}, or has links, which may lead there. */
    private static boolean reachesPackages(Shipment shipment, Survey survey) throws IOException {
        for (ResourceEntry entry : shipment.entries()) {
            if ((FileNames.text(entry.directory()) + "/").contains("/node_modules/")
                    || Files.isSymbolicLink(entry.directory())) {
                return true;
            }
            PathPatterns folder = new PathPatterns();
            folder.addFolder(entry.directory());
            for (FileStamp stamp : survey.files().outputs(folder).values()) {
                if (stamp.kind() == FileStamp.Kind.LINK) {
                    return true;
                }
            }
        }
        return false;
    }

    /** When a goal begins again, a task that it has already run keeps that outcome. */
    private static void addOutcomes(Map<Task, Outcome> latest, Map<Task, Outcome> all) {
        for (Map.Entry<Task, Outcome> entry : latest.entrySet()) {
            Outcome earlier = all.get(entry.getKey());
            if (earlier == null
                    || earlier.status() == Outcome.Status.DEFERRED
                    || entry.getValue().status() != Outcome.Status.DONE_BEFORE) {
                all.put(entry.getKey(), entry.getValue());
            }
        }
    }

    /** Reads the projects' files while they are as this module's goals left them. */
    public synchronized void withOwnResults(Workspace workspace, Set<Project> projects, Events events, Action action)
            throws IOException {
        if (steps.isEmpty() && !build.locks.areInUse()) {
            action.run();
            return;
        }
        inTurn(new Claim(projects, Set.of(), ""), workspace, events, (turn, survey) -> {
            action.run();
            return true;
        });
    }

    private void inTurn(Claim first, Workspace workspace, Events events, InTurn work) throws IOException {
        Claim claim = first;
        boolean widened = false;
        while (true) {
            try (Turns.Turn turn = build.turns.take(claim, events)) {
                Survey survey = build.survey(workspace);
                Project displaced = results.firstDisplaced(first.projects(), survey);
                if (displaced != null && widened) {
                    events.info("Bringing back this module's result in " + displaced + ", which was replaced");
                    repeatSteps(turn);
                }
                if ((displaced == null || widened) && work.run(turn, survey)) {
                    return;
                }
            }
            Set<Project> all = new HashSet<>();
            for (GoalPlan step : steps) {
                all.addAll(step.claim("", Set.of()).projects());
            }
            claim = first.aloneWith(all);
            widened = true;
        }
    }

    private void repeatSteps(Turns.Turn turn) throws IOException {
        results.clear();
        for (GoalPlan step : steps) {
            Survey survey = build.survey(step.goal().workspace());
            TaskWork work = new TaskWork(step, build, results, turn, survey, true);
            work.performAll();
            results.add(work.done(), step.goal().request().isBuild(), survey);
        }
    }
}
