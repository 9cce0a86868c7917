package io.github.jspnpm.link;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.freshness.internal.LocalArchives;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Brings the disk in line with a plan. Before it changes anything it records the folders that it is about to write as
 * unfinished, so a run that is killed at any point leaves nothing that the next one would trust.
 */
public final class Linker {
    private final InstallState state;
    private final InstallRoot root;
    private final Places places;
    private final Plan plan;
    private final Fetcher fetcher;
    private final Events events;
    private final PnpmRecords pnpm;
    private final Inventory inventory;
    private final LinkKind kind = LinkKind.ofThisSystem();
    private final Map<String, StringBuilder> listings = new LinkedHashMap<>();
    private Map<String, String> watches = Map.of();
    private Folders folders;
    private boolean complete = true;
    private int added;
    private int removed;

    public Linker(InstallState state, Plan plan, Fetcher fetcher, Events events) throws IOException {
        this.state = state;
        this.root = state.root;
        this.places = state.places;
        this.plan = plan;
        this.fetcher = fetcher;
        this.events = events;
        this.pnpm = new PnpmRecords(places);
        this.inventory = new Inventory(places, plan.layout, pnpm);
        this.folders = Folders.of(root.place, places);
    }

    /** New packages come first, so that a download that fails leaves the projects with what they had. */
    public void link() throws IOException {
        if (state.file.inputs.isEmpty()) {
            // No install has finished, and one may have been killed while it replaced a file.
            for (Path folder : List.of(
                    root.folder(),
                    places.path(Places.parent(PnpmRecords.CURRENT_LOCKFILE)),
                    places.path(Places.parent(StateFile.PATH)))) {
                AtomicFiles.deleteLeftovers(folder);
            }
        }
        watches = new Watches(root.place, places).of(plan.layout);
        if (!watches.isEmpty()) {
            List<LockedPackage> locked = new ArrayList<>();
            for (PackageNode node : plan.layout.packages().values()) {
                locked.add(node.locked());
            }
            LocalArchives.verify(locked, root.folder(), root.workspace());
        }
        if (!root.settings().get(LinkSettings.FORCE)) {
            inventory.takeOver(state.file, watches);
        }
        added = writePackages();
        Sweep sweep = new Sweep(places, folders, kind, state.file, plan.layout);
        sweep.run(root.place);
        removed = sweep.removedPackages();
        if (sweep.changed()) {
            pnpm.discard();
        }
        inventory.exposeOwnCommands();
        writeLinksAndCommands();
        if (added > 0 && !root.settings().get(ScriptSettings.IGNORE_SCRIPTS)) {
            // A script that fails must not cost the packages that are written, or built, by then.
            inventory.stamp();
            recordUnfinished();
        }
    }

    public List<LinkedPackage> packages() {
        List<LinkedPackage> packages = new ArrayList<>();
        for (Map.Entry<String, PackageNode> entry : plan.layout.packages().entrySet()) {
            String folder = entry.getKey();
            packages.add(LinkedPackage.of(entry.getValue(), places.path(folder), inventory.requiresBuild(folder)));
        }
        return packages;
    }

    /** Writes a package's files afresh, without what a build added to them. Thread-safe. */
    public synchronized void restore(Path folder) throws IOException {
        inventory.forget(folder);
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
        relinkWith(currentWatches());
    }

    /** Copies local folders again if a script has changed one of them. */
    public void updateCopies() throws IOException {
        Map<String, String> now = currentWatches();
        if (!now.equals(watches)) {
            relinkWith(now);
        }
    }

    private Map<String, String> currentWatches() throws IOException {
        return watches.isEmpty() ? watches : new Watches(root.place, places).of(plan.layout);
    }

    private void relinkWith(Map<String, String> now) throws IOException {
        watches = now;
        if (inventory.dropRemoved()) {
            new Sweep(places, Folders.of(root.place, places), kind, state.file, plan.layout).run(root.place);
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

    /**
     * Records the install as finished.
     *
     * @param inputs read after the lockfile was saved and before any script ran
     * @param settled whether the lockfile is up to date for all projects
     */
    public void finish(InstallState inputs, boolean settled, String scripts) throws IOException {
        StateFile after = new StateFile();
        boolean same = inputs.inputs.equals(state.file.inputs) && scripts.equals(state.file.scripts);
        Set<Project> wanted = new HashSet<>(root.wanted());
        for (Project project : root.projects()) {
            DependencyGroups groups = plan.importers.get(root.place.idOf(project));
            StateFile.Installed before = state.file.projects.get(root.place.idOf(project));
            if (groups != null) {
                boolean done = wanted.contains(project) || (same && before != null && before.done());
                after.projects.put(root.place.idOf(project), new StateFile.Installed(groups, done));
            }
        }
        inventory.stamp();
        after.packages.putAll(inventory.records());
        pnpm.writeCacheKey(new Checksum().addFile(root.lockfile()).text(), folders);
        for (Map.Entry<String, StringBuilder> entry : listings.entrySet()) {
            after.folders.put(
                    entry.getKey(),
                    new StateFile.Listing(
                            places.modified(entry.getKey()), entry.getValue().toString()));
        }
        after.watches.putAll(watches);
        after.inputs = complete ? inputs.inputs : "";
        after.scripts = scripts;
        after.nodeVersion = plan.nodeVersion;
        after.settled = settled;
        after.write(places);
        events.info(root.prefix() + "Installed " + Words.count(wanted.size(), "project") + " with "
                + Words.count(after.packages.size(), "package") + ": " + added + " added, " + removed + " removed");
    }

    private void recordUnfinished() throws IOException {
        StateFile journal = new StateFile();
        journal.packages.putAll(state.file.packages);
        journal.packages.putAll(inventory.records());
        journal.folders.putAll(state.file.folders);
        for (Map.Entry<String, DependencyGroups> importer : plan.importers.entrySet()) {
            journal.projects.put(importer.getKey(), new StateFile.Installed(importer.getValue(), false));
        }
        journal.write(places);
    }

    /** Returns how many were written. */
    private int writePackages() throws IOException {
        Map<String, PackageNode> missing = inventory.missing(watches);
        recordUnfinished();
        if (missing.isEmpty()) {
            return 0;
        }
        pnpm.discard();
        for (String folder : missing.keySet()) {
            folders.clear(folder);
        }
        Map<String, Boolean> written = new PackageWriter(root.place, places, folders, fetcher, events).write(missing);
        complete &= inventory.add(missing.keySet(), written);
        return written.size();
    }

    private void rewrite() throws IOException {
        folders = Folders.of(root.place, places);
        writePackages();
        writeLinksAndCommands();
    }

    private void writeLinksAndCommands() throws IOException {
        LinkWriter links = new LinkWriter(places, folders, kind, events);
        if (links.write(plan.layout)) {
            pnpm.discard();
        }
        listings.clear();
        listings.putAll(links.entries());
        listings.putAll(
                new CommandWriter(root.place, places, folders, state.file, plan.layout).write(plan.importers.keySet()));
    }
}
