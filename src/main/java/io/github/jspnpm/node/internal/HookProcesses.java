package io.github.jspnpm.node.internal;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.internal.hooks.HookRunner;
import io.github.jspnpm.workspace.internal.hooks.Pnpmfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The processes in which one build runs pnpmfiles: none until a hook is needed, and then one for each workspace and
 * Node. Threads take turns.
 */
public class HookProcesses implements AutoCloseable {
    /** By the workspace's folder and Node's program. */
    private final Map<List<Path>, HookProcess> running = new ConcurrentHashMap<>();

    /** The workspace with these processes for its hooks, and under the settings that {@code updateConfig} gives it. */
    public final Workspace serve(Workspace workspace, Events events) throws IOException {
        return workspace.with(new Runner(workspace), events);
    }

    /** Called before a process starts, for an owner that arranges for {@link #close} only when there is a need. */
    protected void starting() {}

    /** Does not wait for a hook that is running. */
    @Override
    public final void close() {
        for (List<Path> key : List.copyOf(running.keySet())) {
            HookProcess process = running.remove(key);
            if (process != null) {
                process.close();
            }
        }
    }

    private synchronized Mapping ask(Path node, Pnpmfile file, Mapping request, Settings settings, Events events)
            throws IOException {
        List<Path> key = List.of(settings.root(), node);
        HookProcess process = running.get(key);
        if (process != null && process.hasOtherTextOf(file)) {
            process.close();
            process = null;
        }
        if (process == null) {
            events.detail("Starting " + FileNames.text(node) + " for " + file.label());
            starting();
            process = new HookProcess(node, settings, events);
            running.put(key, process);
        }
        return process.ask(file, request, settings.get(WorkspaceSettings.PNPMFILE_TIMEOUT), events);
    }

    /** Finds the Node of one workspace, which may differ with the settings of the module that asks. */
    private final class Runner implements HookRunner {
        private final Workspace workspace;
        private final Map<Settings, Path> nodes = new HashMap<>();

        Runner(Workspace workspace) {
            this.workspace = workspace;
        }

        @Override
        public synchronized boolean hasNode(Settings settings, Events events) throws IOException {
            return nodes.containsKey(settings) || new Toolchain(workspace.with(settings), events).hasNode();
        }

        @Override
        public Mapping ask(Pnpmfile file, Mapping request, Settings settings, Events events) throws IOException {
            return HookProcesses.this.ask(node(settings, events), file, request, settings, events);
        }

        private synchronized Path node(Settings settings, Events events) throws IOException {
            Path node = nodes.get(settings);
            if (node == null) {
                node = new Toolchain(workspace.with(settings), events).node();
                nodes.put(settings, node);
            }
            return node;
        }
    }
}
