package io.github.jspnpm.validate;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.freshness.Freshness;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.link.InstallState;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;

/** Under a frozen lockfile, finds now what would stop the install later. */
final class LockfileRule {
    private LockfileRule() {}

    static boolean mayBeFrozen(Settings settings) {
        return LinkSettings.isFrozen(settings, true) && LinkSettings.usesLockfile(settings);
    }

    static void check(Workspace workspace, List<Project> selected, ParsedLockfile parsed, Findings findings)
            throws IOException {
        if (selected.isEmpty() || !mayBeFrozen(workspace.settings()) || InstallState.isCurrent(workspace)) {
            return;
        }
        for (InstallRoot root : InstallRoot.of(workspace, selected)) {
            check(workspace, root, parsed, findings);
        }
    }

    private static void check(Workspace workspace, InstallRoot root, ParsedLockfile parsed, Findings findings)
            throws IOException {
        try {
            String text = TextFiles.readIfPresent(root.lockfile(), root.lockfileLabel());
            Lockfile lockfile = text == null ? Lockfile.EMPTY : parsed.keep(text, root.lockfileLabel());
            if (LinkSettings.isFrozen(workspace.settings(), !lockfile.isEmpty())) {
                findings.errors(Freshness.check(workspace, root.folder(), lockfile, root.wanted())
                        .problems());
            }
        } catch (JspnpmException e) {
            findings.errors(e.problems());
        }
    }
}
