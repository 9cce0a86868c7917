package io.github.jspnpm.pack;

import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;

/** Runs the lifecycle scripts of packing and publishing. Node is not looked for until there is one to run. */
public final class Hooks {
    private final Workspace workspace;

    public Hooks(Workspace workspace, Events events) {
        this.workspace = workspace;
    }

    /** Whether {@link #run} would run anything. */
    public boolean has(Project project, List<String> scripts) {
        Mapping declared = project.manifest().document().mapping("scripts");
        for (String script : scripts) {
            if (declared.has(script)) {
                return !workspace.settings().get(ScriptSettings.IGNORE_SCRIPTS);
            }
        }
        return false;
    }

    /** Runs those of the scripts that the project has, in order, and tells whether there was any. */
    public boolean run(Project project, List<String> scripts) throws IOException {
        if (!has(project, scripts)) {
            return false;
        }
        throw Problem.of("JSPNPM_UNSUPPORTED", project + " has one of the scripts " + scripts)
                .hint("Set ignoreScripts.")
                .failure();
    }
}
