package io.github.jspnpm.node;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.LinkSettings;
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
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The Node and the tools of one workspace. Nothing is looked for or fetched until it is needed. Safe for many threads. */
public final class Toolchain {
    private static final int DAYS_KEPT = 30;

    private final Workspace workspace;
    private final Events events;

    /** By the id of the project that names the Node, which is the root's for the workspace as a whole. */
    private final Map<String, WantedNode> requests = new HashMap<>();

    private final Map<String, Tools> ready = new HashMap<>();
    private boolean lookedForSystem;
    private @Nullable NodeRuntime system;
    private @Nullable Host systemPlatform;

    public Toolchain(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.events = events;
    }

    /** A new runner, so that cancelling it touches no other. */
    public ScriptRunner scripts() {
        return new ScriptRunner(workspace.settings(), events, this::toolsFor)
                .knowing(() ->
                        workspace.projects().stream().collect(Collectors.toMap(Project::directory, Project::manifest)));
    }

    /**
     * Text that differs when this project's scripts would run differently, beginning with Node's version. Node is
     * fetched only if a range is asked for and neither the system nor the store has the answer. The text
     * may hold secrets: store only its digest.
     */
    public synchronized String fingerprint(Project project) throws IOException {
        Settings settings = workspace.settings();
        WantedNode request = requestOf(authorityFor(project));
        Host platform = platformFor(request);
        return String.join(
                "\n",
                versionOf(request).toString(),
                platform.os(),
                platform.cpu(),
                platform.libc(),
                String.valueOf(settings.pinnedPnpm()),
                settings.get(ScriptSettings.SHELL_EMULATOR).toString(),
                settings.get(ScriptSettings.ENABLE_PRE_POST_SCRIPTS).toString(),
                settings.get(ScriptSettings.SCRIPT_SHELL).orElse(""),
                settings.get(ScriptSettings.NODE_OPTIONS).orElse(""),
                String.valueOf(settings.host().variable("NODE_OPTIONS")),
                Json.write(settings.get(ScriptSettings.ENVIRONMENT_VARIABLES), ""));
    }

    /** The version of a project's Node. It is fetched only for a range that neither the system nor the store answers. */
    public synchronized Version version(Project project) throws IOException {
        return versionOf(requestOf(authorityFor(project)));
    }

    /** The one version that a project asks for, or null for a range. No Node is looked for. */
    public synchronized @Nullable Version exactVersion(Project project) throws IOException {
        return declaredBy(workspace.project(authorityFor(project))).exact();
    }

    /** The machine as a project's Node sees it. */
    public synchronized Host platform(Project project) throws IOException {
        return platformFor(requestOf(authorityFor(project)));
    }

    /**
     * The version to hold packages' {@code engines} against, or null when it is not known. It never uses the
     * network, and starts Node only where {@code engineStrict} needs an answer that no file gives.
     */
    public synchronized @Nullable String installedOrPinnedVersion() throws IOException {
        WantedNode request = WantedNode.of(workspace);
        Version version = request.exact();
        if (version == null) {
            Version installed = new SystemNode(workspace.settings(), events).withoutStarting();
            if (installed == null && workspace.settings().get(LinkSettings.ENGINE_STRICT)) {
                NodeRuntime asked = fitting(request);
                installed = asked == null ? null : asked.version();
            }
            version = installed != null && request.range().testWithPrereleases(installed)
                    ? installed
                    : fetchedNode().known(request.withLock(workspace, workspace.project(Project.ROOT_ID)));
        }
        return version == null ? null : version.toString();
    }

    /** The machine as the Node that runs the scripts sees it. Nothing is fetched: a fetched Node has the JVM's platform. */
    public synchronized Host platform() throws IOException {
        return platformFor(WantedNode.of(workspace));
    }

    private Host platformFor(WantedNode request) throws IOException {
        NodeRuntime installed = fitting(request);
        if (installed == null) {
            return workspace.settings().host();
        } else if (systemPlatform == null) {
            systemPlatform = new SystemNode(workspace.settings(), events).platformOf(installed.executable());
        }
        return systemPlatform;
    }

