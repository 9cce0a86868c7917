package io.github.jspnpm.install.internal.offline;

import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fetches each Node that scripts will run on, and the pnpm and npm that they may call. */
final class ToolPrefetch {
    private static final String RUNTIME = "runtime:";
    private static final long ABSENCE_MILLIS = Duration.ofDays(1).toMillis();

    private final Workspace workspace;
    private final Events events;

    ToolPrefetch(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.events = events;
    }

    void run(Collection<Lockfile> lockfiles) throws IOException {
        Workspace pinned = withLockedPnpm(lockfiles);
        Toolchain usual = new Toolchain(pinned, events);
        List<Toolchain> toolchains = new ArrayList<>();
        boolean rootHasRuntime = false;
        for (Lockfile lockfile :
                workspace.settings().isSet(ScriptSettings.NODE_VERSION) ? List.<Lockfile>of() : lockfiles) {
            for (Map.Entry<String, Importer> importer : lockfile.importers().entrySet()) {
                LockedDependency node = importer.getValue().allDependencies().get("node");
                if (node != null && node.version().startsWith(RUNTIME)) {
                    toolchains.add(forRuntime(pinned, node));
                    rootHasRuntime |= importer.getKey().equals(Lockfile.ROOT) && workspace.sharesLockfile();
                }
            }
        }
        if (!rootHasRuntime && (usual.asksForNode() || hasAnyNode(usual))) {
            toolchains.add(usual);
        }
        for (Toolchain toolchain : toolchains) {
            toolchain.node();
            fetchIfPossible(toolchain, "pnpm");
            fetchIfPossible(toolchain, "npm");
        }
    }

    /** Newer versions of pnpm record the root manifest's pin in the lockfile. */
    private Workspace withLockedPnpm(Collection<Lockfile> lockfiles) throws IOException {
        Settings settings = workspace.settings();
        String environment = lockfiles.iterator().next().envDocument();
        String pin = workspace.project(Project.ROOT_ID) == null
                        && Yaml.parse(environment, Lockfile.FILE_NAME) instanceof Mapping document
                ? document.mapping("importers")
                        .mapping(Lockfile.ROOT)
                        .mapping("packageManagerDependencies")
                        .mapping("pnpm")
                        .text("specifier")
                : null;
        return pin == null ? workspace : workspace.with(settings.withPinnedPnpm(pin));
    }

    /** An installed Node in the range will do. Otherwise the locked version is the one that a build takes. */
    private Toolchain forRuntime(Workspace pinned, LockedDependency node) throws IOException {
        Toolchain inRange = asking(pinned, node.specifier());
        return inRange.hasNode() ? inRange : asking(pinned, node.version());
    }

    private Toolchain asking(Workspace pinned, String runtime) {
        Optional<String> version = Optional.of(runtime.substring(runtime.indexOf(':') + 1));
        return new Toolchain(pinned.with(pinned.settings().with(ScriptSettings.NODE_VERSION, version)), events);
    }

    /** Where nothing asks for Node, the build may have no script that needs one. */
    private boolean hasAnyNode(Toolchain toolchain) throws IOException {
        try {
            toolchain.node();
            return true;
        } catch (JspnpmException e) {
            warn("Node", e.problems().get(0));
            return false;
        }
    }

    /** Few builds call these, so failing is no error. A registry that lacks one is not asked again for a day. */
    private void fetchIfPossible(Toolchain toolchain, String tool) throws IOException {
        Settings settings = workspace.settings();
        try (Fetcher fetcher = new Fetcher(settings, events)) {
            if (fetcher.client().isOffline()) {
                return;
            }
            String question = fetcher.client().registryFor(tool) + " " + tool + " " + settings.pinnedPnpm();
            Path absent = StoreSettings.cacheDir(settings)
                    .resolve("absent-tools-v1")
                    .resolve(Digests.sha256Hex(question).substring(0, 16));
            if (absent.toFile().lastModified() > System.currentTimeMillis() - ABSENCE_MILLIS
                    || fetch(toolchain, tool)) {
                return;
            }
            AtomicFiles.write(absent, "");
            events.info("The registry has no " + tool + ", so no script can call it offline");
        } catch (JspnpmException e) {
            warn(tool, e.problems().get(0));
        }
    }

    /** False when the registry lacks the tool. */
    private static boolean fetch(Toolchain toolchain, String tool) throws IOException {
        try {
            toolchain.provide(tool);
            return true;
        } catch (JspnpmException e) {
            String code = e.problems().get(0).code();
            if (code.endsWith("_404") || code.equals("ERR_PNPM_NO_MATCHING_VERSION")) {
                return false;
            }
            throw e;
        }
    }

    private void warn(String tool, Problem cause) {
        events.warn(Problem.of(cause.code(), "A script that needs " + tool + " will fail offline: " + cause.message())
                .hint(cause.hint()));
    }
}
