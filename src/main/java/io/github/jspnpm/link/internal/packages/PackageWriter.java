package io.github.jspnpm.link.internal.packages;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.link.internal.disk.FolderMaker;
import io.github.jspnpm.link.internal.disk.InstalledManifest;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.patches.PatchApplier;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.store.StoredPackage;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Puts the files of packages into their folders, each as soon as it is in the store. */
public final class PackageWriter {
    private final LockfileFolder root;
    private final LayoutPaths paths;
    private final FolderMaker folders;
    private final Fetcher fetcher;
    private final PatchApplier patches;
    private final Events events;

    public PackageWriter(LockfileFolder root, LayoutPaths paths, FolderMaker folders, Fetcher fetcher, Events events) {
        this.root = root;
        this.paths = paths;
        this.folders = folders;
        this.fetcher = fetcher;
        this.patches = new PatchApplier(root.workspace(), events);
        this.events = events;
    }

    /**
     * Tells the files that were put into a folder from none, and from those that another tool put there: the time of
     * the manifest, 1 for a folder without one, and 0 when the folder is gone.
     */
    public static long stamp(LayoutPaths paths, String folder) {
        long modified = paths.modified(folder.concat("/package.json"));
        return modified != 0 ? modified : Math.min(1, paths.modified(folder));
    }

    /** Whether a package with this manifest, in this folder, has something to run when it is installed. */
    static boolean requiresBuild(Mapping manifest, Path folder) {
        Mapping scripts = manifest.mapping("scripts");
        return scripts.has("preinstall")
                || scripts.has("install")
                || scripts.has("postinstall")
                || (!"false".equals(manifest.text("gypfile")) && Files.exists(folder.resolve("binding.gyp")))
                || Files.exists(folder.resolve(".hooks"));
    }

    /**
     * Writes packages into folders that are empty or missing.
     *
     * @return for each folder that was written, whether it requires a build. Optional packages may be missing.
     */
    public Map<String, Boolean> write(Map<String, PackageNode> packages) throws IOException {
        Map<String, Boolean> written = new ConcurrentHashMap<>();
        List<Map.Entry<String, PackageNode>> fetched = new ArrayList<>();
        List<PackageSource> sources = new ArrayList<>();
        for (Map.Entry<String, PackageNode> entry : packages.entrySet()) {
            PackageNode node = entry.getValue();
            if (!(node.locked().resolution() instanceof Resolution.Directory directory)) {
                fetched.add(entry);
                sources.add(PackageOrigins.of(node.key(), node.locked(), root.folder()));
            } else if (copy(directory, node, entry.getKey())) {
                written.put(entry.getKey(), finish(node, entry.getKey()));
            }
        }
        fetcher.fetchAll(sources, new Fetcher.Receiver() {
            @Override
            public void accept(int index, StoredPackage stored) throws IOException {
                String folder = fetched.get(index).getKey();
                written.put(folder, place(stored, fetched.get(index).getValue(), folder));
            }

            @Override
            public boolean failed(int index, JspnpmException failure) {
                return doWithout(fetched.get(index).getValue(), failure);
            }
        });
        return written;
    }

    private boolean place(StoredPackage stored, PackageNode node, String folder) throws IOException {
        folders.make(folder);
        boolean patched = !node.key().patchHash().isEmpty();
        // Even if we run none of a package's scripts, pnpm may run them in this folder.
        if (patched || stored.requiresBuild()) {
            fetcher.importer().copyPackage(stored, paths.path(folder));
        } else {
            fetcher.importer().importPackage(stored, paths.path(folder));
        }
        return patched ? finish(node, folder) : stored.requiresBuild();
    }

    private boolean copy(Resolution.Directory directory, PackageNode node, String folder) throws IOException {
        String path = LayoutPaths.join(Lockfile.ROOT, directory.directory());
        Path source = paths.path(path);
        if (Files.isDirectory(source)) {
            folders.make(folder);
            FolderCopy.sync(FolderCopy.filesOf(root, source), paths.path(folder), fetcher.importer());
            return true;
        }
        if (isPublishedLater(source.normalize())) {
            folders.make(folder);
            return true;
        }
        JspnpmException failure = Problem.of(
                        "ERR_PNPM_LINKED_PKG_DIR_NOT_FOUND",
                        "The folder " + path + " of " + node.name() + " does not exist")
                .at(new Location(root.lockfileLabel(), 0))
                .hint("Restore the folder, or change the dependency on it.")
                .failure();
        if (!doWithout(node, failure)) {
            throw failure;
        }
        return false;
    }

    /** A project's publish directory appears only when the project is built, which needs this install. */
    private boolean isPublishedLater(Path folder) {
        for (Project project : root.workspace().projects()) {
            if (folder.equals(project.publishDirectory())) {
                return true;
            }
        }
        return false;
    }

    private boolean finish(PackageNode node, String folder) throws IOException {
        Path path = paths.path(folder);
        if (!node.key().patchHash().isEmpty()) {
            patches.apply(node, path);
        }
        return requiresBuild(InstalledManifest.in(path), path);
    }

    /** A package that cannot be had is left out if it is optional. One with the wrong content never is. */
    private boolean doWithout(PackageNode node, JspnpmException failure) {
        Problem cause = failure.problems().get(0);
        if (!node.snapshot().optional()) {
            return false;
        }
        events.warn(Problem.of(
                        cause.code(), "Left out the optional " + node.key().label() + ": " + cause.message())
                .hint("The next install tries again. List it in ignoredOptionalDependencies to do without it."));
        return true;
    }
}
