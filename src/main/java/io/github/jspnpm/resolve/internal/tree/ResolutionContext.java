package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.resolve.internal.manifests.PackageManifests;
import io.github.jspnpm.resolve.internal.sources.Sources;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;

/** What all steps of one resolution share. */
public record ResolutionContext(
        Workspace workspace,
        Path lockfileDirectory,
        PreviousLockfile previous,
        ImportedVersions imported,
        UpdateScope updates,
        VersionSelectors selectors,
        Sources sources,
        PackageManifests manifests,
        Events events) {
    public Settings settings() {
        return workspace.settings();
    }
}
