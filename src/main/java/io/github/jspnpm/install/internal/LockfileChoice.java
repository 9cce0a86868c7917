package io.github.jspnpm.install.internal;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileWriter;
import java.io.IOException;
import java.util.List;

/**
 * The lockfile that an install goes by.
 *
 * @param isNew whether it was resolved now
 * @param settled whether it is up to date for all projects, and not only for those that a frozen install wants
 * @param failures what fails the install once everything is in place
 */
record LockfileChoice(Lockfile lockfile, boolean isNew, boolean settled, List<Problem> failures) {
    /** The lockfile on the disk, when it is known to be up to date and nothing in it is needed. */
    static final LockfileChoice UNREAD = new LockfileChoice(Lockfile.EMPTY, false, true, List.of());

    /** Returns whether the file changed. */
    boolean save(InstallRoot root, Settings settings, Events events) throws IOException {
        boolean changed = isNew
                && LinkSettings.usesLockfile(settings)
                && LockfileWriter.save(root.lockfile(), root.lockfileLabel(), lockfile, settings.pnpmMajor());
        if (changed) {
            events.info("Wrote " + root.lockfileLabel());
        }
        return changed;
    }

    void throwFailures() {
        if (!failures.isEmpty()) {
            throw new JspnpmException(failures);
        }
    }
}
