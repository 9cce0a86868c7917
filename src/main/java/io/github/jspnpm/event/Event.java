package io.github.jspnpm.event;

import io.github.jspnpm.error.Problem;

/** Something that happened during a goal. The caller decides how to show it. */
public sealed interface Event {
    /** A result that every user wants to see. */
    record Info(String message) implements Event {}

    /** Something that helps when a build is being debugged. */
    record Detail(String message) implements Event {}

    record Warning(Problem problem) implements Event {}

    /** A step of long work, such as "Downloading". Send every step: the receiver thins them out. */
    record Progress(String activity, int done, int total) implements Event {}

    /** A line that a script printed, on either stream. */
    record Output(String source, String line) implements Event {}
}
