package io.github.jspnpm.run;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.workspace.Project;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What all goals of one build share about its tasks. Thread-safe. */
public final class BuildTasks {
    private final Scheduler scheduler = new Scheduler();
    private final Writes writes = new Writes();
    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final Map<Path, FileStates> states = new HashMap<>();

    private record Row(Project project, String task, Outcome outcome) {}

    /** Shows one table of all tasks, unless there were none. */
    public synchronized void summarize(Events events) {
        if (rows.isEmpty()) {
            return;
        }
        Map<Outcome.Status, Integer> counts = new EnumMap<>(Outcome.Status.class);
        List<String[]> cells = new ArrayList<>();
        for (Row row : rows.values()) {
            Outcome outcome = row.outcome();
            counts.put(outcome.status(), counts.getOrDefault(outcome.status(), 0) + 1);
            cells.add(new String[] {
                row.project().label(), row.task(), outcome.status().word(), time(outcome), outcome.reason()
            });
        }
        StringBuilder text = new StringBuilder("\nTasks:");
        for (Outcome.Status status : Outcome.Status.values()) {
            if (counts.containsKey(status) || status.compareTo(Outcome.Status.SKIPPED) <= 0) {
                text.append(status == Outcome.Status.RAN ? " " : ", ");
                text.append(counts.getOrDefault(status, 0)).append(' ').append(status.word());
            }
        }
        events.info(align(cells, text).toString());
    }

    Writes writes() {
        return writes;
    }

    Scheduler scheduler() {
        return scheduler;
    }

    synchronized FileStates states(Settings settings) {
        Path memory = CacheFolder.of(settings).resolve("files");
        FileStates known = states.get(memory);
        if (known == null) {
            known = new FileStates(memory, Clock.systemUTC());
            states.put(memory, known);
        }
        return known;
    }

    synchronized void record(Map<Task, Outcome> outcomes, TaskRequest request, Settings settings) {
        for (Map.Entry<Task, Outcome> entry : outcomes.entrySet()) {
            if (entry.getValue().status() != Outcome.Status.PASSED_ON) {
                Task task = entry.getKey();
                rows.put(
                        request.identityOf(task, settings),
                        new Row(task.project(), request.isCommand() ? "exec" : task.name(), entry.getValue()));
            }
        }
    }

    private static String time(Outcome outcome) {
        long hundredths = (outcome.millis() + 5) / 10;
        return outcome.status() == Outcome.Status.BLOCKED
                ? ""
                : hundredths / 100 + (hundredths % 100 < 10 ? ".0" : ".") + hundredths % 100 + " s";
    }

    private static StringBuilder align(List<String[]> rows, StringBuilder text) {
        int[] widths = new int[4];
        for (String[] row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row[i].length());
            }
        }
        for (String[] row : rows) {
            StringBuilder line = new StringBuilder("\n  ");
            for (int i = 0; i < 3; i++) {
                line.append(row[i]).append(" ".repeat(widths[i] - row[i].length() + 2));
            }
            line.append(" ".repeat(widths[3] - row[3].length()))
                    .append(row[3])
                    .append("  ")
                    .append(row[4]);
            text.append(line.toString().stripTrailing());
        }
        return text;
    }
}
