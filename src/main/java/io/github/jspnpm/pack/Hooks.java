package io.github.jspnpm.pack;

import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.script.ScriptPackage;
import io.github.jspnpm.script.ScriptRunner;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the lifecycle scripts of packing and publishing. Node is not looked for until there is one to run. */
public final class Hooks {
    private final Workspace workspace;
    private final Events events;
    private @Nullable ScriptRunner runner;

    public Hooks(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.events = events;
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
        ScriptPackage owner = new ScriptPackage(project.label(), project.directory(), project.manifest());
        for (String script : scripts) {
            runner().runHook(owner, script);
        }
        return true;
    }

    private synchronized ScriptRunner runner() {
        if (runner == null) {
            runner = new Toolchain(workspace, events).scripts();
        }
        return runner;
    }
}
