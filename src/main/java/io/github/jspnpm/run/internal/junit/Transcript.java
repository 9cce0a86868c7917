package io.github.jspnpm.run.internal.junit;

import io.github.jspnpm.event.Event;
import io.github.jspnpm.event.Events;
import java.util.ArrayDeque;
import java.util.Deque;

/** Passes a script's events on, and keeps the start and the end of what it prints. Thread-safe. */
final class Transcript implements Events {
    private static final int START_CHARACTERS = 64 << 10;
    private static final int END_CHARACTERS = 192 << 10;

    private final Events log;
    private final StringBuilder start = new StringBuilder();
    private final Deque<String> end = new ArrayDeque<>();
    private int endLength;
    private long leftOut;

    Transcript(Events log) {
        this.log = log;
    }

    @Override
    public void emit(Event event) {
        log.emit(event);
        if (event instanceof Event.Output output) {
            add(output.line() + "\n");
        }
    }

    synchronized String text() {
        return start + (leftOut == 0 ? "" : "[" + leftOut + " lines are left out]\n") + String.join("", end);
    }

    private synchronized void add(String line) {
        if (start.length() < START_CHARACTERS) {
            start.append(line);
            return;
        }
        end.addLast(line);
        for (endLength += line.length(); endLength > END_CHARACTERS; leftOut++) {
            endLength -= end.removeFirst().length();
        }
    }
}
