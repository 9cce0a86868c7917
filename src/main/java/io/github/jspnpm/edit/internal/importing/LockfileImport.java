package io.github.jspnpm.edit.internal.importing;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Options;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.edit.EditLock;
import io.github.jspnpm.edit.internal.Undoable;
import io.github.jspnpm.edit.internal.oldlockfile.OldGraph;
import io.github.jspnpm.edit.internal.oldlockfile.OldLockfile;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.node.internal.HookProcesses;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.WorkspaceFinder;
import io.github.jspnpm.workspace.internal.foreign.RushRules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a pnpm workspace of a project that npm, Yarn or an old pnpm has locked. It writes as it goes, since each step
 * reads the workspace that the one before has left, and a failure takes all of it back.
 */
public final class LockfileImport {
    private static final Events SILENT = event -> {};

    private final Path root;
    private final Options options;
    private final @Nullable String tool;
    private final Events events;
    private final ImportedFiles files;
    private final ImportReport report = new ImportReport();

    /**
     * @param tool the package manager that the build has run so far, or null when none is known
     */
    public LockfileImport(Path root, Options options, @Nullable String tool, Events events) {
        this.root = root;
        this.options = options;
        this.tool = tool;
        this.events = events;
        this.files = new ImportedFiles(root);
    }

    /** Imports all of the workspaces or none. */
    public static void runAll(List<LockfileImport> imports) throws IOException {
        List<LockfileImport> done = new ArrayList<>();
        Undoable.run(
                () -> {
                    for (LockfileImport each : imports) {
                        if (each.run()) {
                            done.add(each);
                        } else {
                            each.undo();
                        }
                    }
                },
                () -> imports.forEach(LockfileImport::undo));
        if (done.isEmpty() && !imports.isEmpty()) {
            throw LockfileChoice.notFound("There is no package-lock.json, npm-shrinkwrap.json, yarn.lock or old "
                            + Lockfile.FILE_NAME + " in " + FileNames.text(imports.get(0).root))
                    .hint("Set workspaceDirectory to the folder that has it. A project without one needs no import.")
                    .failure();
        }
        done.forEach(each -> each.report.print(each.root, each.events));
    }

    private void undo() {
        files.restore(events);
    }

    /** Returns false when there is no reason to import this workspace. */
    private boolean run() throws IOException {
        RushRules.refuseImport(root);
        Manifest manifest =
                requireNonNullElse(ManifestFile.readIn(root, root), new Manifest(Mapping.EMPTY, "package.json"));
        String pinned = PackageManagerPins.toolOf(manifest);
        OldLockfile source = LockfileChoice.in(root, options, pinned == null ? tool : pinned, report);
        Lockfile current =
                source == null ? LockfileReader.read(root.resolve(Lockfile.FILE_NAME), Lockfile.FILE_NAME) : null;
        boolean hasNpmFields = Stream.of("workspaces", "overrides").anyMatch(manifest.document()::has);
        if (current != null && (!hasNpmFields || WorkspaceFinder.isWorkspace(root))) {
            report.changed(
                    Lockfile.FILE_NAME, "unchanged: it is in today's format, and there is no other lockfile to import");
            return true;
        }
        Migration migration = Migration.start(manifest, source, files, report);
        return EditLock.holding(migration.findProjects(this::loadWithoutOverrides), events, before -> {
            OldGraph old = migration.readLockfiles(before);
            if (migration.sourceLabel().isEmpty() && current == null) {
                if (tool == null && !hasNpmFields && !manifest.document().has("resolutions")) {
                    return false;
                }
                report.notKept(
                        "There is no lockfile to import, so the versions were chosen anew",
                        manifest.location(),
                        "Commit " + Lockfile.FILE_NAME + " to keep them.");
            }
            lock(migration, old, migration.carryOver(before, old), current);
            return true;
        });
    }

    private void lock(Migration migration, OldGraph old, KeptVersions kept, @Nullable Lockfile current)
            throws IOException {
        try (HookProcesses hooks = new HookProcesses()) {
            Workspace workspace = hooks.serve(Workspace.load(root, options, events), events);
            NewLockfiles lockfiles =
                    new NewLockfiles(workspace, old, migration.sourceLabel()).resolve(kept, current, events);
            if (migration.repair(lockfiles.comparison.peerRepairs, kept)) {
                workspace = workspace.readAgain();
                lockfiles = new NewLockfiles(workspace, old, migration.sourceLabel()).resolve(kept, current, events);
            }
            migration.keepInstallWorking(workspace, old, lockfiles.all(), lockfiles.fetch(events));
            lockfiles.save(files, report);
        }
    }

    /** Yarn's {@code resolutions} would be read as overrides, and not all of them are valid as such. */
    private Workspace loadWithoutOverrides() throws IOException {
        List<Entry> entries = new ArrayList<>(options.entries());
        entries.add(
                0,
                new Entry(
                        ResolveSettings.OVERRIDES.name(),
                        Mapping.EMPTY,
                        Origin.COMMAND_LINE,
                        new Location("the import", 0),
                        root));
        return Workspace.load(root, new Options(entries, options.host(), options.maven()), SILENT);
    }
}
