package io.github.jspnpm.run.internal;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.run.internal.cache.ResultFolder;
import io.github.jspnpm.run.internal.files.CheckoutPaths;
import io.github.jspnpm.run.internal.files.CheckoutState;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.files.WriteLog;
import io.github.jspnpm.run.internal.junit.ReportFiles;
import io.github.jspnpm.run.internal.schedule.ProjectLocks;
import io.github.jspnpm.run.internal.schedule.Scheduler;
import io.github.jspnpm.run.internal.schedule.Turns;
import io.github.jspnpm.run.internal.sharing.PathSpellings;
import io.github.jspnpm.run.internal.sharing.RemoteCache;
import io.github.jspnpm.run.internal.sharing.RemoteSettings;
import io.github.jspnpm.run.internal.sharing.Sharing;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What all goals of one build share about the tasks of one workspace. Thread-safe. */
public final class WorkspaceTasks {
    final Scheduler scheduler = new Scheduler();
    final WriteLog writeLog = new WriteLog();
    final Changes changes = new Changes();
    final FinishedTasks finished = new FinishedTasks(changes);
    final ReportFiles reportFiles = new ReportFiles();
    final ProjectLocks locks;
    final Turns turns;
    final TaskTable table;
    final boolean parallel;

    private final Map<String, FileStates> states = new HashMap<>();
    private final Map<Path, ModuleTasks> modules = new HashMap<>();
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private final Map<Settings, RemoteSettings> remoteSettings = new HashMap<>();
    private final Map<String, RemoteCache> servers = new HashMap<>();
    private @Nullable PathSpellings checkout;

    /** @param parallel whether modules are built at the same time */
    public WorkspaceTasks(Workspace workspace, TaskTable table, boolean parallel) {
        this.table = table;
        this.parallel = parallel;
        // Every script's processes have this variable.
        boolean startedByScript = workspace.settings().host().variable("JSPNPM_JOBS") != null;
        locks = new ProjectLocks(CheckoutState.turns(workspace.root()), !startedByScript);
        turns = new Turns(locks);
    }

    /**
     * @param module its folder
     * @param view how that module sees the others
     */
    public synchronized ModuleTasks of(Path module, ReportFiles.Modules view) {
        reportFiles.use(view);
        ModuleTasks tasks = modules.get(module);
        if (tasks == null) {
            tasks = new ModuleTasks(this);
            modules.put(module, tasks);
        }
        return tasks;
    }

    /** A fresh look at the files. */
    synchronized Survey survey(Workspace workspace) {
        Settings settings = workspace.settings();
        Path memory = settings.get(TaskSettings.TASK_CACHE).equals("false")
                ? null
                : ResultFolder.of(settings).resolve("files");
        FileStates known = states.get(String.valueOf(memory));
        if (known == null) {
            known = new FileStates(workspace.root(), memory, Clock.systemUTC());
            states.put(String.valueOf(memory), known);
        }
        return new Survey(workspace, known, writeLog);
    }

    synchronized PathSpellings checkout(Workspace workspace) {
        if (checkout == null) {
            checkout = PathSpellings.of(
                    new CheckoutPaths(workspace.root()).top(),
                    workspace.settings().host());
        }
        return checkout;
    }

    /** Goals that name the same remote cache share it, so that a fault of it is told and paid for once. */
    synchronized Sharing sharing(Workspace workspace, Events events, Runnable lookAhead) {
        RemoteSettings remote = remoteSettings.get(workspace.settings());
        if (remote == null) {
            remote = new RemoteSettings(workspace.settings(), events);
            remoteSettings.put(workspace.settings(), remote);
        }
        RemoteCache server = remote.isOnline() ? servers.get(remote.id()) : null;
        if (server == null && remote.isOnline()) {
            server = new RemoteCache(remote, events);
            servers.put(remote.id(), server);
            table.addServer(server);
        }
        return new Sharing(remote, server, () -> checkout(workspace), lookAhead);
    }

    /** Whether this is the first time in the build that somebody says so. */
    boolean isNews(String text) {
        return said.add(text);
    }
}
