package io.github.jspnpm.api;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.SettingsReference;
import io.github.jspnpm.edit.internal.importing.LockfileImport;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.node.internal.HookProcesses;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One build of a pnpm workspace.
 *
 * <pre>{@code
 * try (Jspnpm jspnpm = Jspnpm.open(OpenRequest.of(folder), System.out::println)) {
 *     jspnpm.install(Request.all());
 *     jspnpm.run(RunRequest.build(Request.all()));
 *     jspnpm.pack(Request.filter("@acme/ui"));
 * }
 * }</pre>
 *
 * <p>Like a run of Maven, a build reads the manifests and settings once, and does the same work only once. It sees its
 * own edits. To see what others have changed since, open the workspace again.
 *
 * <p>A mistake that the user can mend is a {@link JspnpmException}, which lists every problem that was found. Progress,
 * warnings and the output of scripts go to the listener, from any thread. Instances are thread-safe.
 */
public final class Jspnpm implements AutoCloseable {
    private final Events listener;
    private final HookProcesses hooks;

    // Both are replaced when a workspace that was opened from its folder is edited.
    private SharedWork shared;
    private BuildModule module;

    private Jspnpm(SharedWork shared, HookProcesses hooks, BuildModule module, Events listener) {
        this.hooks = hooks;
        this.shared = shared;
        this.module = module;
        this.listener = listener;
    }

    /** Reads the workspace at or above a folder. */
    public static Jspnpm open(OpenRequest request, Events listener) throws IOException {
        HookProcesses hooks = new HookProcesses();
        try {
            return new Jspnpm(new SharedWork(), hooks, WholeWorkspace.read(request, hooks, listener), listener);
        } catch (IOException | RuntimeException e) {
            hooks.close();
            throw e;
        }
    }

    /** For a build tool: starts a build with its first module. After an edit, the tool has to start another. */
    public static Jspnpm open(BuildModule module, Events listener) {
        return new Jspnpm(new SharedWork(), new HookProcesses(), module, listener);
    }

    /** For a build tool: the same build as another of its modules sees it. No work is done twice between them. */
    public synchronized Jspnpm forModule(BuildModule other, Events otherListener) {
        return new Jspnpm(shared, hooks, other, otherListener);
    }

    /**
     * Writes {@code pnpm-lock.yaml} from the lockfile of npm, Yarn or an old pnpm, and keeps its versions. When one of
     * the imports fails, all files are as they were.
     */
    public static void importLockfiles(List<ImportRequest> requests, Events listener) throws IOException {
        List<LockfileImport> imports = new ArrayList<>();
        for (ImportRequest request : requests) {
            imports.add(new LockfileImport(request.root(), request.options(), request.tool(), listener));
        }
        LockfileImport.runAll(imports);
    }

    /** Lines that describe the settings whose name or heading holds the text; all of them for an empty text. */
    public static List<String> describeSettings(String text) {
        return SettingsReference.lines(text);
    }

    /** The projects and settings as they were read. */
    public synchronized Workspace workspace() {
        return module.workspace();
    }

    /** Checks the workspace's rules, its cycles and a frozen lockfile. It writes nothing and needs no network. */
    public ValidateResult validate(Request request) throws IOException {
        return new InstallCalls(call(request)).validate();
    }

    /** Brings the lockfile up to date, and leaves {@code node_modules} alone. */
    public InstallResult resolve(Request request) throws IOException {
        return install(request.withSetting(LinkSettings.LOCKFILE_ONLY.name(), "true"));
    }

    /** Checks the rules, brings the lockfile up to date unless it is frozen, and links {@code node_modules}. */
    public InstallResult install(Request request) throws IOException {
        return new InstallCalls(call(request)).install();
    }

    /** Puts into the store all that a later build needs from the network. It goes by the lockfile, not by manifests. */
    public void fetch(Request request) throws IOException {
        call(request).onWholeProjects().prefetch();
    }

    /** Runs scripts or a command in dependency order. Those whose results are cached are skipped or restored. */
    public RunResult run(RunRequest request) throws IOException {
        return new TaskCalls(call(request.request()).forScripts()).run(request.kind());
    }

    /** Waits for the scripts that {@link RunRequest#dev} has started, until all have ended or one has failed. */
    public void awaitDevScripts() throws IOException {
        new TaskCalls(call(Request.all())).devScripts().await();
    }

    /** Packs the public projects into npm tarballs, with {@code workspace:} and {@code catalog:} rewritten. */
    public PackResult pack(Request request) throws IOException {
        return new ReleaseCalls(call(request).forPacking()).pack();
    }

    /** Uploads the versions that the registry lacks, dependencies first. It sends the tarballs that were packed. */
    public PublishResult publish(Request request) throws IOException {
        return new ReleaseCalls(call(request).forChange("publish")).publish();
    }

    /** Changes manifests and the lockfile. When it fails, they are as they were. */
    public EditResult edit(EditRequest request) throws IOException {
        EditResult result = new EditCalls(
                        call(request.request()).forChange(request.kind().name().toLowerCase(Locale.ROOT)))
                .edit(request.kind());
        if (result.mayHaveChangedFiles()) {
            readAgain();
        }
        return result;
    }

    /** Writes a report on the dependencies. */
    public ReportResult report(ReportRequest request) throws IOException {
        return new ReportCalls(call(request.request()).onWholeProjects()).write(request);
    }

    /** Removes the projects' {@code node_modules} folders. It never follows a link, and leaves the store alone. */
    public void clean(Request request) throws IOException {
        new InstallCalls(call(request).onWholeProjects()).clean();
    }

    /** Removes the packages that no {@code node_modules} links to from the store, and old task results. */
    public void prune(Request request) throws IOException {
        new InstallCalls(call(request)).prune();
    }

    /** Ends the build for all of its modules, and sends the table of its tasks to the listener. */
    @Override
    public synchronized void close() {
        hooks.close();
        shared.finish(listener);
    }

    private synchronized Call call(Request request) throws IOException {
        Workspace opened = module.workspace();
        // A build tool may have loaded it by itself.
        Workspace served = opened.canRunHooks() ? opened : hooks.serve(opened, listener);
        return new Call(shared, module, served, request, listener);
    }

    private synchronized void readAgain() throws IOException {
        if (module instanceof WholeWorkspace whole) {
            shared.finish(listener);
            shared = new SharedWork();
            module = whole.readAgain(listener);
        }
    }
}
