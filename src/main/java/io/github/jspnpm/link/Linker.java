package io.github.jspnpm.link;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.freshness.internal.LocalArchives;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.link.internal.commands.BinWriter;
import io.github.jspnpm.link.internal.disk.FolderMaker;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LinkKind;
import io.github.jspnpm.link.internal.graph.DependencyGroups;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.packages.InstalledPackages;
import io.github.jspnpm.link.internal.packages.LinkWriter;
import io.github.jspnpm.link.internal.packages.LocalInputs;
import io.github.jspnpm.link.internal.packages.PackageWriter;
import io.github.jspnpm.link.internal.packages.PnpmLeftovers;
import io.github.jspnpm.link.internal.packages.StaleEntryRemover;
import io.github.jspnpm.link.internal.pnpm.FinishedInstall;
import io.github.jspnpm.link.internal.pnpm.PnpmRecords;
import io.github.jspnpm.link.internal.pnpm.RecordWriter;
import io.github.jspnpm.link.internal.pnpm.UnbuiltPackages;
import io.github.jspnpm.link.internal.state.StateFile;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Brings the disk in line with a plan. Before it changes anything it records the folders that it is about to write as
 * unfinished, so a run that is killed at any point leaves nothing that the next one would trust.
 */
public final class Linker {
    private final InstallState state;
    private final InstallRoot root;
    private final LayoutPaths paths;
    private final Plan plan;
    private final Fetcher fetcher;
    private final Events events;
    private final PnpmRecords pnpm;
    private final InstalledPackages installed;
    private final LinkKind kind = LinkKind.ofThisSystem();
    private final Map<String, StringBuilder> listings = new LinkedHashMap<>();
    private Map<String, String> localInputs = Map.of();
    private FolderMaker folders;
    private boolean complete = true;
    private int added;
    private int removed;

    public Linker(InstallState state, Plan plan, Fetcher fetcher, Events events) throws IOException {
        this.state = state;
        this.root = state.root;
        this.paths = state.paths;
        this.plan = plan;
        this.fetcher = fetcher;
        this.events = events;
        this.pnpm = new PnpmRecords(root.lockfileFolder, paths);
        this.installed = new InstalledPackages(paths, plan.layout, pnpm);
        this.folders = FolderMaker.of(root.lockfileFolder, paths);
    }

    /** New packages come first, so that a download that fails leaves the projects with what they had. */
    public void link() throws IOException {
        if (state.file.inputs.isEmpty()) {
            // No install has finished, and one may have been killed while it replaced a file.
            for (Path folder : List.of(
                    root.folder(),
                    paths.path(LayoutPaths.MODULES),
                    paths.path(LayoutPaths.parent(PnpmRecords.CURRENT_LOCKFILE)),
                    paths.path(LayoutPaths.parent(StateFile.PATH)))) {
                AtomicFiles.deleteLeftovers(folder);
            }
        }
        localInputs = new LocalInputs(root.lockfileFolder, paths).of(plan.layout);
        if (!localInputs.isEmpty()) {
            List<LockedPackage> locked = new ArrayList<>();
            for (PackageNode node : plan.layout.packages().values()) {
                locked.add(node.locked());
            }
            LocalArchives.verify(locked, root.folder(), root.workspace());
        }
        if (!root.settings().get(LinkSettings.FORCE)) {
            installed.takeOver(state.file, localInputs);
        }
        if (pnpm.arePnpmsOwn()) {
            PnpmLeftovers.adopt(pnpm, root.lockfileFolder, paths, plan.layout, state.file);
        } else {
            pnpm.discard();
        }
        added = writePackages();
        StaleEntryRemover remover = new StaleEntryRemover(paths, folders, kind, state.file, plan.layout, pnpm::discard);
        remover.run(root.lockfileFolder);
        removed = remover.removedPackages();
        installed.exposeOwnCommands();
        writeLinksAndCommands();
        if (added > 0 && !root.settings().get(ScriptSettings.IGNORE_SCRIPTS)) {
            // A script that fails must not cost the packages that are written, or built, by then.
            installed.stamp();
            recordUnfinished();
        }
    }

