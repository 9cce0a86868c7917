package io.github.jspnpm.maven;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.GeneralSettings;
import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.Options;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.WorkspaceFinder;
import io.github.jspnpm.workspace.internal.SingleProjects;
import io.github.jspnpm.workspace.internal.foreign.BitWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Decides which workspace a module works on. */
final class WorkspaceLocator {
    private final Reactor reactor;
    private final Map<Path, List<Path>> searched = new HashMap<>();
    private final List<String> marks;
    private final SingleProjectLocator singleProjects;
    private @Nullable Set<Path> family;

    /** @param partial whether the checkout may lack the manifests */
    WorkspaceLocator(Reactor reactor, boolean partial) {
        this.marks = SingleProjects.marks(partial);
        this.reactor = reactor;
        this.singleProjects = new SingleProjectLocator(reactor, marks);
    }

    /** The workspace's folder; null when the module has none but another module of its family does. */
    @Nullable
    Path locate(ModuleView view) throws IOException {
        MavenProject module = view.module();
        Path folder = view.folder();
        Options options = view.options();
        Entry configured = options.entry(GeneralSettings.WORKSPACE_DIRECTORY);
        if (configured != null && !configured.text().isEmpty()) {
            return configured(module, configured, options.host());
        }
        Path above = WorkspaceFinder.above(folder);
        if (above != null) {
            return above;
        }
        List<Path> below = below(folder);
        if (below.size() == 1) {
            return below.get(0);
        }
        List<Path> unclaimed = new ArrayList<>();
        for (Path workspace : below) {
            Path user = reactor.nearestUser(workspace);
            if (user == null || folder.startsWith(user) || !reactor.modules().containsKey(user)) {
                unclaimed.add(workspace);
            }
        }
        if (unclaimed.size() > 1) {
            throw several(folder, unclaimed);
        }
        return unclaimed.isEmpty() ? withoutOwnFile(view) : unclaimed.get(0);
    }

    /** For a module with no workspace file above it, and none below that is its own. */
    private @Nullable Path withoutOwnFile(ModuleView view) throws IOException {
        MavenProject module = view.module();
        // An aggregator copies nothing, so its entries are for its modules to inherit.
        boolean ships = PluginUse.givesItself(module, TaskSettings.RESOURCES.name()) && !PluginUse.isAggregator(module);
        Set<Path> named = ships ? workspacesNamedByResources(view) : Set.of();
        if (named.isEmpty()
                && below(view.folder()).isEmpty()
                && workspacesOfFamily().isEmpty()) {
            return singleProject(view, ships);
        }
        if (ships && named.isEmpty()) {
            named = singleProjects.namedByResources(view);
        }
        Path called = ships && named.isEmpty() ? singleProjects.calledByResources(view) : null;
        if (called != null) {
            return called;
        }
        return ships ? shippedFrom(view, named.isEmpty() ? workspacesOfFamily() : named) : null;
    }

    /** A warning for a module for which {@link #locate} has found nothing, or null. */
    @Nullable
    Problem passedOver(ModuleView view) throws IOException {
        return singleProjects.passedOver(view);
    }

    /** In a reactor without any workspace file. */
    private @Nullable Path singleProject(ModuleView view, boolean ships) throws IOException {
        Set<Path> own = new TreeSet<>();
        for (Path project : singleProjects.of(view.folder())) {
            own.add(SingleProjects.rootOf(project));
        }
        if (own.size() > 1) {
            throw Problem.of(
                            "JSPNPM_SEVERAL_WORKSPACES",
                            "Several folders have a package.json, and no " + Workspace.FILE + " joins them: "
                                    + names(view.folder(), own))
                    .hint("Set workspaceDirectory to one of them, or list them under packages in a " + Workspace.FILE
                            + " beside the POM.")
                    .failure();
        }
        if (own.size() == 1) {
            return own.iterator().next();
        }
        Path bit = BitWorkspace.above(view.folder());
        if (bit != null) {
            return bit;
        }
        Set<Path> named = ships ? singleProjects.namedByResources(view) : Set.of();
        Path shipped = ships ? shippedFrom(view, named.isEmpty() ? singleProjects.ofFamily() : named) : null;
        if (shipped == null && singleProjects.ofFamily().isEmpty()) {
            throw Problem.of(
                            "JSPNPM_NO_WORKSPACE",
                            "No " + Workspace.FILE + " is in, above or below the folder of "
                                    + view.module().getArtifactId() + ", and no package.json is in or below it")
                    .hint("Set workspaceDirectory to the folder that has one of them.")
                    .failure();
        }
        return shipped == null ? null : SingleProjects.rootOf(shipped);
    }

