package io.github.jspnpm.install;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.freshness.Freshness;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileConflicts;
import io.github.jspnpm.lockfile.LockfileWriter;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.resolve.Resolved;
import io.github.jspnpm.resolve.Resolver;
import io.github.jspnpm.resolve.Updates;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The lockfile that an install goes by: the one on the disk when it fits, else a new one.
 *
 * @param isNew whether it was resolved now
 * @param settled whether it is up to date for all projects, and not only for those that a frozen install wants
 * @param failures what fails the install once everything is in place
 */
record LockfileChoice(Lockfile lockfile, boolean isNew, boolean settled, List<Problem> failures) {
    /** The lockfile on the disk, when it is known to be up to date and nothing in it is needed. */
    static final LockfileChoice UNREAD = new LockfileChoice(Lockfile.EMPTY, false, true, List.of());

    /** @param updates null for a plain install */
    static LockfileChoice make(
            Workspace workspace,
            InstallRoot root,
            ParsedLockfile parsed,
            @Nullable Updates updates,
            Fetcher fetcher,
            Events events)
            throws IOException {
        Settings settings = workspace.settings();
        String label = root.lockfileLabel();
        String text = LinkSettings.usesLockfile(settings) ? TextFiles.readIfPresent(root.lockfile(), label) : null;
        boolean merges = text != null && LockfileConflicts.presentIn(text) && !isFrozen(settings, updates, true);
        Lockfile lockfile =
                text == null ? Lockfile.EMPTY : merges ? merge(text, label, events) : parsed.take(text, label);
        boolean frozen = isFrozen(settings, updates, !lockfile.isEmpty());
        boolean keeps = updates == null || updates.keepsAll();
        if (frozen || (keeps && !merges && settings.get(LinkSettings.PREFER_FROZEN_LOCKFILE))) {
            Freshness freshness = Freshness.check(workspace, root.folder(), lockfile, root.wanted());
            if (frozen && !freshness.problems().isEmpty()) {
                throw new JspnpmException(freshness.problems());
            }
            if (frozen || (freshness.upToDate() && lockfile.isClosed())) {
                for (Problem warning : freshness.warnings()) {
                    events.warn(warning);
                }
                return new LockfileChoice(lockfile, false, freshness.upToDate(), List.of());
            }
            if (!lockfile.isEmpty()) {
                for (Problem reason : freshness.problems()) {
                    events.detail("Resolving: " + reason.message());
                }
            }
        }
        Resolved resolved = new Resolver(workspace, fetcher, events)
                .resolve(root.folder(), root.projects(), lockfile, Objects.requireNonNullElse(updates, Updates.NONE));
        return new LockfileChoice(resolved.lockfile(), true, true, resolved.failures());
    }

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

    /** Whoever changes dependencies means to change the lockfile, in CI too. */
    private static boolean isFrozen(Settings settings, @Nullable Updates updates, boolean hasLockfile) {
        return updates == null && LinkSettings.isFrozen(settings, hasLockfile);
    }

    private static Lockfile merge(String text, String label, Events events) {
        events.info("Merging the Git conflict in " + label);
        return LockfileConflicts.merge(text, label);
    }
}