    public List<LinkedPackage> packages() {
        List<LinkedPackage> packages = new ArrayList<>();
        for (Map.Entry<String, PackageNode> entry : plan.layout.packages().entrySet()) {
            String folder = entry.getKey();
            packages.add(LinkedPackage.of(entry.getValue(), paths.path(folder), installed.requiresBuild(folder)));
        }
        return packages;
    }

    /** To be called before a package's scripts run, which may leave it half built. */
    public void beforeBuilding() throws IOException {
        pnpm.discard();
    }

    /** Writes a package's files afresh, without what a build added to them. Thread-safe. */
    public synchronized void restore(Path folder) throws IOException {
        installed.forget(folder);
        rewrite();
    }

    /**
     * Catches up with scripts, which may have replaced commands and built the folders that are copied.
     *
     * @deprecated Call {@link #relink} when commands may have changed, and else {@link #updateCopies}.
     */
    @Deprecated
    public void refresh(boolean commandsChanged) throws IOException {
        if (commandsChanged) {
            relink();
        } else {
            updateCopies();
        }
    }

    /** Catches up with dependencies' install scripts, which may have replaced commands or removed a package. */
    public void relink() throws IOException {
        relinkWith(currentLocalInputs());
    }

    /** Copies local folders again if a script has changed one of them. */
    public void updateCopies() throws IOException {
        Map<String, String> now = currentLocalInputs();
        if (!now.equals(localInputs)) {
            relinkWith(now);
        }
    }

    private Map<String, String> currentLocalInputs() throws IOException {
        return localInputs.isEmpty() ? localInputs : new LocalInputs(root.lockfileFolder, paths).of(plan.layout);
    }

    private void relinkWith(Map<String, String> now) throws IOException {
        localInputs = now;
        if (installed.dropRemoved()) {
            new StaleEntryRemover(
                            paths,
                            FolderMaker.of(root.lockfileFolder, paths),
                            kind,
                            state.file,
                            plan.layout,
                            pnpm::discard)
                    .run(root.lockfileFolder);
        }
        rewrite();
    }

    /** The wanted projects whose install scripts have not run since their inputs last changed. */
    public List<Project> projectsToPrepare(String scripts) {
        boolean same = added == 0 && state.inputs.equals(state.file.inputs) && scripts.equals(state.file.scripts);
        List<Project> projects = new ArrayList<>();
        for (Project project : root.wanted()) {
            if (!same || !state.isDone(project)) {
                projects.add(project);
            }
        }
        return projects;
    }

    /** Records the install as finished, and takes every package with install scripts for unreviewed. */
    public void finish(InstallState inputs, boolean settled, String scripts) throws IOException {
        Set<String> unreviewed = new TreeSet<>();
        for (LinkedPackage linked : packages()) {
            if (linked.requiresBuild()) {
                unreviewed.add(linked.key());
            }
        }
        finish(inputs, settled, scripts, new UnbuiltPackages(Set.of(), unreviewed, Set.of()));
    }

