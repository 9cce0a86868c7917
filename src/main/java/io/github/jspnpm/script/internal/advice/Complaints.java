package io.github.jspnpm.script.internal.advice;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Keeps the lines of a script's output that may be about something missing. They can be far from its end. */
public final class Complaints {
    private static final List<String> SIGNS =
            List.of("find", "found", "esolve", "recognized", "ENOENT", "o such file", "imported by", "to exist");
    /** The lines after a message may name the file that it is about. */
    static final int FOLLOWING_LINES = 8;

    private static final int MOST_LINES = 2000;
    private static final int LONGEST_LINE = 1000;

    private final Deque<String> lines = new ArrayDeque<>();
    private int wanted;

    public synchronized void read(String line) {
        for (String sign : SIGNS) {
            if (line.contains(sign)) {
                wanted = 1 + FOLLOWING_LINES;
            }
        }
        if (wanted > 0) {
            wanted--;
            lines.add(line.substring(0, Math.min(line.length(), LONGEST_LINE)));
            if (lines.size() > MOST_LINES) {
                lines.remove();
            }
        }
    }

    /** Without their colours. */
    synchronized List<String> lines() {
        return lines.stream()
                .map(line -> line.replaceAll("\033\\[[\\d;]*m", ""))
                .toList();
    }
}
