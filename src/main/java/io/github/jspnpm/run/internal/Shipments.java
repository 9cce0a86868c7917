package io.github.jspnpm.run.internal;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.run.internal.files.Differences;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.graph.ScriptRequest;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The entries of {@code resources} that a module has copied, as long as their folders hold their own builds. What a
 * later {@code run} or {@code exec} changes there before {@code package} is copied too.
 */
final class Shipments {
    /** @param variant of the build that wrote the folder */
    private record Current(Shipment shipment, ResourceEntry entry, String variant) {}

    /** The states of the entries' folders before a goal, in the order of the entries. */
    record Before(Goal goal, List<Map<String, String>> folders) {}

    private final List<Current> current = new ArrayList<>();

    Before before(Goal goal, Survey survey) throws IOException {
        List<Map<String, String>> folders = new ArrayList<>();
        if (goal.request().isBuild() || (!goal.isTest() && goal.phase() == Goal.Phase.BEFORE_PACKAGE)) {
            for (Current known : current) {
                folders.add(statesOf(known.entry(), survey));
            }
        }
        return new Before(goal, folders);
    }

    /** @param shipment that of a build, or null */
    void after(Before before, TaskWork work, @Nullable Shipment shipment, Survey survey) throws IOException {
        Goal goal = before.goal();
        String variant = goal.request().script() + "\0" + ScriptRequest.variant(goal.settings());
        for (int i = before.folders().size() - 1; i >= 0; i--) {
            Current known = current.get(i);
            if (!goal.request().reach().contains(known.entry().project())
                    && goal.request().isBuild()) {
                continue;
            }
            Set<String> changed = Differences.between(
                    statesOf(known.entry(), survey), before.folders().get(i));
            if (!goal.request().isBuild()) {
                update(known, changed, work, goal);
            } else if (!known.variant().equals(variant) && (!changed.isEmpty() || takesFolder(shipment, known))) {
                current.remove(i);
            }
        }
        if (shipment != null) {
            shipment.mirror().copy(shipment.execution(), shipment.entries(), goal.workspace(), goal.events());
            shipment.onCopied().run();
            current.removeIf(known -> known.shipment().execution().equals(shipment.execution()));
            for (ResourceEntry entry : shipment.entries()) {
                current.add(new Current(shipment, entry, variant));
            }
        }
    }

    private static void update(Current known, Set<String> changed, TaskWork work, Goal goal) throws IOException {
        ResourceEntry entry = known.entry();
        if (changed.isEmpty()) {
            return;
        } else if (!work.displaced().contains(entry.project())) {
            known.shipment()
                    .mirror()
                    .update(known.shipment().execution(), entry, changed, goal.workspace(), goal.events());
        } else if (!Collections.disjoint(changed, work.writtenAsAsked())) {
            goal.events()
                    .warn(Problem.of(
                                    "JSPNPM_RESOURCE_NOT_UPDATED",
                                    "What \"" + goal.request().script() + "\" wrote to "
                                            + goal.workspace().label(entry.directory())
                                            + " is not shipped, since it built " + entry.project()
                                            + " again with other variables or arguments")
                            .at(entry.location())
                            .hint("Give it those of the build, or take the build out of its dependsOn."));
        }
    }

    private static boolean takesFolder(@Nullable Shipment shipment, Current known) {
        for (ResourceEntry entry : shipment == null ? List.<ResourceEntry>of() : shipment.entries()) {
            if (entry.directory().equals(known.entry().directory())) {
                return true;
            }
        }
        return false;
    }

    private static Map<String, String> statesOf(ResourceEntry entry, Survey survey) throws IOException {
        PathPatterns folder = new PathPatterns();
        folder.addFolder(entry.directory());
        return survey.states().of(survey.files().outputs(folder));
    }
}
