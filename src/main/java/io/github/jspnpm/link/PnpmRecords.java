package io.github.jspnpm.link;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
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
final class PnpmRecords {
    private static final String MODULES_FILE = "node_modules/.modules.yaml";
    static final String CURRENT_LOCKFILE = "node_modules/.pnpm/lock.yaml";

    private final Places places;
    private boolean present;
    private @Nullable Lockfile installed;

    PnpmRecords(Places places) {
        this.places = places;
        this.present = places.modified(MODULES_FILE) != 0;
    }

    /** The manifest in the folder if pnpm put this very package there, which then need not be replaced; else null. */
    @Nullable
    Mapping vouchFor(PackageNode node, String folder) throws IOException {
        if (!present || node.locked().resolution() instanceof Resolution.Directory) {
            return null;
        }
        LockfileIndex index = new LockfileIndex(installed());
        LockedPackage theirs = index.snapshot(node.key()) == null ? null : index.entry(node.key());
        if (theirs == null || !theirs.resolution().equals(node.locked().resolution())) {
            return null;
        }
        Path path = places.path(folder);
        Mapping manifest = Files.isDirectory(path, NOFOLLOW_LINKS) ? InstalledManifest.in(path) : Mapping.EMPTY;
        return node.name().equals(manifest.text("name")) && node.version().equals(manifest.text("version"))
                ? manifest
                : null;
    }

    /** The folders of the copies that pnpm has injected, by the folder of their project. */
    Mapping injectedCopies() throws IOException {
        String text = present ? TextFiles.readIfPresent(places.path(MODULES_FILE), MODULES_FILE) : null;
        return text != null && Yaml.parse(text, MODULES_FILE) instanceof Mapping record
                ? record.mapping("injectedDeps")
                : Mapping.EMPTY;
    }

    /** To be called when packages or links change, so that pnpm looks at the disk and not at what it remembers. */
    void discard() throws IOException {
        if (present) {
            for (String file : List.of(
                    "node_modules/.pnpm-workspace-state-v1.json",
                    "node_modules/.pnpm-workspace-state.json",
                    "node_modules/.package-map.json",
                    CURRENT_LOCKFILE,
                    MODULES_FILE)) {
                if (places.isInModules(file)) {
                    FileChanges.delete(places.path(file));
                }
            }
            present = false;
        }
    }

    /**
     * Vite and other tools key their caches on pnpm's current lockfile. This one changes with what is installed, and
     * claims nothing that pnpm would then leave unbuilt.
     */
    void writeCacheKey(String key, Folders folders) throws IOException {
        if (!present) {
            folders.make(Places.parent(CURRENT_LOCKFILE));
            String text = "# Installed by jspnpm: " + key + "\nlockfileVersion: '9.0'\nimporters: {}\n";
            AtomicFiles.write(places.path(CURRENT_LOCKFILE), text);
        }
    }

    private Lockfile installed() throws IOException {
        if (installed == null) {
            try {
                installed = Objects.requireNonNullElse(
                        LockfileReader.read(places.path(CURRENT_LOCKFILE), CURRENT_LOCKFILE), Lockfile.EMPTY);
            } catch (JspnpmException e) {
                // An unreadable record vouches for nothing, and the packages are written afresh.
                installed = Lockfile.EMPTY;
            }
        }
        return installed;
    }
}
