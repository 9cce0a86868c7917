package io.github.jspnpm.install.internal;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.link.InstallState;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The installs that the modules of one build ask for in one workspace. The same install happens once, as long as its
 * result is still there. One with other options waits until no script uses the packages, and a module whose packages it
 * has changed gets its own back before its next script. Thread-safe.
 */
public final class BuildInstalls {
    /** What one execution of {@code install} asks for. */
    public record Wanted(Workspace workspace, List<Project> projects, ParsedLockfile parsed, Events events) {}

    /** Work that needs the packages to stay as they are. */
    @FunctionalInterface
    public interface Use {
        /** @param packages text that differs when other packages are installed */
        void run(String packages) throws IOException;
    }

    private final Map<Path, Wanted> byModule = new HashMap<>();
    private final Set<String> done = new HashSet<>();
    private final Map<String, Exception> failures = new HashMap<>();
    private String layout = "";
    private int localChanges;
    private int users;

    /** @param module its folder */
    public synchronized InstallOutcome install(Path module, Wanted wanted) throws IOException {
        if (wanted.workspace().settings().get(LinkSettings.LOCKFILE_ONLY)) {
            return done.add(keyOf(wanted)) ? perform(wanted) : InstallOutcome.NOTHING;
        }
        byModule.put(module, wanted);
        while (isDue(wanted)) {
            if (users == 0) {
                return replaceWith(wanted);
            }
            awaitNoUsers();
        }
        return InstallOutcome.NOTHING;
    }

    /** Runs work on the packages that the module last asked for, if it has asked for any. */
    public void using(Path module, Use use) throws IOException {
        String packages = enter(module);
        try {
            use.run(packages);
        } finally {
            leave();
        }
    }

    private synchronized String enter(Path module) throws IOException {
        Wanted wanted = byModule.get(module);
        while (wanted != null && !layoutOf(wanted).equals(layout)) {
            if (users == 0) {
                replaceWith(wanted);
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

    private InstallOutcome replaceWith(Wanted wanted) throws IOException {
        if (!layoutOf(wanted).equals(layout)) {
            done.clear();
            layout = "";
        }
        InstallOutcome outcome = perform(wanted);
        layout = layoutOf(wanted);
        done.add(keyOf(wanted));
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
            failures.put(keyOf(wanted), e);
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
