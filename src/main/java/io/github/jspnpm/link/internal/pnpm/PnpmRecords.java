package io.github.jspnpm.link.internal.pnpm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.link.internal.disk.InstalledManifest;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The records of pnpm as an install finds them: written by pnpm itself, or by {@link RecordWriter} for it. They must be
 * gone before the disk changes, so that pnpm never trusts an install that was cut short.
 */
public final class PnpmRecords {
    public static final String MODULES_FILE = "node_modules/.modules.yaml";
    public static final String CURRENT_LOCKFILE = "node_modules/.pnpm/lock.yaml";
    static final String WORKSPACE_STATE = "node_modules/.pnpm-workspace-state-v1.json";

    /** Starts a current lockfile that lists what we installed. pnpm drops the line when it writes the file. */
    static final String LISTED_BY_US = "# Packages installed by jspnpm\n";

    /** Starts a current lockfile of ours that lists nothing. */
    static final String NOTHING_LISTED = "# Installed by jspnpm: ";

    private final LockfileFolder root;
    private final LayoutPaths paths;
    private final @Nullable String secondLockfile;
    private final Mapping modules;
    private final boolean listedByUs;
    private final boolean byPnpm;
    private final Lockfile installed;
    private Mapping workspaceState = Mapping.EMPTY;
    private boolean discarded;

    public PnpmRecords(LockfileFolder root, LayoutPaths paths) throws IOException {
        this.root = root;
        this.paths = paths;
        this.secondLockfile = inVirtualStore(root, paths);
        this.modules = read(paths, MODULES_FILE);
        String current = currentLockfile();
        this.listedByUs = current.startsWith(LISTED_BY_US);
        // pnpm may leave a current lockfile of ours that is right, but always notes when it has pruned.
        boolean ours = current.startsWith(NOTHING_LISTED) || (listedByUs && !modules.has("prunedAt"));
        this.byPnpm = paths.modified(MODULES_FILE) != 0 && !ours;
        this.installed = byPnpm ? parse(current) : Lockfile.EMPTY;
    }

    /** The folders of the copies that pnpm has injected, by the folder of their project. */
    public static Mapping injectedCopies(LayoutPaths paths) throws IOException {
        return read(paths, MODULES_FILE).mapping("injectedDeps");
    }

    /** Whether pnpm wrote them, and nothing has been changed since they were read. */
    public synchronized boolean arePnpmsOwn() {
        return byPnpm && !discarded;
    }

    boolean wereListedByUs() {
        return listedByUs;
    }

    /** The content of {@code .modules.yaml} as it was found; empty when there was none. */
    Mapping modules() {
        return modules;
    }

    /** The content of the workspace state that was discarded; empty when there was none. */
    synchronized Mapping workspaceState() {
        return workspaceState;
    }

    /** The manifest in the folder if pnpm put this very package there, which then need not be replaced; else null. */
    public @Nullable Mapping vouchFor(PackageNode node, String folder) throws IOException {
        if (!byPnpm || node.locked().resolution() instanceof Resolution.Directory) {
            return null;
        }
        LockfileIndex index = new LockfileIndex(installed);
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

    /** The lockfile keys of the packages that pnpm's hoisted linker has placed, by folder. */
    public Map<String, String> hoistedPackages() {
        Map<String, String> keys = new LinkedHashMap<>();
        Mapping locations = byPnpm ? modules.mapping("hoistedLocations") : Mapping.EMPTY;
        for (String key : locations.keys()) {
            for (String folder : locations.texts(key)) {
                keys.put(LayoutPaths.join(Lockfile.ROOT, folder), key);
            }
        }
        return keys;
    }

    /** The names under which pnpm has put something into a project's {@code node_modules}. */
    public Set<String> aliasesIn(String importerId) {
        Importer importer = installed.importers().getOrDefault(importerId, Importer.EMPTY);
        Set<String> aliases = new HashSet<>(importer.allDependencies().keySet());
        if (byPnpm && importerId.equals(Lockfile.ROOT)) {
            Mapping hoisted = modules.mapping("hoistedDependencies");
            boolean flat = "hoisted".equals(modules.text("nodeLinker"));
            for (String key : hoisted.keys()) {
                for (Map.Entry<String, String> alias :
                        hoisted.mapping(key).textEntries().entrySet()) {
                    if (flat || alias.getValue().equals("public")) {
                        aliases.add(alias.getKey());
                    }
                }
            }
        }
        return aliases;
    }

    /** To be called before packages or links change, so that pnpm looks at the disk and not at what it remembers. */
    public synchronized void discard() throws IOException {
        if (discarded) {
            return;
        }
        workspaceState = read(paths, WORKSPACE_STATE);
        // With a lockfile for each project, the state is still the whole workspace's.
        for (LayoutPaths folder :
                List.of(paths, new LayoutPaths(root.workspace().root()))) {
            delete(folder, WORKSPACE_STATE);
            delete(folder, "node_modules/.pnpm-workspace-state.json");
        }
        delete(paths, "node_modules/.package-map.json");
        delete(paths, CURRENT_LOCKFILE);
        if (secondLockfile != null) {
            FileChanges.delete(paths.path(secondLockfile));
        }
        delete(paths, MODULES_FILE);
        discarded = true;
    }

    /** Where some versions of pnpm keep the current lockfile once {@code virtualStoreDir} is set; else null. */
    @Nullable
    String secondLockfile() {
        return secondLockfile;
    }

    /** The virtual store may have been pointed at a folder that has a file of that name for another purpose. */
    private static @Nullable String inVirtualStore(LockfileFolder root, LayoutPaths paths) throws IOException {
        String file = LayoutPaths.child(root.virtualStore(), "lock.yaml");
        boolean usable = !file.equals(CURRENT_LOCKFILE)
                && (paths.modified(file) == 0 || text(paths, file).contains("lockfileVersion"));
        return usable ? file : null;
    }

    private static void delete(LayoutPaths folder, String file) throws IOException {
        if (folder.modified(file) != 0) {
            folder.follow(LayoutPaths.MODULES);
            if (folder.isInModules(file)) {
                FileChanges.delete(folder.path(file));
            }
        }
    }

    /** The newer of the two, where there are two. */
    private String currentLockfile() throws IOException {
        String other = Objects.requireNonNullElse(secondLockfile, CURRENT_LOCKFILE);
        return text(paths, paths.modified(other) > paths.modified(CURRENT_LOCKFILE) ? other : CURRENT_LOCKFILE);
    }

    private static String text(LayoutPaths paths, String file) throws IOException {
        Path path = paths.path(file);
        return PlainFiles.isFile(path) ? new String(PlainFiles.read(path), UTF_8) : "";
    }

    /** An unreadable record says nothing. */
    private static Mapping read(LayoutPaths paths, String file) throws IOException {
        String text = text(paths, file);
        if (text.isEmpty()) {
            return Mapping.EMPTY;
        }
        try {
            Node record = text.startsWith("{") ? Json.parse(text, file) : Yaml.parse(text, file);
            return record instanceof Mapping fields ? fields : Mapping.EMPTY;
        } catch (JspnpmException e) {
            return Mapping.EMPTY;
        }
    }

    /** An unreadable lockfile vouches for nothing, and the packages are written afresh. */
    private static Lockfile parse(String text) {
        try {
            return LockfileReader.parse(text, CURRENT_LOCKFILE);
        } catch (JspnpmException e) {
            return Lockfile.EMPTY;
        }
    }
}
