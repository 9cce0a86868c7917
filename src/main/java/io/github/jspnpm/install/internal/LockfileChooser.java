package io.github.jspnpm.install.internal;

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
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.lockfile.internal.ForeignLockfiles;
import io.github.jspnpm.resolve.Resolved;
import io.github.jspnpm.resolve.Resolver;
import io.github.jspnpm.resolve.Updates;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.internal.hooks.Hook;
import io.github.jspnpm.workspace.internal.hooks.PnpmfileHooks;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which lockfile an install goes by: the one on the disk when it fits, else a newly resolved one. */
final class LockfileChooser {
    private final Workspace workspace;
    private final Settings settings;
    private final InstallRoot root;
    private final ParsedLockfile parsed;
    private final Fetcher fetcher;
    private final Events events;

    LockfileChooser(Workspace workspace, InstallRoot root, ParsedLockfile parsed, Fetcher fetcher, Events events) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.root = root;
        this.parsed = parsed;
        this.fetcher = fetcher;
        this.events = events;
    }

    LockfileChoice forInstall() throws IOException {
        String text = readText();
        if (text != null && LockfileConflicts.presentIn(text) && !LinkSettings.isFrozen(settings, true)) {
            return resolve(workspace, mergeConflicts(text), Updates.NONE);
        }
        Lockfile lockfile = parse(text);
        return LinkSettings.isFrozen(settings, !lockfile.isEmpty())
                ? frozen(lockfile)
                : keepOrResolve(lockfile, Updates.NONE);
    }

    /** Whoever changes dependencies means to change the lockfile, so it is not frozen, even in CI. */
    LockfileChoice afterEdit(Updates updates) throws IOException {
        String text = readText();
        return text != null && LockfileConflicts.presentIn(text)
                ? resolve(workspace, mergeConflicts(text), updates)
                : keepOrResolve(parse(text), updates);
    }

    private LockfileChoice frozen(Lockfile lockfile) throws IOException {
        Freshness freshness = check(workspace, lockfile);
        if (!freshness.problems().isEmpty()) {
            throw new JspnpmException(freshness.problems());
        }
        return keep(lockfile, freshness);
    }

    private LockfileChoice keepOrResolve(Lockfile lockfile, Updates updates) throws IOException {
        Workspace seen = workspace;
        if (updates.keepsAll() && settings.get(LinkSettings.PREFER_FROZEN_LOCKFILE)) {
            seen = throughHooks(lockfile);
            Freshness freshness = check(seen, lockfile);
            if (freshness.upToDate() && lockfile.isClosed()) {
                return keep(lockfile, freshness);
            }
            if (!lockfile.isEmpty()) {
                for (Problem reason : freshness.problems()) {
                    events.detail("Resolving: " + reason.message());
                }
            }
        }
        return resolve(seen, lockfile, updates);
    }

    /** An install that may write the lockfile asks {@code readPackage}, but fetches a Node for it only in doubt. */
    private Workspace throughHooks(Lockfile lockfile) throws IOException {
        PnpmfileHooks hooks = workspace.hooksOf(root.folder(), events);
        boolean asks = workspace.canRunHooks()
                && hooks.mayHave(Hook.READ_PACKAGE)
                && hooks.areComplete()
                && (hooks.canRunAtOnce()
                        || !check(workspace, lockfile).warnings().isEmpty());
        return asks ? workspace.through(hooks, root.projects()) : workspace;
    }

    private LockfileChoice keep(Lockfile lockfile, Freshness freshness) {
        for (Problem warning : freshness.warnings()) {
            events.warn(warning);
        }
        // What was only trusted is checked by the next install that can.
        boolean settled = freshness.upToDate() && freshness.warnings().isEmpty();
        return new LockfileChoice(lockfile, false, settled, List.of());
    }

    private LockfileChoice resolve(Workspace seen, Lockfile previous, Updates updates) throws IOException {
        Resolved resolved =
                new Resolver(seen, fetcher, events).resolve(root.folder(), root.projects(), previous, updates);
        return new LockfileChoice(resolved.lockfile(), true, true, resolved.failures());
    }

    private Freshness check(Workspace seen, Lockfile lockfile) throws IOException {
        return Freshness.check(seen, root.folder(), lockfile, root.wanted());
    }

    /** Null when there is no lockfile, or the settings say not to use it. */
    private @Nullable String readText() throws IOException {
        if (!Files.exists(root.lockfile())) {
            for (Project project : root.projects()) {
                ForeignLockfiles.warnIfAnyIn(project.directory(), workspace.root(), events);
            }
        }
        return LinkSettings.usesLockfile(settings)
                ? TextFiles.readIfPresent(root.lockfile(), root.lockfileLabel())
                : null;
    }

    private Lockfile parse(@Nullable String text) {
        return text == null ? Lockfile.EMPTY : parsed.take(text, root.lockfileLabel());
    }

    private Lockfile mergeConflicts(String text) {
        events.info("Merging the Git conflict in " + root.lockfileLabel());
        return LockfileConflicts.merge(text, root.lockfileLabel());
    }
}
