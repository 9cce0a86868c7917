package io.github.jspnpm.resolve;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;

/** What all steps of one resolution share. */
record Context(
        Workspace workspace,
        Path lockfileDirectory,
        PreviousLockfile previous,
        UpdateScope updates,
        Selectors selectors,
        Sources sources,
        Manifests manifests,
        Events events) {
    Settings settings() {
        return workspace.settings();
    }
}
