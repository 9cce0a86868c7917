package io.github.jspnpm.install.internal;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileWriter;
import io.github.jspnpm.lockfile.internal.LockfileJournal;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lockfile that an install goes by.
 *
 * @param isNew whether it was resolved now
 * @param settled whether it is up to date for all projects, and not only for those that a frozen install wants
 * @param failures what fails the install once everything is in place
 * @param journal notes the write for an edit, which may have to take it back
 */
record LockfileChoice(
        Lockfile lockfile,
        boolean isNew,
        boolean settled,
        List<Problem> failures,
        @Nullable LockfileJournal journal) {
    /** The lockfile on the disk, when it is known to be up to date and nothing in it is needed. */
    static final LockfileChoice UNREAD = new LockfileChoice(Lockfile.EMPTY, false, true, List.of());

    LockfileChoice(Lockfile lockfile, boolean isNew, boolean settled, List<Problem> failures) {
        this(lockfile, isNew, settled, failures, null);
    }

    LockfileChoice through(LockfileJournal ofEdit) {
        return new LockfileChoice(lockfile, isNew, settled, failures, ofEdit);
    }

    /** Returns whether the file changed. */
    boolean save(InstallRoot root, Settings settings, Events events) throws IOException {
        boolean withheld = !failures.isEmpty() && settings.dialect().has(PnpmTrait.WITHHOLDS_LOCKFILE_WITH_BAD_PEERS);
        if (!isNew || withheld || !LinkSettings.usesLockfile(settings)) {
            return false;
        }
        boolean changed = journal == null
                ? LockfileWriter.save(root.lockfile(), root.lockfileLabel(), lockfile, settings.pnpmMajor())
                : journal.save(root.lockfile(), root.lockfileLabel(), lockfile, settings.pnpmMajor());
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
