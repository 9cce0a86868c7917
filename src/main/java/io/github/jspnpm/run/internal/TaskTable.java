package io.github.jspnpm.run.internal;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.schedule.Outcome;
import io.github.jspnpm.run.internal.schedule.Policy;
import io.github.jspnpm.run.internal.sharing.RemoteCache;
import io.github.jspnpm.workspace.Project;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The table of all tasks with which a build ends. Thread-safe. */
public final class TaskTable {
    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final List<RemoteCache> servers = new ArrayList<>();

    private record Row(Project project, String task, Outcome outcome) {}

    /** Waits for the uploads, and shows one table of all tasks, unless there were none. */
    public synchronized void summarize(Events events) {
        StringBuilder remote = new StringBuilder();
        for (RemoteCache server : servers) {
            RemoteCache.Tally tally = server.finish();
            if (tally.taken() + tally.uploaded() > 0) {
                remote.append("\nRemote cache: " + tally.taken() + " restored, " + seconds(tally.savedMillis())
                        + " saved, " + tally.uploaded() + " uploaded");
            }
        }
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
            if (counts.containsKey(status) || succeeded(status)) {
                text.append(status == Outcome.Status.RAN ? " " : ", ");
                text.append(counts.getOrDefault(status, 0)).append(' ').append(status.word());
            }
        }
        if (counts.keySet().equals(Set.of(Outcome.Status.SKIPPED))) {
            events.info(text.append(remote).toString());
            events.detail(align(cells, new StringBuilder("Skipped:")).toString());
        } else {
            events.info(align(cells, text).append(remote).toString());
        }
    }

    synchronized void addServer(RemoteCache server) {
        servers.add(server);
    }

    /** A task has one row, and one more for each time that it had to be run or restored again. */
    synchronized void add(Map<Task, Outcome> outcomes, Policy policy) {
        for (Map.Entry<Task, Outcome> entry : outcomes.entrySet()) {
            Task task = entry.getKey();
            Outcome.Status status = entry.getValue().status();
            Row row = new Row(task.project(), policy.request().isCommand() ? "exec" : task.name(), entry.getValue());
            String key = policy.identityOf(task);
            Row earlier = rows.get(key);
            if (earlier != null && succeeded(earlier.outcome().status())) {
                if (status == Outcome.Status.RAN || status == Outcome.Status.RESTORED) {
                    rows.put(key + "\0" + rows.size(), row);
                } else if (status == Outcome.Status.FAILED) {
                    rows.put(key + "\0failed", row);
                }
            } else if (!status.word().isEmpty()) {
                rows.put(key, row);
            }
        }
    }

    private static boolean succeeded(Outcome.Status status) {
        return status.compareTo(Outcome.Status.SKIPPED) <= 0;
    }

    private static String time(Outcome outcome) {
        return outcome.status() == Outcome.Status.BLOCKED ? "" : seconds(outcome.millis());
    }

    private static String seconds(long millis) {
        long hundredths = (millis + 5) / 10;
        return hundredths / 100 + (hundredths % 100 < 10 ? ".0" : ".") + hundredths % 100 + " s";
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