    /**
     * Records the install as finished, for pnpm and for the next install.
     *
     * @param inputs read after the lockfile was saved and before any script ran
     * @param settled whether the lockfile is up to date for all projects
     */
    public void finish(InstallState inputs, boolean settled, String scripts, UnbuiltPackages unbuilt)
            throws IOException {
        StateFile after = new StateFile();
        boolean same = inputs.inputs.equals(state.file.inputs) && scripts.equals(state.file.scripts);
        Set<Project> wanted = new HashSet<>(root.wanted());
        for (Project project : root.projects()) {
            DependencyGroups groups = plan.importers.get(root.lockfileFolder.idOf(project));
            StateFile.Installed before = state.file.projects.get(root.lockfileFolder.idOf(project));
            if (groups != null) {
                boolean done = wanted.contains(project) || (same && before != null && before.done());
                after.projects.put(root.lockfileFolder.idOf(project), new StateFile.Installed(groups, done));
            }
        }
        if (!pnpm.arePnpmsOwn()) {
            tellPnpm(
                    inputs,
                    new FinishedInstall(
                            plan.layout,
                            plan.lockfile,
                            plan.importers,
                            unbuilt,
                            isFiltered(after),
                            settled,
                            inputs != state));
        }
        installed.stamp();
        after.packages.putAll(installed.records());
        for (Map.Entry<String, StringBuilder> entry : listings.entrySet()) {
            after.folders.put(
                    entry.getKey(),
                    new StateFile.Listing(
                            paths.modified(entry.getKey()), entry.getValue().toString()));
        }
        after.localInputs.putAll(localInputs);
        after.inputs = complete ? inputs.inputs : "";
        after.scripts = scripts;
        after.nodeVersion = plan.nodeVersion;
        after.settled = settled;
        after.write(paths);
        events.info(root.prefix() + "Installed " + Words.count(wanted.size(), "project") + " with "
                + Words.count(after.packages.size(), "package") + ": " + added + " added, " + removed + " removed");
    }

    private boolean isFiltered(StateFile after) throws IOException {
        for (StateFile.Installed project : after.projects.values()) {
            if (!project.done()) {
                return true;
            }
        }
        return after.projects.size() < root.projects().size()
                || !ProjectFilter.selectedDependencies(root.workspace()).isEmpty();
    }

    private void tellPnpm(InstallState inputs, FinishedInstall install) throws IOException {
        RecordWriter records = new RecordWriter(root.lockfileFolder, paths, pnpm, install);
        String reason = complete ? records.reasonToListNothing() : "a package could not be downloaded";
        if (reason == null && !InstallState.inputsOf(root).equals(inputs.inputs)) {
            reason = "the lockfile, a patch or a pnpmfile was changed meanwhile";
        }
        if (reason != null) {
            events.detail("pnpm will install again, because " + reason);
            records.listNothing(folders);
            return;
        }
        if (!state.file.packages.isEmpty() && !records.followsOwnRecords()) {
            installed.detachFromStore();
        }
        records.write(folders);
    }

    private void recordUnfinished() throws IOException {
        StateFile journal = new StateFile();
        journal.packages.putAll(state.file.packages);
        journal.packages.putAll(installed.records());
        journal.folders.putAll(state.file.folders);
        for (Map.Entry<String, DependencyGroups> importer : plan.importers.entrySet()) {
            journal.projects.put(importer.getKey(), new StateFile.Installed(importer.getValue(), false));
        }
        journal.write(paths);
    }

    /** Returns how many were written. */
    private int writePackages() throws IOException {
        Map<String, PackageNode> missing = installed.missing(localInputs);
        recordUnfinished();
        if (missing.isEmpty()) {
            return 0;
        }
        pnpm.discard();
        for (String folder : missing.keySet()) {
            folders.clear(folder);
        }
        Map<String, Boolean> written =
                new PackageWriter(root.lockfileFolder, paths, folders, fetcher, events).write(missing);
        complete &= installed.add(missing.keySet(), written);
        return written.size();
    }

    private void rewrite() throws IOException {
        folders = FolderMaker.of(root.lockfileFolder, paths);
        writePackages();
        writeLinksAndCommands();
    }

    private void writeLinksAndCommands() throws IOException {
        LinkWriter links = new LinkWriter(paths, folders, kind, pnpm::discard, events);
        links.write(plan.layout);
        listings.clear();
        listings.putAll(links.entries());
        listings.putAll(new BinWriter(root.lockfileFolder, paths, folders, state.file, plan.layout)
                .write(plan.importers.keySet()));
    }
}
