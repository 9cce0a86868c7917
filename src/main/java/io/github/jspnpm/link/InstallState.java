package io.github.jspnpm.link;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.freshness.Pnpmfiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LinkKind;
import io.github.jspnpm.link.internal.graph.DependencyGroups;
import io.github.jspnpm.link.internal.graph.TargetNode;
import io.github.jspnpm.link.internal.packages.LocalInputs;
import io.github.jspnpm.link.internal.packages.PackageWriter;
import io.github.jspnpm.link.internal.pnpm.PnpmRecords;
import io.github.jspnpm.link.internal.state.Checksum;
import io.github.jspnpm.link.internal.state.FolderEntries;
import io.github.jspnpm.link.internal.state.StateFile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells cheaply, and without parsing the lockfile, whether an install has anything to do. */
public final class InstallState {
    /** Raised whenever a release lays out the same inputs differently. */
    private static final int LAYOUT_REVISION = 3;

    final InstallRoot root;
    final LayoutPaths paths;
    final StateFile file;
    final String inputs;

    private InstallState(InstallRoot root) throws IOException {
        this.root = root;
        this.paths = new LayoutPaths(root.folder());
        this.file = StateFile.read(paths);
        this.inputs = inputsOf(root);
    }

    public static InstallState read(InstallRoot root) throws IOException {
        return new InstallState(root);
    }

    /** Whether an install found the lockfiles up to date, and nothing that they depend on has changed since. */
    public static boolean isCurrent(Workspace workspace) throws IOException {
        for (InstallRoot root : InstallRoot.of(workspace, workspace.projects())) {
            LayoutPaths paths = new LayoutPaths(root.folder());
            StateFile file = StateFile.read(paths);
            String inputs = inputsOf(root);
            boolean installed = file.settled
                    && file.inputs.equals(inputs)
                    && new LocalInputs(root.lockfileFolder, paths).hold(file.localInputs);
            if (!installed && !new PlanCache(root.lockfileFolder, inputs).exists()) {
                return false;
            }
        }
        return true;
    }

    /**
     * Why an install is needed, or null when it is not.
     *
     * @param scripts stands for whatever decides which install scripts run
     * @param nodeVersion asked only if the last install depended on it
     */
    public @Nullable String reasonToInstall(String scripts, Supplier<@Nullable String> nodeVersion) throws IOException {
        if (root.settings().get(LinkSettings.FORCE)) {
            return "force is set";
        }
        if (file.inputs.isEmpty()) {
            return "no install has finished here";
        }
        if (!file.inputs.equals(inputs) || !file.scripts.equals(scripts)) {
            return "the lockfile, a manifest or a setting has changed";
        }
        if (!file.settled && !LinkSettings.isFrozen(root.settings(), true)) {
            return "the lockfile is not up to date";
        }
        for (Project project : root.wanted()) {
            if (!isDone(project)) {
                return project.label() + " is not installed";
            }
        }
        if (!TargetNode.isAsDescribed(
                file.nodeVersion, nodeVersion, root.settings().host())) {
            return "the version or the platform of Node has changed";
        }
        if (!new LocalInputs(root.lockfileFolder, paths).hold(file.localInputs)) {
            return "a local dependency has changed";
        }
        if (hasPnpmInstalledSince()) {
            return "pnpm has installed since";
        }
        String damaged = firstDamaged();
        return damaged == null ? null : damaged + " was changed or deleted";
    }

    /** What pnpm adds does not show as damage. Our own install writes pnpm's records before its state. */
    public boolean hasPnpmInstalledSince() {
        return paths.modified(PnpmRecords.MODULES_FILE) > file.written
                || paths.modified(PnpmRecords.CURRENT_LOCKFILE) > file.written;
    }

    /** Whether the last install went by today's lockfile, manifests and settings, and nothing of it was deleted. */
    public boolean isIntact() throws IOException {
        return file.inputs.equals(inputs) && firstDamaged() == null;
    }

    /** Whether a {@code file:} archive or folder has changed since the last install. Projects do not count. */
    public boolean hasChangedLocalPackage() throws IOException {
        LocalInputs localInputs = new LocalInputs(root.lockfileFolder, paths);
        return !localInputs.hold(localInputs.ofLocalPackages(file.localInputs));
    }

    /** {@link #describeGroups}, and the Node that decided which packages were installed. */
    public String describe(Project project) {
        String groups = describeGroups(project);
        return groups.isEmpty() ? "" : groups + " " + file.nodeVersion;
    }

    /** Text that differs with the kinds of a project's dependencies that are installed, and with what was built. */
    public String describeGroups(Project project) {
        StateFile.Installed installed = file.projects.get(root.lockfileFolder.idOf(project));
        return installed == null ? "" : describeGroups(installed.groups(), installed.done(), file.scripts);
    }

    /** What {@link #describeGroups} will say of each project after an install with these settings and scripts. */
    public static String describeGroupsAfter(Settings settings, String scripts) {
        return describeGroups(DependencyGroups.of(settings), true, scripts);
    }

