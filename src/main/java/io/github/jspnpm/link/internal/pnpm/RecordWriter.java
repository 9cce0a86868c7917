package io.github.jspnpm.link.internal.pnpm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.link.internal.disk.FolderMaker;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.link.internal.state.Checksum;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells pnpm what a finished install has left. Each record is written only if pnpm may rely on all that it says: the
 * current lockfile lists the packages, {@code .modules.yaml} describes the layout, and the workspace state says that
 * nothing is left to do.
 */
public final class RecordWriter {
    private static final List<Setting<?>> LAYOUT_SETTINGS = List.of(
            LinkSettings.HOISTING_LIMITS,
            LinkSettings.HOIST,
            LinkSettings.HOIST_PATTERN,
            LinkSettings.PUBLIC_HOIST_PATTERN,
            LinkSettings.SHAMEFULLY_HOIST,
            LinkSettings.HOIST_WORKSPACE_PACKAGES,
            LinkSettings.DEDUPE_DIRECT_DEPS,
            LinkSettings.NODE_LINKER,
            LinkSettings.SHARED_WORKSPACE_LOCKFILE,
            LinkSettings.SUPPORTED_ARCHITECTURES,
            LinkSettings.VIRTUAL_STORE_DIR,
            LinkSettings.VIRTUAL_STORE_DIR_MAX_LENGTH,
            LinkSettings.ENABLE_GLOBAL_VIRTUAL_STORE,
            LinkSettings.VIRTUAL_STORE_TYPE);

    private static final List<Setting<?>> BUILD_SETTINGS = List.of(
            ScriptSettings.ALLOW_BUILDS,
            ScriptSettings.PERMISSIONS,
            ScriptSettings.DANGEROUSLY_ALLOW_ALL_BUILDS,
            ScriptSettings.ONLY_BUILT_DEPENDENCIES,
            ScriptSettings.ONLY_BUILT_DEPENDENCIES_FILE,
            ScriptSettings.IGNORED_BUILT_DEPENDENCIES,
            ScriptSettings.NEVER_BUILT_DEPENDENCIES,
            ScriptSettings.IGNORE_DEP_SCRIPTS);

    private final LockfileFolder root;
    private final LayoutPaths paths;
    private final Settings settings;
    private final PnpmRecords earlier;
    private final FinishedInstall install;
    private final String lockfile;
    private final @Nullable Mapping modules;
    private final @Nullable Mapping workspaceState;

    /** Reads all that the records are made from, so that the caller can check afterwards that none of it has changed. */
    public RecordWriter(LockfileFolder root, LayoutPaths paths, PnpmRecords earlier, FinishedInstall install)
            throws IOException {
        this.root = root;
        this.paths = paths;
        this.settings = root.settings();
        this.earlier = earlier;
        this.install = install;
        this.lockfile = install.lockfile().content(root);
        PnpmDialect dialect = PnpmDialect.ofMajor(settings.layoutMajor());
        // A runtime among the dependencies is one that pnpm links and we do not.
        boolean sameLayout = !LinkSettings.asksForGlobalVirtualStore(settings)
                && !isHiddenFromPnpm(LAYOUT_SETTINGS)
                && !lockfile.contains("@runtime:");
        String store = sameLayout ? PnpmStore.of(settings, earlier.modules()) : null;
        this.modules = store == null ? null : new ModulesFile(root, dialect, install).content(paths, store);
        this.workspaceState = sameLayout && dialect.has(PnpmTrait.RECORDS_WORKSPACE_STATE) && leavesNothingToDo()
                ? new WorkspaceStateFile(root.workspace(), dialect, install).content(store, earlier.workspaceState())
                : null;
    }

    /** Why pnpm must not take the packages as they are, since it would never finish them; null when it may. */
    public @Nullable String reasonToListNothing() {
        UnbuiltPackages unbuilt = install.unbuilt();
        if (lockfile.isEmpty()) {
            return "there is no lockfile";
        } else if (!unbuilt.pending().isEmpty() && skipsScriptsUnknownToPnpm()) {
            return "it would have run the install scripts that were skipped";
        } else if (!unbuilt.isEmpty() && isHiddenFromPnpm(BUILD_SETTINGS)) {
            return "it does not see the options that say which install scripts may run";
        } else if (!unbuilt.unreviewed().isEmpty() && modules == null) {
            return "it would not know which install scripts wait for approval";
        } else if (settings.get(LinkSettings.IGNORE_PATCH_FAILURES)
                && isHiddenFromPnpm(List.of(LinkSettings.IGNORE_PATCH_FAILURES))) {
            return "a patch may not have been applied";
        }
        return null;
    }

    /** Whether the last install had listed its packages too. */
    public boolean followsOwnRecords() {
        return earlier.wereListedByUs();
    }

    /** The state comes last, since it is the one that has pnpm look no further. */
    public void write(FolderMaker folders) throws IOException {
        byte[] listed = PnpmRecords.LISTED_BY_US.concat(lockfile).getBytes(UTF_8);
        folders.make(LayoutPaths.parent(PnpmRecords.CURRENT_LOCKFILE));
        AtomicFiles.write(paths.path(PnpmRecords.CURRENT_LOCKFILE), listed);
        String second = earlier.secondLockfile();
        if (second != null) {
            AtomicFiles.write(paths.path(second), listed);
        }
        if (modules != null) {
            AtomicFiles.write(paths.path(PnpmRecords.MODULES_FILE), Json.write(modules, ""));
        }
        if (workspaceState != null) {
            AtomicFiles.write(paths.path(PnpmRecords.WORKSPACE_STATE), Json.write(workspaceState, ""));
        }
    }

    /** Vite and other tools key their caches on the current lockfile, so even one that lists nothing follows the real one. */
    public void listNothing(FolderMaker folders) throws IOException {
        folders.make(LayoutPaths.parent(PnpmRecords.CURRENT_LOCKFILE));
        AtomicFiles.write(
                paths.path(PnpmRecords.CURRENT_LOCKFILE),
                PnpmRecords.NOTHING_LISTED + new Checksum().add(lockfile).text()
                        + "\nlockfileVersion: '9.0'\nimporters: {}\n");
    }

    private boolean leavesNothingToDo() {
        return install.settled()
                && root.workspace().sharesLockfile()
                && settings.rush() == null
                && LinkSettings.usesLockfile(settings)
                && !(skipsScriptsUnknownToPnpm() && hasProjectScripts());
    }

    private boolean skipsScriptsUnknownToPnpm() {
        return settings.get(ScriptSettings.IGNORE_SCRIPTS) && isHiddenFromPnpm(List.of(ScriptSettings.IGNORE_SCRIPTS));
    }

    private boolean hasProjectScripts() {
        for (Project project : root.projects()) {
            for (String script :
                    project.manifest().document().mapping("scripts").keys()) {
                if (script.endsWith("install") || script.endsWith("prepare")) {
                    return true;
                }
            }
            if (PlainFiles.isFile(project.directory().resolve("binding.gyp"))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the POM or Maven's command line gives one of them a value that pnpm does not have. */
    private boolean isHiddenFromPnpm(List<Setting<?>> group) {
        for (Setting<?> setting : group) {
            Entry ours = settings.entry(setting);
            Entry theirs = settings.entryForPnpm(setting);
            if (ours != null && (theirs == null || !theirs.text().equals(ours.text()))) {
                return true;
            }
        }
        return false;
    }
}
