package io.github.jspnpm.link.internal.packages;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.link.internal.disk.InstalledManifest;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.pnpm.PnpmRecords;
import io.github.jspnpm.link.internal.state.StateFile;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.manifest.PackageName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which of a layout's packages are on the disk, and what each was made from. */
public final class InstalledPackages {
    private final LayoutPaths paths;
    private final Layout layout;
    private final PnpmRecords pnpm;
    private final Map<String, StateFile.Placed> placed = new LinkedHashMap<>();

    public InstalledPackages(LayoutPaths paths, Layout layout, PnpmRecords pnpm) {
        this.paths = paths;
        this.layout = layout;
        this.pnpm = pnpm;
    }

    /** By folder. */
    public Map<String, StateFile.Placed> records() {
        return placed;
    }

    /** Takes over what an earlier install, ours or pnpm's, has left as it should be. */
    public void takeOver(StateFile before, Map<String, String> localInputs) throws IOException {
        for (Map.Entry<String, PackageNode> entry : layout.packages().entrySet()) {
            String folder = entry.getKey();
            StateFile.Placed known = before.packages.get(folder);
            if (known != null
                    && known.recipe().equals(PackageOrigins.recipe(entry.getValue(), localInputs))
                    && known.stamp() == PackageWriter.stamp(paths, folder)) {
                placed.put(folder, known);
                continue;
            }
            Mapping manifest = pnpm.vouchFor(entry.getValue(), folder);
            if (manifest != null) {
                placed.put(
                        folder,
                        new StateFile.Placed(
                                PackageOrigins.recipe(entry.getValue(), localInputs),
                                PackageWriter.stamp(paths, folder),
                                PackageWriter.requiresBuild(manifest, paths.path(folder))));
            }
        }
    }

    /** Marks the packages that must be written as unfinished, and returns them with parents before their children. */
    public Map<String, PackageNode> missing(Map<String, String> localInputs) {
        Map<String, PackageNode> missing = new LinkedHashMap<>();
        // A layout has a folder before those inside it, which go when it is replaced.
        for (Map.Entry<String, PackageNode> entry : layout.packages().entrySet()) {
            String folder = entry.getKey();
            String recipe = PackageOrigins.recipe(entry.getValue(), localInputs);
            StateFile.Placed known = placed.get(folder);
            if (known == null || !known.recipe().equals(recipe) || missing.containsKey(holderOf(folder))) {
                missing.put(folder, entry.getValue());
                placed.put(folder, new StateFile.Placed(recipe, StateFile.Placed.UNFINISHED, false));
            }
        }
        return missing;
    }

    /**
     * @param written whether each folder that could be written requires a build
     * @return whether all could
     */
    public boolean add(Set<String> attempted, Map<String, Boolean> written) {
        Set<String> leftOut = new HashSet<>();
        for (String folder : attempted) {
            Boolean requiresBuild = written.get(folder);
            if (requiresBuild == null) {
                leftOut.add(folder);
                placed.remove(folder);
            } else if (requiresBuild) {
                placed.put(
                        folder,
                        new StateFile.Placed(
                                requireNonNull(placed.get(folder)).recipe(), StateFile.Placed.UNFINISHED, true));
            }
        }
        if (!leftOut.isEmpty()) {
            layout.drop(leftOut);
        }
        return leftOut.isEmpty();
    }

    /** Gives up the optional packages that were removed because their builds failed. Returns whether there are any. */
    public boolean dropRemoved() throws IOException {
        Set<String> gone = new HashSet<>();
        for (Map.Entry<String, PackageNode> entry : layout.packages().entrySet()) {
            String folder = entry.getKey();
            boolean failed = entry.getValue().snapshot().optional()
                    && requiresBuild(folder)
                    && ManifestFile.find(paths.path(folder)) == null;
            if (failed || gone.contains(holderOf(folder))) {
                gone.add(folder);
                FileTrees.delete(paths.path(folder));
            }
        }
        placed.keySet().removeAll(gone);
        layout.drop(gone);
        return !gone.isEmpty();
    }

    public void forget(Path directory) {
        placed.keySet().removeIf(folder -> paths.path(folder).equals(directory));
    }

    /** Notes all packages as finished, as they are now. */
    public void stamp() {
        for (Map.Entry<String, StateFile.Placed> entry : placed.entrySet()) {
            StateFile.Placed known = entry.getValue();
            entry.setValue(new StateFile.Placed(
                    known.recipe(), PackageWriter.stamp(paths, entry.getKey()), known.requiresBuild()));
        }
    }

    /** Earlier releases linked a package with install scripts to the store until they ran them. */
    public void detachFromStore() throws IOException {
        Set<Path> folders = new HashSet<>();
        for (String folder : placed.keySet()) {
            folders.add(paths.path(folder));
        }
        for (String folder : placed.keySet()) {
            if (requiresBuild(folder)) {
                PrivateCopy.make(paths.path(folder), folders);
            }
        }
    }

    /** An install script may call its package's own commands, and those of the dependencies in its archive. */
    public void exposeOwnCommands() throws IOException {
        for (Map.Entry<String, PackageNode> entry : layout.packages().entrySet()) {
            PackageNode node = entry.getValue();
            if (requiresBuild(entry.getKey())) {
                layout.expose(LayoutPaths.modulesOf(entry.getKey()), entry.getKey(), node, false);
            }
            for (String name : bundledNames(node, entry.getKey())) {
                if (PackageName.isValid(name)) {
                    layout.exposeBundled(LayoutPaths.modulesOf(entry.getKey()), name, node);
                }
            }
        }
    }

    private Collection<String> bundledNames(PackageNode node, String folder) throws IOException {
        Node bundled = node.locked().bundledDependencies();
        if (bundled == null) {
            return List.of();
        }
        return bundled instanceof Sequence list
                ? list.texts()
                : InstalledManifest.in(paths.path(folder))
                        .mapping("dependencies")
                        .keys();
    }

    /** The package, slot or project in whose {@code node_modules} the folder is. */
    private static String holderOf(String folder) {
        return folder.substring(0, Math.max(0, folder.lastIndexOf("/node_modules/")));
    }

    public boolean requiresBuild(String folder) {
        return requireNonNull(placed.get(folder)).requiresBuild();
    }
}
