package io.github.jspnpm.install.internal.scripts;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Preparer;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.link.LinkedPackage;
import io.github.jspnpm.link.Linker;
import io.github.jspnpm.link.internal.pnpm.UnbuiltPackages;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.script.ScriptPackage;
import io.github.jspnpm.script.ScriptRunner;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The scripts that an install runs: those of the projects, and those of the dependencies that may have them. */
public final class InstallScripts {
    static final List<String> INSTALL = List.of("preinstall", "install", "postinstall");
    private static final List<String> PREPARE = List.of("preprepare", "prepare", "postprepare");

    private final Workspace workspace;
    private final Settings settings;
    private final Events events;
    private final boolean ignored;
    private final boolean prepares;
    private @Nullable ScriptRunner runner;
    private boolean begun;
    private boolean rootPreinstallRan;

    private InstallScripts(Workspace workspace, Events events, boolean prepares) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.events = events;
        this.ignored = settings.get(ScriptSettings.IGNORE_SCRIPTS);
        this.prepares = prepares;
    }

    /** The projects' {@code prepare} scripts need development dependencies, so they run only with those. */
    public static InstallScripts ofInstall(Workspace workspace, Events events) {
        return new InstallScripts(workspace, events, !LinkSettings.isProd(workspace.settings()));
    }

    /** No {@code prepare} script runs while a dependency is added, removed or updated. */
    public static InstallScripts ofEdit(Workspace workspace, Events events) {
        return new InstallScripts(workspace, events, false);
    }

    /** What decides which scripts run and is not in {@link Settings#fingerprint}. */
    public String fingerprint() throws IOException {
        if (ignored) {
            return "ignored";
        }
        Path list = settings.get(ScriptSettings.ONLY_BUILT_DEPENDENCIES_FILE).orElse(null);
        return list != null && Files.isRegularFile(list) ? Digests.sha256Hex(Files.readAllBytes(list)) : "run";
    }

    /** What builds git dependencies for the fetcher, or null when no script may run. */
    public @Nullable Preparer preparer() {
        return ignored ? null : new GitBuilds(settings, runner());
    }

    /** The root's scripts that come before anything is resolved or linked. They run once, however many lockfiles there are. */
    public void beforeInstall() throws IOException {
        Project root = workspace.project(Project.ROOT_ID);
        if (ignored || root == null || begun) {
            return;
        }
        begun = true;
        Map<String, String> scripts = root.manifest().scripts();
        if (prepares && scripts.containsKey("pnpm:devPreinstall")) {
            runner().runHook(packageOf(root), "pnpm:devPreinstall");
        }
        if (settings.dialect().has(PnpmTrait.RUNS_ROOT_PREINSTALL_FIRST) && scripts.containsKey("preinstall")) {
            rootPreinstallRan = runner().runHook(packageOf(root), "preinstall");
        }
    }

    /** Returns whether any package's files changed. */
    public boolean buildDependencies(Linker linker) throws IOException {
        return !ignored && new DependencyBuilds(workspace, events, runner(), linker).run();
    }

    /** To be asked after {@link #buildDependencies}. */
    public UnbuiltPackages unbuilt(List<LinkedPackage> packages) throws IOException {
        UnbuiltPackages unbuilt = new UnbuiltPackages(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
        BuildPolicy policy = null;
        for (LinkedPackage installed : packages) {
            // A package from git is prepared only if its scripts may run.
            boolean unprepared = ignored
                    && installed.key().contains("://")
                    && BuildPolicy.repository(PackageId.parse(installed.key()).source()) != null;
            if ((installed.requiresBuild() || unprepared) && BuildMark.in(installed.directory()) != BuildMark.BUILT) {
                policy = policy != null ? policy : new BuildPolicy(settings);
                Set<String> keys =
                        switch (policy.verdict(PackageId.parse(installed.key()))) {
                            case ALLOWED -> unbuilt.pending();
                            case UNREVIEWED -> unbuilt.unreviewed();
                            case DENIED -> unbuilt.denied();
                        };
                keys.add(installed.key());
            }
        }
        return unbuilt;
    }

    /** Each project comes after those that it depends on. */
    public void runProjects(List<Project> projects) throws IOException {
        if (ignored) {
            return;
        }
        List<Project> scripted = new ArrayList<>();
        for (Project project : projects) {
            if (!dueScripts(project).isEmpty()) {
                scripted.add(project);
            }
        }
        if (scripted.isEmpty()) {
            return;
        }
        for (List<Project> stage : Stages.of(scripted, workspace.graph()::dependencies)) {
            Parallel.forEach(stage, concurrency(settings), project -> {
                for (String script : dueScripts(project)) {
                    runner().runHook(packageOf(project), script);
                }
            });
        }
    }

    /** Zero or less leaves that many processors free. */
    static int concurrency(Settings settings) {
        int wanted = settings.get(ScriptSettings.CHILD_CONCURRENCY);
        return wanted > 0 ? wanted : Math.max(1, Runtime.getRuntime().availableProcessors() + wanted);
    }

    /** A native add-on that does not say how it is built is built by node-gyp. */
    static ScriptPackage withImpliedBuild(ScriptPackage owner) {
        Mapping document = owner.manifest().document();
        Mapping scripts = document.mapping("scripts");
        if (scripts.has("install")
                || scripts.has("preinstall")
                || "false".equals(document.text("gypfile"))
                || !Files.exists(owner.directory().resolve("binding.gyp"))) {
            return owner;
        }
        Mapping implied = document.with("scripts", scripts.with("install", "node-gyp rebuild"));
        return new ScriptPackage(
                owner.label(), owner.directory(), owner.manifest().with(implied));
    }

    private List<String> dueScripts(Project project) {
        List<String> due = new ArrayList<>(INSTALL);
        if (prepares) {
            due.addAll(PREPARE);
        }
        if (project.isRoot() && rootPreinstallRan) {
            due.remove("preinstall");
        }
        due.retainAll(packageOf(project).manifest().scripts().keySet());
        return due;
    }

    private static ScriptPackage packageOf(Project project) {
        return withImpliedBuild(new ScriptPackage(project.label(), project.directory(), project.manifest()));
    }

    private synchronized ScriptRunner runner() {
        if (runner == null) {
            runner = new Toolchain(workspace, events).scripts().withVariables(Map.of("npm_command", "install"));
        }
        return runner;
    }
}