    /** The program of the Node that the root project's scripts get. It is fetched if need be. */
    public synchronized Path node() throws IOException {
        WantedNode request = requestOf(Project.ROOT_ID);
        NodeRuntime installed = fitting(request);
        return (installed != null ? installed : fetchedNode().provide(request)).executable();
    }

    /** Whether {@link #node} would download nothing. */
    public synchronized boolean hasNode() throws IOException {
        WantedNode request = requestOf(Project.ROOT_ID);
        return fitting(request) != null || fetchedNode().has(request);
    }

    /** Whether a setting, a manifest or a file names the Node of the root project's scripts. */
    public synchronized boolean asksForNode() throws IOException {
        return requestOf(Project.ROOT_ID).location() != null;
    }

    /** Fetches the {@code pnpm} or {@code npm} that the root project's scripts would get by calling it. */
    public synchronized void provide(String tool) throws IOException {
        WantedNode request = requestOf(Project.ROOT_ID);
        NodeRuntime installed = fitting(request);
        new PackageManagers(
                        workspace,
                        events,
                        installed != null ? installed : fetchedNode().provide(request))
                .provide(tool);
    }

    /** Removes the fetched tools that no build has used for a month. */
    public void prune() throws IOException {
        List<String> removed = new ToolFolders(workspace.settings(), events)
                .prune(Instant.now().minus(Duration.ofDays(DAYS_KEPT)));
        if (!removed.isEmpty()) {
            events.info("Removed what no build used for " + DAYS_KEPT + " days: " + String.join(", ", removed));
        }
    }

    private synchronized Tools toolsFor(ScriptPackage owner) throws IOException {
        String authority = authorityFor(workspace.projectIn(owner.directory()));
        Tools tools = ready.get(authority);
        if (tools == null) {
            WantedNode request = requestOf(authority);
            NodeRuntime node = fitting(request);
            if (node == null) {
                node = fetchedNode().provide(request);
            }
            events.detail("Scripts run with Node " + node.version() + ", " + FileNames.text(node.executable())
                    + (request.location() == null ? "" : ", for " + request.text() + " in " + request.location()));
            tools = StandIns.create(workspace, events, node).tools();
            ready.put(authority, tools);
        }
        return tools;
    }

    private Version versionOf(WantedNode request) throws IOException {
        NodeRuntime installed = fitting(request);
        Version version = installed != null ? installed.version() : request.exact();
        // A choice for a range holds only while that Node is in the store, so the store is asked.
        return version != null ? version : fetchedNode().provide(request).version();
    }

    private FetchedNode fetchedNode() {
        return new FetchedNode(workspace.settings(), events);
    }

    private @Nullable NodeRuntime fitting(WantedNode request) throws IOException {
        if (!lookedForSystem) {
            system = new SystemNode(workspace.settings(), events).find();
            lookedForSystem = true;
        }
        return system != null && request.range().testWithPrereleases(system.version()) ? system : null;
    }

    /** A project may name a runtime of its own, unless {@code nodeVersion} says which Node all get. */
    private String authorityFor(@Nullable Project project) {
        return project == null
                        || workspace.settings().isSet(ScriptSettings.NODE_VERSION)
                        || WantedNode.declaredIn(project.manifest()) == null
                ? Project.ROOT_ID
                : project.id();
    }

    private WantedNode declaredBy(@Nullable Project authority) throws IOException {
        return authority == null || authority.isRoot()
                ? WantedNode.of(workspace)
                : requireNonNull(WantedNode.declaredIn(authority.manifest()));
    }

    private WantedNode requestOf(String authority) throws IOException {
        WantedNode request = requests.get(authority);
        if (request == null) {
            Project project = workspace.project(authority);
            request = declaredBy(project);
            request = fitting(request) != null ? request : request.withLock(workspace, project);
            requests.put(authority, request);
        }
        return request;
    }
}
