package io.github.jspnpm.install.internal;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.install.internal.scripts.InstallScripts;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.link.InstallState;
import io.github.jspnpm.link.Linker;
import io.github.jspnpm.link.Plan;
import io.github.jspnpm.link.Planner;
import io.github.jspnpm.link.internal.graph.TargetNode;
import io.github.jspnpm.lockfile.internal.LockfileJournal;
import io.github.jspnpm.resolve.Updates;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One install for one lockfile, step by step. The caller holds the lock of its {@code node_modules}. */
final class InstallSteps {
    /**
     * Where the install goes.
     *
     * @param state what the last install left there
     */
    record Target(Settings settings, InstallRoot root, InstallState state, TargetNode node) {}

    /** The lockfile that the install goes by, and the {@code node_modules} that follow from it. */
    private record Planned(LockfileChoice lockfile, Plan plan) {}

    /** @param inputs read after the lockfile was saved and before any script ran */
    private record Saved(InstallState inputs, List<Path> writtenLockfiles) {}

    /** Recorded in place of the scripts' fingerprint, so that the next install runs the projects' scripts. */
    private static final String SCRIPTS_STILL_DUE = "";

    private final Target target;
    private final LockfileChooser lockfiles;
    private final InstallScripts scripts;
    private final Fetcher fetcher;
    private final Events events;

    InstallSteps(Target target, LockfileChooser lockfiles, InstallScripts scripts, Fetcher fetcher, Events events) {
        this.target = target;
        this.lockfiles = lockfiles;
        this.scripts = scripts;
        this.fetcher = fetcher;
        this.events = events;
    }

    InstallOutcome install() throws IOException {
        scripts.beforeInstall();
        Planned planned = recallOrMakePlan();
        Linker linker = linkPackages(planned.plan());
        Saved saved = saveLockfile(planned.lockfile());
        buildDependencies(linker);
        runProjectScripts(linker);
        linker.updateCopies();
        finish(linker, planned, saved, scripts.fingerprint());
        return new InstallOutcome(saved.writtenLockfiles(), true);
    }

    void installAfterEdit(Updates updates, LockfileJournal journal) throws IOException {
        scripts.beforeInstall();
        Planned planned = makePlan(planner(), lockfiles.afterEdit(updates).through(journal));
        Linker linker = linkPackages(planned.plan());
        Saved saved = saveLockfile(planned.lockfile());
        buildDependencies(linker);
        finish(linker, planned, saved, SCRIPTS_STILL_DUE);
    }

    /** A plan from an earlier install of the same inputs spares reading the lockfile. */
    private Planned recallOrMakePlan() throws IOException {
        Planner planner = planner();
        Plan known = planner.recall();
        return known != null ? new Planned(LockfileChoice.UNREAD, known) : makePlan(planner, lockfiles.forInstall());
    }

    private Planner planner() {
        return new Planner(target.state(), target.node(), events);
    }

    private static Planned makePlan(Planner planner, LockfileChoice choice) throws IOException {
        boolean mayBeRecalled = choice.settled() && !choice.isNew();
        return new Planned(choice, planner.plan(choice.lockfile(), mayBeRecalled));
    }

    private Linker linkPackages(Plan plan) throws IOException {
        Linker linker = new Linker(target.state(), plan, fetcher, events);
        linker.link();
        return linker;
    }

    /** After linking, so that a download that fails leaves the old lockfile. */
    private Saved saveLockfile(LockfileChoice choice) throws IOException {
        InstallRoot root = target.root();
        boolean written = choice.save(root, target.settings(), events);
        choice.throwFailures();
        return written
                ? new Saved(InstallState.read(root), List.of(root.lockfile()))
                : new Saved(target.state(), List.of());
    }

    private void buildDependencies(Linker linker) throws IOException {
        if (scripts.buildDependencies(linker)) {
            linker.relink();
        } else {
            // The root's first scripts may have built a folder that is copied.
            linker.updateCopies();
        }
    }

    private void runProjectScripts(Linker linker) throws IOException {
        scripts.runProjects(linker.projectsToPrepare(scripts.fingerprint()));
    }

    private void finish(Linker linker, Planned planned, Saved saved, String scriptsRun) throws IOException {
        linker.finish(saved.inputs(), planned.lockfile().settled(), scriptsRun, scripts.unbuilt(linker.packages()));
    }
}
