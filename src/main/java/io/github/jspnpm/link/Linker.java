package io.github.jspnpm.link;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Brings the disk in line with a lockfile. Before it changes anything it records the folders that it is about to write
 * as unfinished, so a run that is killed at any point leaves nothing that the next one would trust.
 */
public final class Linker {
    private final InstallState state;
    private final InstallRoot root;
    private final Places places;
    private final Plan plan;
    private final Layout layout;
    private final Fetcher fetcher;
    private final Events events;
    private final Set<String> projectFolders = new LinkedHashSet<>();
    private final PnpmRecords pnpm;
    private final StateFile after = new StateFile();
    private final Map<String, StringBuilder> listings = new LinkedHashMap<>();
    private final LinkKind kind = LinkKind.ofThisSystem();
    private Folders folders;
    private boolean complete = true;
    private int added;
    private int removed;

    /** Plans the install, and fails on a lockfile that cannot be installed here. */
    public Linker(
            InstallState state,
            Lockfile lockfile,
            Fetcher fetcher,
            Supplier<@Nullable String> nodeVersion,
            Events events)
            throws IOException {
        this.state = state;
        this.root = state.root;
        this.places = state.places;
        this.plan = Plan.of(state, lockfile, nodeVersion, events);
        this.layout = plan.layout();
        this.fetcher = fetcher;
        this.events = events;
        this.pnpm = new PnpmRecords(places);
        for (Project project : root.projects()) {
            projectFolders.add(root.idOf(project));
        }
        this.folders = survey();
    }

    /** New packages come first, so that a download that fails leaves the projects with what they had. */
    public void link() throws IOException {
        after.watches.putAll(new Watches(root, places).of(layout));
        Map<String, PackageNode> missing =
                keepWhatIsRight(root.settings().get(LinkSettings.FORCE) ? new StateFile() : state.file);
        recordUnfinished();
        write(missing);
        added = missing.size();

        Set<String> projectTargets = new HashSet<>();
        for (Project project : root.workspace().projects()) {
            projectTargets.add(FileNames.text(project.directory()));
        }
        Sweep sweep = new Sweep(places, folders, kind, state.file, layout);
        sweep.run(plan.options().virtualStore(), projectFolders, projectTargets);
        removed = sweep.removedPackages();
        if (sweep.changed()) {
            pnpm.discard();
        }
        exposeToBuilds();
        writeLinksAndCommands();
        if (added > 0 && !root.settings().get(ScriptSettings.IGNORE_SCRIPTS)) {
            // A script that fails must not cost the packages that are written, or built, by then.
            stampPackages();
            recordUnfinished();
        }
    }

    /** Every package on the disk, by its folder. */
    public List<LinkedPackage> packages() {
        List<LinkedPackage> packages = new ArrayList<>();
        for (Map.Entry<String, PackageNode> entry : layout.packages().entrySet()) {
            boolean requiresBuild =
                    requireNonNull(after.packages.get(entry.getKey())).requiresBuild();
            packages.add(LinkedPackage.of(entry.getValue(), places.path(entry.getKey()), requiresBuild));
        }
        return packages;
    }

    /** Writes a package's files afresh, without what a build added to them. Thread-safe. */
    public synchronized void restore(Path folder) throws IOException {
        for (Map.Entry<String, PackageNode> entry : layout.packages().entrySet()) {
            if (places.path(entry.getKey()).equals(folder)) {
                after.packages.remove(entry.getKey());
            }
        }
        rewrite();
    }

    /** Catches up with scripts, which may have replaced commands and built the folders that are copied. */
    public void refresh(boolean commandsChanged) throws IOException {
        Map<String, String> watches = new Watches(root, places).of(layout);
        if (commandsChanged || !watches.equals(after.watches)) {
            after.watches.putAll(watches);
            rewrite();
        }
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
        boolean same = inputs.inputs.equals(state.file.inputs) && scripts.equals(state.file.scripts);
        Set<Project> wanted = new HashSet<>(root.wanted());
        for (Project project : root.projects()) {
            DependencyGroups groups = plan.importers().get(root.idOf(project));
            StateFile.Installed before = state.file.projects.get(root.idOf(project));
            if (groups != null) {
                boolean done = wanted.contains(project) || (same && before != null && before.done());
                after.projects.put(root.idOf(project), new StateFile.Installed(groups, done));
            }
        }
        stampPackages();
        pnpm.writeCacheKey(new Checksum().addFile(root.lockfile()).text(), folders);
        for (Map.Entry<String, StringBuilder> entry : listings.entrySet()) {
            after.folders.put(
                    entry.getKey(),
                    new StateFile.Listing(
                            places.modified(entry.getKey()), entry.getValue().toString()));
        }
        after.inputs = complete ? inputs.inputs : "";
        after.scripts = scripts;
        after.nodeVersion = plan.nodeVersion();
        after.settled = settled;
        after.write(places);
        events.info(root.prefix() + summary());
    }

    private String summary() {
        int projects = root.wanted().size();
        return "Installed " + projects + (projects == 1 ? " project" : " projects") + " with "
                + layout.packages().size() + (layout.packages().size() == 1 ? " package" : " packages") + ": " + added
                + " added, " + removed + " removed";
    }