    /** An inherited relative path may be meant from the parent that gave it. */
    private Path configured(MavenProject module, Entry entry, Host host) throws IOException {
        List<Path> candidates = new ArrayList<>(List.of(host.resolve(entry.base(), entry.text())));
        for (MavenProject parent = module; parent != null && parent.getBasedir() != null; parent = parent.getParent()) {
            candidates.add(host.resolve(parent.getBasedir().toPath(), entry.text()));
        }
        for (Path folder : candidates) {
            if (WorkspaceFinder.isWorkspace(folder)) {
                // The workspace file that Rush generates stands for the repository.
                Path listing = SingleProjects.workspaceListing(folder.toRealPath());
                return listing == null ? folder.toRealPath() : listing;
            }
        }
        for (Path folder : candidates) {
            if (SingleProjects.isMarked(folder, marks)) {
                // A workspace file wins, as it does when pnpm is started in one of its projects.
                Path project = folder.toRealPath();
                Path workspace = SingleProjects.workspaceListing(project);
                return workspace == null ? SingleProjects.rootOf(project) : workspace;
            }
        }
        throw Problem.of(
                        "JSPNPM_NO_WORKSPACE",
                        "workspaceDirectory is " + entry.text() + ", which has no " + Workspace.FILE
                                + " and no package.json")
                .at(entry.location())
                .hint("Correct the path, or create one of those files there.")
                .failure();
    }

    private static Set<Path> workspacesNamedByResources(ModuleView view) throws IOException {
        Set<Path> found = new TreeSet<>();
        for (Entry entry : view.resources()) {
            for (Path named : ResourceEntry.foldersNamedBy(entry, view.options().host())) {
                Path workspace = WorkspaceFinder.above(named);
                if (workspace != null) {
                    found.add(workspace.toRealPath());
                }
            }
        }
        return found;
    }

    /** For a module without a workspace: the only one that its {@code resources} can mean. Null when it has no entry. */
    private static @Nullable Path shippedFrom(ModuleView view, Set<Path> candidates) {
        Entry first = null;
        for (Entry entry : view.resources()) {
            boolean empty = entry.value() instanceof Scalar text && text.text().isEmpty();
            first = first == null && !empty ? entry : first;
        }
        if (first == null) {
            return null;
        }
        if (candidates.size() == 1) {
            return candidates.iterator().next();
        }
        String module = view.module().getArtifactId();
        Problem problem = candidates.isEmpty()
                ? Problem.of(
                        "JSPNPM_NO_WORKSPACE",
                        module + " has resources, and no " + Workspace.FILE + " or package.json is found for them")
                : Problem.of(
                        "JSPNPM_SEVERAL_WORKSPACES",
                        "The resources of " + module + " could come from several workspaces: "
                                + names(view.folder(), candidates));
        throw problem.at(first.location())
                .hint("Set workspaceDirectory to the folder with the " + Workspace.FILE
                        + " or package.json that is meant. Each execution can have its own.")
                .failure();
    }

    private synchronized Set<Path> workspacesOfFamily() throws IOException {
        if (family == null) {
            Set<Path> found = new TreeSet<>();
            for (Path module : reactor.modules().keySet()) {
                found.addAll(WorkspaceFinder.isWorkspace(module) ? List.of(module) : below(module));
            }
            family = found;
        }
        return family;
    }

    /** The search of an enclosing module has the answer for every module in it. */
    private synchronized List<Path> below(Path folder) throws IOException {
        for (Path above = folder; above != null; above = above.getParent()) {
            List<Path> found = searched.get(above);
            if (found != null) {
                List<Path> inside = new ArrayList<>();
                for (Path workspace : found) {
                    if (workspace.startsWith(folder)) {
                        inside.add(workspace);
                    }
                }
                return inside;
            }
        }
        List<Path> found = WorkspaceFinder.below(folder);
        searched.put(folder, found);
        return found;
    }

    private static String names(Path folder, Collection<Path> workspaces) {
        StringJoiner names = new StringJoiner(", ");
        for (Path workspace : workspaces) {
            names.add(FileNames.relative(folder, workspace));
        }
        return names.toString();
    }

    private static JspnpmException several(Path folder, List<Path> workspaces) {
        return Problem.of(
                        "JSPNPM_SEVERAL_WORKSPACES",
                        "Several folders have a " + Workspace.FILE + ": " + names(folder, workspaces))
                .hint("Set workspaceDirectory to one of them.")
                .failure();
    }
}
