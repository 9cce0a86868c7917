package io.github.jspnpm.link.internal.state;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.link.internal.disk.FolderMaker;
import io.github.jspnpm.link.internal.disk.InstalledManifest;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The files in which pnpm, in the same checkout, records what it has installed. */
public final class PnpmRecords {
    private static final String MODULES_FILE = "node_modules/.modules.yaml";
    public static final String CURRENT_LOCKFILE = "node_modules/.pnpm/lock.yaml";

    private final LayoutPaths paths;
    private boolean present;
    private @Nullable Lockfile installed;

    public PnpmRecords(LayoutPaths paths) {
        this.paths = paths;
        this.present = paths.modified(MODULES_FILE) != 0;
    }

    /** The manifest in the folder if pnpm put this very package there, which then need not be replaced; else null. */
    public @Nullable Mapping vouchFor(PackageNode node, String folder) throws IOException {
        if (!present || node.locked().resolution() instanceof Resolution.Directory) {
            return null;
        }
        LockfileIndex index = new LockfileIndex(installed());
        LockedPackage theirs = index.snapshot(node.key()) == null ? null : index.entry(node.key());
        if (theirs == null || !theirs.resolution().equals(node.locked().resolution())) {
            return null;
        }
        Path path = paths.path(folder);
        Mapping manifest = Files.isDirectory(path, NOFOLLOW_LINKS) ? InstalledManifest.in(path) : Mapping.EMPTY;
        return node.name().equals(manifest.text("name")) && node.version().equals(manifest.text("version"))
                ? manifest
                : null;
    }

    /** The folders of the copies that pnpm has injected, by the folder of their project. */
    public Mapping injectedCopies() throws IOException {
        String text = present ? TextFiles.readIfPresent(paths.path(MODULES_FILE), MODULES_FILE) : null;
        return text != null && Yaml.parse(text, MODULES_FILE) instanceof Mapping record
                ? record.mapping("injectedDeps")
                : Mapping.EMPTY;
    }

    /** To be called when packages or links change, so that pnpm looks at the disk and not at what it remembers. */
    public void discard() throws IOException {
        if (present) {
            for (String file : List.of(
                    "node_modules/.pnpm-workspace-state-v1.json",
                    "node_modules/.pnpm-workspace-state.json",
                    "node_modules/.package-map.json",
                    CURRENT_LOCKFILE,
                    MODULES_FILE)) {
                if (paths.isInModules(file)) {
                    FileChanges.delete(paths.path(file));
                }
            }
            present = false;
        }
    }

    /**
     * Vite and other tools key their caches on pnpm's current lockfile. This one changes with what is installed, and
     * claims nothing that pnpm would then leave unbuilt.
     */
    public void writeCacheKey(String key, FolderMaker folders) throws IOException {
        if (!present) {
            folders.make(LayoutPaths.parent(CURRENT_LOCKFILE));
            String text = "# Installed by jspnpm: " + key + "\nlockfileVersion: '9.0'\nimporters: {}\n";
            AtomicFiles.write(paths.path(CURRENT_LOCKFILE), text);
        }
    }

    private Lockfile installed() throws IOException {
        if (installed == null) {
            try {
                installed = Objects.requireNonNullElse(
                        LockfileReader.read(paths.path(CURRENT_LOCKFILE), CURRENT_LOCKFILE), Lockfile.EMPTY);
            } catch (JspnpmException e) {
                // An unreadable record vouches for nothing, and the packages are written afresh.
                installed = Lockfile.EMPTY;
            }
        }
        return installed;
    }
}