    private Folders survey() throws IOException {
        Folders found = new Folders(places);
        found.base(Layout.MODULES);
        for (String id : projectFolders) {
            found.base(Layout.modulesOf(id));
        }
        if (root.settings().isSet(LinkSettings.VIRTUAL_STORE_DIR)) {
            found.base(plan.options().virtualStore());
        } else {
            found.make(plan.options().virtualStore());
        }
        return found;
    }

    /** Records the packages that can stay, and returns the others with parents before their children. */
    private Map<String, PackageNode> keepWhatIsRight(StateFile known) throws IOException {
        Map<String, PackageNode> missing = new LinkedHashMap<>();
        for (String folder : new TreeSet<>(layout.packages().keySet())) {
            PackageNode node = requireNonNull(layout.packages().get(folder));
            String recipe = PackageSources.recipe(node, after.watches);
            int nested = folder.lastIndexOf("/node_modules/");
            boolean mayBeThere = !missing.containsKey(folder.substring(0, Math.max(0, nested)));
            StateFile.Placed kept = mayBeThere ? find(known, folder, node, recipe) : null;
            if (kept == null) {
                missing.put(folder, node);
            }
            after.packages.put(
                    folder, kept != null ? kept : new StateFile.Placed(recipe, StateFile.Placed.UNFINISHED, false));
        }
        return missing;
    }

    private StateFile.@Nullable Placed find(StateFile known, String folder, PackageNode node, String recipe)
            throws IOException {
        StateFile.Placed placed = known.packages.get(folder);
        if (placed != null
                && placed.recipe().equals(recipe)
                && (known == after || placed.stamp() == PackageWriter.stamp(places, folder))) {
            return placed;
        }
        Mapping manifest = known == state.file ? pnpm.vouchFor(node, folder) : null;
        return manifest == null
                ? null
                : new StateFile.Placed(
                        recipe,
                        PackageWriter.stamp(places, folder),
                        PackageWriter.requiresBuild(manifest, places.path(folder)));
    }

    private void stampPackages() {
        for (Map.Entry<String, StateFile.Placed> entry : after.packages.entrySet()) {
            StateFile.Placed placed = entry.getValue();
            entry.setValue(new StateFile.Placed(
                    placed.recipe(), PackageWriter.stamp(places, entry.getKey()), placed.requiresBuild()));
        }
    }

    private void recordUnfinished() throws IOException {
        StateFile journal = new StateFile();
        journal.packages.putAll(state.file.packages);
        journal.packages.putAll(after.packages);
        journal.folders.putAll(state.file.folders);
        for (Map.Entry<String, DependencyGroups> importer : plan.importers().entrySet()) {
            journal.projects.put(importer.getKey(), new StateFile.Installed(importer.getValue(), false));
        }
        journal.write(places);
    }

    private void write(Map<String, PackageNode> missing) throws IOException {
        if (missing.isEmpty()) {
            return;
        }
        pnpm.discard();
        for (String folder : missing.keySet()) {
            folders.clear(folder);
        }
        Map<String, Boolean> written = new PackageWriter(root, places, folders, fetcher, events).write(missing);
        Set<String> leftOut = new HashSet<>();
        for (String folder : missing.keySet()) {
            Boolean requiresBuild = written.get(folder);
            String recipe = requireNonNull(after.packages.remove(folder)).recipe();
            if (requiresBuild == null) {
                leftOut.add(folder);
            } else {
                after.packages.put(folder, new StateFile.Placed(recipe, StateFile.Placed.UNFINISHED, requiresBuild));
            }
        }
        if (!leftOut.isEmpty()) {
            layout.drop(leftOut);
            complete = false;
        }
    }

    private void rewrite() throws IOException {
        folders = survey();
        Map<String, PackageNode> missing = keepWhatIsRight(after);
        recordUnfinished();
        write(missing);
        writeLinksAndCommands();
    }

    /** An install script may call its package's own commands, and those of the dependencies in its archive. */
    private void exposeToBuilds() throws IOException {
        for (Map.Entry<String, PackageNode> entry : layout.packages().entrySet()) {
            PackageNode node = entry.getValue();
            String modules = Layout.modulesOf(entry.getKey());
            if (requireNonNull(after.packages.get(entry.getKey())).requiresBuild()) {
                layout.expose(modules, entry.getKey(), node, false);
            }
            Node bundled = node.locked().bundledDependencies();
            if (bundled != null) {
                Collection<String> names = bundled instanceof Sequence list
                        ? list.texts()
                        : Command.manifestOf(places.path(entry.getKey()))
                                .mapping("dependencies")
                                .keys();
                for (String name : names) {
                    if (PackageName.isValid(name)) {
                        layout.exposeBundled(modules, name, node);
                    }
                }
            }
        }
    }

    private void writeLinksAndCommands() throws IOException {
        LinkWriter links = new LinkWriter(places, folders, kind, events);
        if (links.write(layout)) {
            pnpm.discard();
        }
        listings.clear();
        listings.putAll(links.entries());
        Set<String> modulesFolders = new LinkedHashSet<>();
        for (String id : plan.importers().keySet()) {
            modulesFolders.add(Layout.modulesOf(id));
        }

        listings.putAll(new CommandWriter(root, places, folders, state.file, layout, plan.hoistedFolder())
                .write(modulesFolders));
    }
}
