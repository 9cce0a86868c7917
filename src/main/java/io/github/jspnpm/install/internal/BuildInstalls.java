package io.github.jspnpm.install.internal;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.link.InstallState;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.run.internal.dependencies.Packages;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The installs that the modules of one build ask for in one workspace. The same install happens once, as long as its
 * result is still there. One with other options waits until no script uses the packages, and a module whose packages it
 * has changed gets its own back before its next script. One that is put off counts as done until something
 * needs the packages. Thread-safe.
 */
public final class BuildInstalls {
    /** What one execution of {@code install} asks for. */
    public record Wanted(Workspace workspace, List<Project> projects, ParsedLockfile parsed, Events events) {}

    /** Work that needs the packages to stay as they are. */
    @FunctionalInterface
    public interface Use {
        void run(Packages packages) throws IOException;
    }

    private final Map<Path, Wanted> byModule = new HashMap<>();
    private final Set<String> done = new HashSet<>();
    private final Map<String, Exception> failures = new HashMap<>();

    /** By their keys. While there are any, no script runs. */
    private final Map<String, Wanted> putOff = new LinkedHashMap<>();

    private volatile Packages.@Nullable Promise promise;
    private String layout = "";
    private int localChanges;
    private int users;

    /**
     * @param module its folder
     * @param mayWait whether {@code installOnDemand} applies
     */
    public synchronized InstallOutcome install(Path module, Wanted wanted, boolean mayWait) throws IOException {
        if (wanted.workspace().settings().get(LinkSettings.LOCKFILE_ONLY)) {
            return done.add(keyOf(wanted)) ? perform(wanted) : InstallOutcome.NOTHING;
        }
        byModule.put(module, wanted);
        while (isDue(wanted)) {
            if (users == 0) {
                return replaceWith(wanted, mayWait);
            }
            awaitNoUsers();
        }
        return mayWait ? InstallOutcome.NOTHING : catchUp();
    }

    /** Whether a module has asked for an install. */
    public synchronized boolean isWantedBy(Path module) {
        return byModule.containsKey(module);
    }

    /** Runs work on the packages that the module last asked for, if it has asked for any. */
    public void using(Path module, Use use) throws IOException {
        String description = enter(module);
        try {
            use.run(new Packages() {
                @Override
                public String describe() {
                    return description;
                }

                @Override
                public @Nullable Promise promise() {
                    return promise;
                }

                @Override
                public void install() throws IOException {
                    catchUp();
                }
            });
        } finally {
            leave();
        }
    }

    private synchronized String enter(Path module) throws IOException {
        Wanted wanted = byModule.get(module);
        while (wanted != null && !layoutOf(wanted).equals(layout)) {
            if (users == 0) {
                replaceWith(wanted, wanted.workspace().settings().get(LinkSettings.INSTALL_ON_DEMAND));
            } else {
                awaitNoUsers();
            }
        }
        users++;
        return layout + localChanges;
    }

    private synchronized void leave() {
        users--;
        notifyAll();
    }

    /** A module's {@code clean} may have removed packages, and its generators may have written a local one. */
    private boolean isDue(Wanted wanted) throws IOException {
        if (!layoutOf(wanted).equals(layout) || !done.contains(keyOf(wanted))) {
            return true;
        } else if (putOff.containsKey(keyOf(wanted))) {
            return false;
        }
        for (InstallRoot root : InstallRoot.of(wanted.workspace(), wanted.projects())) {
            InstallState state = InstallState.read(root);
            if (state.hasChangedLocalPackage()) {
                localChanges++;
                return true;
            } else if (!state.isIntact()) {
                return true;
            }
        }
        return false;
    }

    private InstallOutcome replaceWith(Wanted wanted, boolean mayWait) throws IOException {
        if (!layoutOf(wanted).equals(layout)) {
            done.clear();
            putOff.clear();
            promise = null;
            layout = "";
        }
        InstallOutcome outcome = InstallOutcome.NOTHING;
        // A promise has to cover all the packages that the build uses.
        if (mayWait && putOff.keySet().containsAll(done) && OnDemand.putsOff(wanted)) {
            putOff.put(keyOf(wanted), wanted);
            promise = OnDemand.promiseOf(putOff.values());
        } else {
            outcome = catchUp().and(perform(wanted));
        }
        layout = layoutOf(wanted);
        done.add(keyOf(wanted));
        return outcome;
    }

    /** Does the installs that were put off. */
    private synchronized InstallOutcome catchUp() throws IOException {
        InstallOutcome outcome = InstallOutcome.NOTHING;
        for (Iterator<Wanted> all = putOff.values().iterator(); all.hasNext(); all.remove()) {
            outcome = outcome.and(perform(all.next()));
        }
        promise = null;
        return outcome;
    }

    /** A failure is given to every module that asks, and not repeated. */
    private InstallOutcome perform(Wanted wanted) throws IOException {
        Exception earlier = failures.get(keyOf(wanted));
        if (earlier instanceof IOException broken) {
            throw broken;
        } else if (earlier instanceof JspnpmException refused) {
            throw refused;
        }
        try {
            return new WorkspaceInstall(wanted.workspace(), wanted.parsed(), wanted.events())
                    .install(wanted.projects());
        } catch (IOException | JspnpmException e) {
            // A task that is cancelled takes the install that it began with it, and another may begin again.
            if (!Thread.currentThread().isInterrupted() && !(e instanceof InterruptedIOException)) {
                failures.put(keyOf(wanted), e);
            }
            done.remove(keyOf(wanted));
            throw e;
        }
    }

    /** Another module may install meanwhile, so the caller has to look again. */
    private void awaitNoUsers() throws InterruptedIOException {
        try {
            while (users > 0) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for scripts to end");
        }
    }

    /** Equal for installs that leave the same packages for a project. */
    private static String layoutOf(Wanted wanted) {
        Settings settings = wanted.workspace().settings();
        return LinkSettings.describeInputs(settings)
                + LinkSettings.isProd(settings)
                + settings.get(LinkSettings.DEV)
                + settings.get(LinkSettings.ONLY)
                + settings.get(LinkSettings.OPTIONAL);
    }

    private static String keyOf(Wanted wanted) {
        Settings settings = wanted.workspace().settings();
        StringBuilder key = new StringBuilder(settings.fingerprint()).append(settings.get(LinkSettings.FORCE));
        for (Project project : wanted.projects()) {
            key.append('\n').append(project.id());
        }
        return key.toString();
    }
}
