package io.github.jspnpm.api;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.install.internal.BuildInstalls;
import io.github.jspnpm.install.internal.InstallOutcome;
import io.github.jspnpm.link.Cleaner;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.cache.ResultFolder;
import io.github.jspnpm.store.Pruner;
import io.github.jspnpm.validate.WorkspaceRules;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * The calls that check the workspace, and that fill or empty {@code node_modules} and the store. Every build makes the
 * first two, so they use anonymous classes, which a cold JVM loads faster than lambdas.
 */
final class InstallCalls {
    /** Shared by validate and install, so that an install repeats neither the rules nor their warnings. */
    private static final String RULES = "rules";

    private final Call call;

    InstallCalls(Call call) {
        this.call = call;
    }

    ValidateResult validate() throws IOException {
        List<Project> projects = call.projectsInBuild();
        Findings findings = call.onceFor(RULES, projects, new Callable<Findings>() {
            @Override
            public Findings call() throws IOException {
                return WorkspaceRules.checkWithLockfile(
                        call.workspace, projects, call.shared.parsedLockfile, call.events);
            }
        });
        return new ValidateResult(findings.warnings());
    }

    /** Who names the goal on the command line wants {@code node_modules} now. */
    InstallResult install() throws IOException {
        return install(call.projectsInBuild(), isOnDemand() && !call.isForWholeWorkspace());
    }

    InstallResult install(List<Project> projects) throws IOException {
        return install(projects, false);
    }

    /** Runs work on the module's packages. Under {@code installOnDemand}, no earlier build need have installed them. */
    void using(BuildInstalls.Use use) throws IOException {
        if (isOnDemand() && !call.shared.installs.isWantedBy(call.module.folder())) {
            install(call.projectsInBuild(), true);
        }
        call.shared.installs.using(call.module.folder(), use);
    }

    private boolean isOnDemand() {
        return call.settings.get(LinkSettings.INSTALL_ON_DEMAND);
    }

    private InstallResult install(List<Project> projects, boolean mayWait) throws IOException {
        call.onceFor(RULES, projects, new Callable<Findings>() {
            @Override
            public Findings call() {
                return WorkspaceRules.check(call.workspace, projects, call.events);
            }
        });
        InstallOutcome outcome = call.shared.installs.install(
                call.module.folder(),
                new BuildInstalls.Wanted(call.workspace, projects, call.shared.parsedLockfile, call.events),
                mayWait);
        return new InstallResult(outcome.writtenLockfiles(), outcome.linked());
    }

    void clean() throws IOException {
        List<Project> projects = call.projectsInBuild();
        if (call.isForWholeWorkspace()) {
            Cleaner.clean(call.workspace, projects, call.events);
            return;
        }
        // In a lifecycle every module asks, and a later one would remove what the first has installed since.
        call.onceFor("clean", projects, () -> {
            Cleaner.clean(call.workspace, projects, call.events);
            return true;
        });
    }

    void prune() throws IOException {
        Settings settings = call.settings;
        if (settings.get(StoreSettings.FROZEN_STORE)) {
            throw Problem.of("ERR_PNPM_FROZEN_STORE_WRITE", "The store cannot be pruned while frozenStore is set")
                    .at(settings.location(StoreSettings.FROZEN_STORE))
                    .hint("Run with -Djspnpm.frozenStore=false.")
                    .failure();
        }
        Path store = StoreSettings.storeDir(settings);
        call.shared.once("prune " + store, () -> {
            // First, since the tools hold links to entries of the store.
            new Toolchain(call.workspace, call.events).prune();
            Pruner.prune(store, call.events);
            long freed = ResultFolder.prune(settings);
            if (freed > 0) {
                call.events.info(
                        "Removed " + (freed + 500_000) / 1_000_000 + " MB of old results from the task cache.");
            }
            return true;
        });
    }
}
