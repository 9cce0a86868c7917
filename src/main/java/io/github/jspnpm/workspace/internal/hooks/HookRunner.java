package io.github.jspnpm.workspace.internal.hooks;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.event.Events;
import java.io.IOException;

/** The Node in which a workspace's pnpmfiles run. Thread-safe. */
public interface HookRunner {
    /** Whether {@link #ask} would find its Node without a download. */
    boolean hasNode(Settings settings, Events events) throws IOException;

    /**
     * Has a pnpmfile describe itself or run a hook, and starts Node if it is not running. What it prints goes to the
     * events.
     *
     * @return an answer with a {@code value}, or with an {@code error} and perhaps its {@code line}
     */
    Mapping ask(Pnpmfile file, Mapping request, Settings settings, Events events) throws IOException;
}
