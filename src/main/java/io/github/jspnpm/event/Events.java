package io.github.jspnpm.event;

import io.github.jspnpm.error.Problem;

/** Receives events, from any thread. */
@FunctionalInterface
public interface Events {
    void emit(Event event);

    default void info(String message) {
        emit(new Event.Info(message));
    }

    default void detail(String message) {
        emit(new Event.Detail(message));
    }

    default void warn(Problem problem) {
        emit(new Event.Warning(problem));
    }

    default void progress(String activity, int done, int total) {
        emit(new Event.Progress(activity, done, total));
    }

    default void output(String source, String line) {
        emit(new Event.Output(source, line));
    }
}
