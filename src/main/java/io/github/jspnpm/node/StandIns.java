package io.github.jspnpm.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.script.Tools;
import io.github.jspnpm.script.internal.process.BatchFiles;
import io.github.jspnpm.script.internal.process.PathVariable;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The {@code pnpm}, {@code npm}, {@code npx} and {@code node-gyp} on a script's PATH.
 *
 * <p>Nobody can tell from a script's text whether it will call one of them, so each is a small stand-in. On first use
 * it leaves a request in a folder and waits; the build, which has the registry's credentials, fetches the real tool and
 * answers with its place. The answer stays beside the stand-in for later calls.
 *
 * <p>The stand-in for {@code yarn} fetches nothing. It has npm run the script that Yarn would have run.
 */
final class StandIns {
    private static final String LAUNCHER = "stand-in.cjs";
    private static final String YARN = "yarn.cjs";
    private static final List<String> TOOLS = List.of("pnpm", "npm", "npx", "node-gyp");
    private static final long LOOK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(30);

    private final Workspace workspace;
    private final Events events;
    private final NodeRuntime node;
    private final Path folder;
    private final AtomicLong lastLook = new AtomicLong(System.nanoTime());

    private StandIns(Workspace workspace, Events events, NodeRuntime node, Path folder) {
        this.workspace = workspace;
        this.events = events;
        this.node = node;
        this.folder = folder;
    }

    /** The folder is named for all that its content and its answers depend on, so builds can share it. */
    static StandIns create(Workspace workspace, Events events, NodeRuntime node) throws IOException {
        Host host = workspace.settings().host();
        PathVariable path = new PathVariable(host.environment(), host.isWindows());
        String pinned = workspace.settings().pinnedPnpm();
        Path installedPnpm = path.find("pnpm", workspace.root());
        List<String> commands = new ArrayList<>(List.of("node-gyp", "yarn"));
        if (pinned != null || installedPnpm == null) {
            commands.addAll(List.of("pnpm", "pnpx", "pn", "pnx"));
        }
        for (String command : List.of("npm", "npx")) {
            if (node.fetched() || path.find(command, workspace.root()) == null) {
                commands.add(command);
            }
        }
        String launcher = resource(LAUNCHER);
        String yarn = resource(YARN);
        String identity = String.join(
                "\n",
                launcher + yarn + (host.isWindows() ? BatchFiles.NO_SCRIPT_HOST : ""),
                FileNames.text(workspace.root()),
                FileNames.text(node.executable()),
                node.version() + " " + pinned + " " + installedPnpm + " " + commands + " " + host);
        Path folder = new ToolFolders(workspace.settings(), events)
                .writableRoot()
                .resolve(ToolFolders.COMMANDS)
                .resolve(Digests.sha256Hex(identity).substring(0, 20));
        if (!Files.isRegularFile(folder.resolve(LAUNCHER))) {
            write(folder, commands, host.isWindows());
            AtomicFiles.write(folder.resolve(YARN), yarn);
            AtomicFiles.write(folder.resolve(LAUNCHER), launcher);
        }
        Files.createDirectories(folder.resolve("requests"));
        ToolFolders.markUsed(folder);
        return new StandIns(workspace, events, node, folder);
    }

    Tools tools() {
        List<Path> folders =
                node.fetched() ? List.of(folder.resolve("bin"), node.folder()) : List.of(folder.resolve("bin"));
        return new Tools(
                node.executable(),
                node.version().toString(),
                folders,
                folder.resolve("pnpm.cjs"),
                folder.resolve("bin/node-gyp"),
                this::attend);
    }

    private static String resource(String name) throws IOException {
        try (InputStream resource = requireNonNull(StandIns.class.getResourceAsStream(name))) {
            return new String(resource.readAllBytes(), UTF_8);
        }
    }

    /** No file holds a path, so no character in one can break them. */
    private static void write(Path folder, List<String> commands, boolean windows) throws IOException {
        AtomicFiles.write(folder.resolve("package.json"), "{\"type\": \"commonjs\"}\n");
        writeScript(folder.resolve("pnpm.cjs"), "./", "pnpm");
        for (String command : commands) {
            writeScript(folder.resolve("bin").resolve(command), "../", command);
            if (windows) {
                AtomicFiles.write(
                        folder.resolve("bin").resolve(command + ".cmd"),
                        "@echo off\r\nsetlocal DisableDelayedExpansion\r\n" + BatchFiles.NO_SCRIPT_HOST + "node \"%~dp0"
                                + command + "\" %*\r\n");
            }
        }
    }

    private static void writeScript(Path file, String up, String command) throws IOException {
        AtomicFiles.write(file, "#!/usr/bin/env node\nrequire('" + up + LAUNCHER + "')('" + command + "')\n");
        ToolFolders.makeExecutable(file);
    }

    /** A request is a file named {@code ID.TOOL}. Whoever deletes it must answer it. */
    private void attend() {
        long last = lastLook.get();
        long now = System.nanoTime();
        if (now - last < LOOK_EVERY_NANOS || !lastLook.compareAndSet(last, now)) {
            return;
        }
        try {
            for (Path request : FileTrees.list(folder.resolve("requests"))) {
                String name = FileNames.name(request);
                String tool = name.substring(name.indexOf('.') + 1);
                if (TOOLS.contains(tool) && FileChanges.delete(request)) {
                    AtomicFiles.write(request.resolveSibling(name + ".answer"), answer(tool));
                }
            }
        } catch (IOException e) {
            throw Problem.of(
                            "JSPNPM_STORE_WRITE",
                            "A script's request for a tool cannot be answered: " + IoFaults.describe(e))
                    .hint("Make room in the store, or set storeDir to a folder that can be written.")
                    .failure(e);
        }
    }

    private String answer(String tool) {
        try {
            PackageManagers.Start start = new PackageManagers(workspace, events, node).provide(tool);
            Mapping answer = Mapping.EMPTY
                    .with(
                            "files",
                            Sequence.ofTexts(
                                    start.files().stream().map(FileNames::text).toList()))
                    .with("variables", Mapping.ofTexts(start.variables()));
            String text = Json.write(answer, "");
            if (start.lasting()) {
                AtomicFiles.write(folder.resolve(tool + ".json"), text);
            }
            return text;
        } catch (IOException | JspnpmException e) {
            return Json.write(Mapping.EMPTY.with("error", String.valueOf(e.getMessage())), "");
        }
    }
}
