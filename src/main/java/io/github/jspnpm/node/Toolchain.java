package io.github.jspnpm.node;

import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.script.ScriptPackage;
import io.github.jspnpm.script.ScriptRunner;
import io.github.jspnpm.script.Tools;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The Node and the tools of one workspace. Nothing is looked for or fetched until it is needed. Safe for many threads. */
public final class Toolchain {
    private final Workspace workspace;
    private final Events events;
    private final Map<String, Tools> ready = new HashMap<>();
    private @Nullable WantedNode wanted;
    private boolean lookedForSystem;
    private @Nullable NodeRuntime system;

    public Toolchain(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.events = events;
    }

    /** A new runner, so that cancelling it touches no other. */
    public ScriptRunner scripts() {
        return new ScriptRunner(workspace.settings(), events, this::toolsFor);
    }

    /** The version that scripts get. Node is fetched only if that has never been settled on this machine. */
    public synchronized String nodeVersion() throws IOException {
        return versionOf(wanted()).toString();
    }

    /** Text that differs when this project's scripts would run differently. It may hold secrets: store only its digest. */
    public synchronized String fingerprint(Project project) throws IOException {
        Settings settings = workspace.settings();
        return String.join(
                "\n",
                versionOf(wantedBy(project)).toString(),
                settings.host() + " " + settings.host().libc(),
                settings.pinnedPnpm() + " " + settings.get(ScriptSettings.SHELL_EMULATOR) + " "
                        + settings.get(ScriptSettings.ENABLE_PRE_POST_SCRIPTS),
                settings.get(ScriptSettings.SCRIPT_SHELL).orElse(""),
                settings.get(ScriptSettings.NODE_OPTIONS).orElse("") + " "
                        + settings.host().variable("NODE_OPTIONS"),
                Json.write(settings.get(ScriptSettings.ENVIRONMENT_VARIABLES), ""));
    }

    /**
     * The version to hold packages' {@code engines} against, or null when there is no Node yet. It never uses the
     * network, and starts no process where the installed Node has its headers or was asked before.
     */
    public synchronized @Nullable String installedOrPinnedVersion() throws IOException {
        WantedNode request = wanted();
        Version version = request.exact();
        if (version == null) {
            NodeRuntime installed = new SystemNode(workspace.settings(), events).find(true);
            version = installed != null && request.range().testWithPrereleases(installed.version())
                    ? installed.version()
                    : new FetchedNode(workspace.settings(), events).known(request);
        }
        return version == null ? null : version.toString();
    }

    private synchronized Tools toolsFor(ScriptPackage owner) throws IOException {
        Project project = workspace.projectIn(owner.directory());
        WantedNode request = project == null ? wanted() : wantedBy(project);
        Tools tools = ready.get(request.text());
        if (tools == null) {
            NodeRuntime node = fitting(request);
            if (node == null) {
                node = fetch(request);
            }
            events.detail("Scripts run with Node " + node.version() + ", " + FileNames.text(node.executable()));
            tools = StandIns.create(workspace, events, node).tools();
            ready.put(request.text(), tools);
        }
        return tools;
    }

    private Version versionOf(WantedNode request) throws IOException {
        NodeRuntime installed = fitting(request);
        Version version =
                installed != null ? installed.version() : new FetchedNode(workspace.settings(), events).known(request);
        return version != null ? version : fetch(request).version();
    }

    private NodeRuntime fetch(WantedNode request) throws IOException {
        if (system != null) {
            events.detail("The installed Node " + system.version() + " is not " + request.text());
        }
        return new FetchedNode(workspace.settings(), events).provide(request);
    }

    private @Nullable NodeRuntime fitting(WantedNode request) throws IOException {
        if (!lookedForSystem) {
            system = new SystemNode(workspace.settings(), events).find(false);
            lookedForSystem = true;
        }
        return system != null && request.range().testWithPrereleases(system.version()) ? system : null;
    }

    /** A project may name a runtime of its own, unless the build's options say which Node to use. */
    private WantedNode wantedBy(Project project) throws IOException {
        WantedNode own = workspace.settings().isSet(ScriptSettings.NODE_VERSION) || project.isRoot()
                ? null
                : WantedNode.declaredIn(project.manifest());
        return own != null ? own : wanted();
    }

    private WantedNode wanted() throws IOException {
        if (wanted == null) {
            wanted = WantedNode.of(workspace);
        }
        return wanted;
    }
}
