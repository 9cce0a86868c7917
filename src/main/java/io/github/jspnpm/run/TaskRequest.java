package io.github.jspnpm.run;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.run.internal.graph.Request;

/** Which script a goal wants, in which projects, and how strictly. */
public final class TaskRequest {
    final Request request;

    private TaskRequest(Request request) {
        this.request = request;
    }

    public static TaskRequest build(Settings settings, Selection selection) {
        return new TaskRequest(Request.build(settings, selection.scope));
    }

    public static TaskRequest test(Settings settings, Selection selection, boolean ignoreFailures) {
        return new TaskRequest(Request.test(settings, selection.scope, ignoreFailures));
    }

    public static TaskRequest script(Settings settings, Selection selection) {
        return new TaskRequest(Request.script(settings, selection.scope));
    }

    public static TaskRequest command(Settings settings, Selection selection) {
        return new TaskRequest(Request.command(settings, selection.scope));
    }
}
