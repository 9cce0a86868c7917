package io.github.jspnpm.run;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.run.internal.graph.ScriptRequest;

/**
 * Which script a goal wants, in which projects, and how strictly.
 *
 * @deprecated Use {@link io.github.jspnpm.api.Jspnpm#run}.
 */
@Deprecated
public final class TaskRequest {
    final ScriptRequest request;

    private TaskRequest(ScriptRequest request) {
        this.request = request;
    }

    public static TaskRequest build(Settings settings, Selection selection) {
        return new TaskRequest(ScriptRequest.build(settings, selection.scope));
    }

    public static TaskRequest test(Settings settings, Selection selection, boolean ignoreFailures) {
        return new TaskRequest(ScriptRequest.test(settings, selection.scope, ignoreFailures));
    }

    public static TaskRequest script(Settings settings, Selection selection) {
        return new TaskRequest(ScriptRequest.script(settings, selection.scope));
    }

    public static TaskRequest command(Settings settings, Selection selection) {
        return new TaskRequest(ScriptRequest.command(settings, selection.scope));
    }
}