    private static String describeGroups(DependencyGroups groups, boolean done, String scripts) {
        return groups.letters() + " " + done + " " + scripts;
    }

    /** The Node for which the packages were chosen, or nothing if this one would have got the same. */
    public String describeOtherNode(Supplier<@Nullable String> node) {
        return TargetNode.isAsDescribed(file.nodeVersion, node, root.settings().host()) ? "" : file.nodeVersion;
    }

    /** Text that differs with any package that the last install placed, whether or not it was meant for today's files. */
    public String describePackages() {
        Checksum sum = new Checksum();
        for (Map.Entry<String, StateFile.Placed> placed : file.packages.entrySet()) {
            sum.add(placed.getKey()).add(placed.getValue().recipe());
            sum.add(PackageWriter.stamp(paths, placed.getKey()));
        }
        return sum.text();
    }

    /** The folders in {@code node_modules} that are copies of a local folder, ours or pnpm's, by that folder. */
    public Map<Path, Set<Path>> injectedCopies() throws IOException {
        Map<Path, Set<Path>> copies = new HashMap<>();
        for (InjectedCopies.Copy copy : InjectedCopies.recorded(paths, file)) {
            copies.computeIfAbsent(paths.path(copy.source()).normalize(), source -> new TreeSet<>())
                    .add(paths.path(copy.folder()));
        }
        return copies;
    }

    /** Whether no install has recorded anything between the two readings. */
    public boolean isSameAs(InstallState earlier) {
        return file.written == earlier.file.written && file.inputs.equals(earlier.file.inputs);
    }

    boolean isDone(Project project) {
        StateFile.Installed installed = file.projects.get(root.lockfileFolder.idOf(project));
        return installed != null
                && installed.done()
                && installed
                        .groups()
                        .letters()
                        .equals(root.groupsFor(project, file).letters());
    }

    /** One system call for each package and folder: deleting or replacing a link changes its folder's time. */
    private @Nullable String firstDamaged() throws IOException {
        for (Map.Entry<String, StateFile.Placed> placed : file.packages.entrySet()) {
            if (PackageWriter.stamp(paths, placed.getKey()) != placed.getValue().stamp()) {
                return placed.getKey();
            }
        }
        for (Map.Entry<String, StateFile.Listing> entry : file.folders.entrySet()) {
            long modified = paths.modified(entry.getKey());
            // A change in the very tick in which the state was written would not show in the time.
            boolean untouched = modified == entry.getValue().modified() && modified < file.written;
            if (!untouched
                    && !FolderEntries.areThere(paths.path(entry.getKey()), entry.getValue(), LinkKind.ofThisSystem())) {
                return entry.getKey();
            }
        }
        return null;
    }

    static String inputsOf(InstallRoot root) throws IOException {
        Settings settings = root.settings();
        Host host = settings.host();
        Checksum sum = new Checksum()
                .add(LAYOUT_REVISION)
                .add(pluginSize())
                .add(settings.pnpmMajor())
                .add(settings.layoutMajor());
        sum.add(host.os()).add(host.cpu()).add(host.libc());
        // Junctions are absolute, where symbolic links move with the workspace.
        sum.add(host.isWindows() ? FileNames.text(root.folder()) : "");
        sum.add(LinkSettings.describeInputs(settings));
        sum.add(settings.workspaceFile().get("catalog"))
                .add(settings.workspaceFile().get("catalogs"));
        sum.addFile(root.lockfile());
        RushRepository rush = settings.rush();
        if (rush != null) {
            sum.add(rush.versions().describe());
        }
        sum.add(ProjectFilter.selectedDependencies(root.workspace()).toString());
        for (Path pnpmfile : Pnpmfiles.of(root.workspace())) {
            sum.addFile(pnpmfile);
        }
        for (String patch :
                settings.get(LinkSettings.PATCHED_DEPENDENCIES).textEntries().values()) {
            sum.addFile(FileNames.resolve(settings.root(), patch));
        }
        for (Project project : root.projects()) {
            sum.add(project.id()).add(project.manifest().document());
        }
        if (root.projects().size() < root.workspace().projects().size()) {
            addNeighbours(sum, root.workspace(), root.projects().get(0));
        }
        return sum.text();
    }

    /** Tells builds of the plugin apart, should one change the layout without a new revision. */
    private static long pluginSize() {
        CodeSource source = InstallState.class.getProtectionDomain().getCodeSource();
        return source == null || source.getLocation() == null
                ? 0
                : new File(source.getLocation().getPath().replace("%20", " ")).length();
    }

    /** A project with a lockfile of its own depends on the others only through what it links. */
    private static void addNeighbours(Checksum sum, Workspace workspace, Project project) {
        for (Project other : workspace.inOrder(workspace.graph().withDependencies(List.of(project)))) {
            sum.add(other.id()).add(other.manifest().document());
        }
        sum.add(workspace.effective(project).document());
    }
}
