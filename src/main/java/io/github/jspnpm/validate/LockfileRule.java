package io.github.jspnpm.validate;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.freshness.Freshness;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Under a frozen lockfile, finds now what would stop the install later. */
final class LockfileRule {
    private LockfileRule() {}

    static boolean mayBeFrozen(Settings settings) {
        return isFrozen(settings, true);
    }

    private static boolean isFrozen(Settings settings, boolean locked) {
        return settings.isSet(LinkSettings.FROZEN_LOCKFILE)
                ? settings.get(LinkSettings.FROZEN_LOCKFILE)
                : settings.isCi() && locked;
    }

    static void check(Workspace workspace, List<Project> selected, Findings findings) throws IOException {
        if (selected.isEmpty() || !mayBeFrozen(workspace.settings())) {
            return;
        }
        if (workspace.settings().get(LinkSettings.SHARED_WORKSPACE_LOCKFILE)) {
            check(workspace, workspace.root(), selected, findings);
            return;
        }
        for (Project project : selected) {
            check(workspace, project.directory(), List.of(project), findings);
        }
    }

    private static void check(Workspace workspace, Path folder, List<Project> projects, Findings findings)
            throws IOException {
        Path file = folder.resolve(Lockfile.FILE_NAME);
        try {
            Lockfile lockfile = requireNonNullElse(LockfileReader.read(file, workspace.label(file)), Lockfile.EMPTY);
            if (isFrozen(workspace.settings(), !lockfile.isEmpty())) {
                findings.errors(
                        Freshness.check(workspace, folder, lockfile, projects).problems());
            }
        } catch (JspnpmException e) {
            findings.errors(e.problems());
        }
    }
}
