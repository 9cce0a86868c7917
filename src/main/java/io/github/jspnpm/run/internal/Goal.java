package io.github.jspnpm.run.internal;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.dependencies.Packages;
import io.github.jspnpm.run.internal.graph.ScriptRequest;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Workspace;
import java.util.List;

/**
 * One goal's request, with all that is needed to carry it out.
 *
 * @param resources those of all modules, since each declares an output of a build script
 */
public record Goal(
        Workspace workspace,
        Toolchain toolchain,
        ScriptRequest request,
        List<ResourceEntry> resources,
        Phase phase,
        Packages packages,
        Events events) {
    /** Where in the build a goal runs, which decides whether what it writes is part of what its module ships. */
    public enum Phase {
        /** Outside the test phases. */
        BEFORE_PACKAGE,
        TESTS,
        PACKAGE_OR_LATER,
        COMMAND_LINE
    }

    Settings settings() {
        return workspace.settings();
    }

    boolean isTest() {
        return request.isTest() || (phase == Phase.TESTS && !request.isBuild());
    }

    /** Whether this is a {@code run} or {@code exec} that may write what later builds read. */
    boolean mayGenerateSources() {
        return !request.isBuild() && !isTest() && phase != Phase.PACKAGE_OR_LATER;
    }
}
