package io.github.jspnpm.link.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.link.internal.disk.Executables;
import io.github.jspnpm.link.internal.disk.FolderMaker;
import io.github.jspnpm.link.internal.disk.InstalledManifest;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LinkKind;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.link.internal.disk.SymbolicLinks;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.state.FolderEntries;
import io.github.jspnpm.link.internal.state.StateFile;
import io.github.jspnpm.lockfile.Resolution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Fills the {@code .bin} folders of a layout. */
public final class BinWriter {
    private static final String BIN = "/.bin";
    private static final int LONGEST_SCRIPT = 16 << 10;

    private final LockfileFolder root;
    private final LayoutPaths paths;
    private final FolderMaker folders;
    private final StateFile before;
    private final Layout layout;
    private final boolean windows;
    private final boolean asLinks;

    /** The folder of hoisted packages, if scripts are to put it on NODE_PATH. */
    private final @Nullable String hoisted;

    private final Map<String, List<BinCommand>> offered = new ConcurrentHashMap<>();
    private final Map<String, StringBuilder> entries = new ConcurrentHashMap<>();

    public BinWriter(LockfileFolder root, LayoutPaths paths, FolderMaker folders, StateFile before, Layout layout) {
        this.root = root;
        this.paths = paths;
        this.folders = folders;
        this.before = before;
        this.layout = layout;
        Settings settings = root.settings();
        boolean extendsPath = settings.get(LinkSettings.EXTEND_NODE_PATH)
                && settings.get(LinkSettings.HOIST)
                && !LinkSettings.isHoisted(settings);
        this.hoisted = extendsPath ? LayoutPaths.modulesOf(root.virtualStore()) : null;
        this.windows = root.settings().host().isWindows();
        this.asLinks = !windows && LinkSettings.linksCommands(root.settings());
    }

    /**
     * @param projects the folders of those that are cleaned even if they are to have no command
     * @return the {@link FolderEntries} of each folder that holds commands
     */
    public Map<String, StringBuilder> write(Set<String> projects) throws IOException {
        Map<String, Layout.Provider> providers = new LinkedHashMap<>();
        for (List<Layout.Provider> inFolder : layout.providers().values()) {
            for (Layout.Provider provider : inFolder) {
                providers.put(provider.folder(), provider);
            }
        }
        Parallel.forEach(new ArrayList<>(providers.values()), Parallel.diskThreads(), this::read);
        Set<String> all = new LinkedHashSet<>(layout.providers().keySet());
        for (String project : projects) {
            all.add(LayoutPaths.modulesOf(project));
        }
        for (String folder : before.folders.keySet()) {
            if (folder.endsWith(BIN) && !all.contains(LayoutPaths.parent(folder)) && folders.owns(folder)) {
                removeOthers(folder, Set.of());
            }
        }
        Parallel.forEach(new ArrayList<>(all), Parallel.diskThreads(), this::write);
        return entries;
    }

    private void read(Layout.Provider provider) throws IOException {
        Path folder = paths.path(provider.folder());
        Mapping manifest = provider.node() == null ? root.manifestIn(folder) : InstalledManifest.in(folder);
        List<BinCommand> commands = new ArrayList<>();
        for (BinCommand command : BinCommand.declaredIn(paths, provider.folder(), manifest)) {
            Path file = paths.path(command.file());
            if (provider.node() != null && !windows && Files.isRegularFile(file, NOFOLLOW_LINKS)) {
                Executables.make(file, asLinks);
            }
            if (Files.isRegularFile(file) || (!Files.exists(file) && mayComeLater(provider, command))) {
                commands.add(command);
            }
        }
        offered.put(provider.folder(), commands);
    }

    /** A project is built after the install. A command named node would stand in the way of the script that makes it. */
    private boolean mayComeLater(Layout.Provider provider, BinCommand command) {
        PackageNode node = provider.node();
        boolean local = node == null || node.locked().resolution() instanceof Resolution.Directory;
        return !command.name().equals("node")
                && (local || root.settings().dialect().has(PnpmTrait.LINKS_COMMANDS_WITHOUT_FILE));
    }

    private void write(String modules) throws IOException {
        String bin = modules.concat(BIN);
        Map<String, BinCommand> commands = choose(layout.providers().getOrDefault(modules, List.of()));
        if (commands.isEmpty() && (folders.isUntouched(modules) || paths.modified(bin) == 0)) {
            return;
        }
        Map<String, String> scripts = new LinkedHashMap<>();
        Map<String, String> links = new LinkedHashMap<>();
        for (BinCommand command : commands.values()) {
            String file = paths.way(bin, command.file());
            // A linked folder's files are the user's, so they are not made executable and need a script.
            if (asLinks && layout.packages().containsKey(command.folder())) {
                links.put(command.name(), file);
            } else {
                scripts.put(command.name(), BinScripts.posix(command.interpreter(), file, nodePath(bin, command)));
            }
            if (windows) {
                scripts.put(
                        command.name() + ".cmd", BinScripts.cmd(command.interpreter(), file, nodePath(bin, command)));
            }
        }
        fill(bin, scripts, links);
    }

    private void fill(String bin, Map<String, String> scripts, Map<String, String> links) throws IOException {
        boolean isNew = folders.make(bin);
        if (!isNew) {
            Set<String> names = new HashSet<>(scripts.keySet());
            names.addAll(links.keySet());
            removeOthers(bin, names);
        }
        StringBuilder listing = new StringBuilder();
        for (Map.Entry<String, String> script : scripts.entrySet()) {
            Path file = paths.path(LayoutPaths.child(bin, script.getKey()));
            if (isNew || !script.getValue().equals(readScript(file)) || !Files.isExecutable(file)) {
                Executables.write(file, script.getValue().getBytes(UTF_8));
            }
            FolderEntries.add(listing, script.getKey(), "");
        }
        LinkKind kind = new SymbolicLinks();
        for (Map.Entry<String, String> link : links.entrySet()) {
            Path file = paths.path(LayoutPaths.child(bin, link.getKey()));
            if (!link.getValue().equals(kind.read(file))) {
                FileTrees.delete(file);
                kind.create(file, link.getValue());
            }
            FolderEntries.add(listing, link.getKey(), link.getValue());
        }
        if (listing.length() > 0) {
            entries.put(bin, listing);
        }
    }

    private Map<String, BinCommand> choose(List<Layout.Provider> providers) {
        Map<String, BinCommand> direct = new LinkedHashMap<>();
        Map<String, BinCommand> chosen = new LinkedHashMap<>();
        for (Layout.Provider provider : providers) {
            Map<String, BinCommand> rivals = provider.direct() ? direct : chosen;
            for (BinCommand command : requireNonNull(offered.get(provider.folder()))) {
                BinCommand rival = rivals.get(command.name());
                if (rival == null || command.beats(rival)) {
                    rivals.put(command.name(), command);
                }
            }
        }
        chosen.putAll(direct);
        return chosen;
    }

    /** Lets a tool load plugins by name from where it is installed, and from what was hoisted. */
    private List<String> nodePath(String bin, BinCommand command) {
        if (hoisted == null) {
            return List.of();
        }
        List<String> path = new ArrayList<>(List.of(paths.way(bin, LayoutPaths.modulesOf(command.folder()))));
        int beside = command.folder().lastIndexOf("/node_modules/");
        if (beside >= 0) {
            path.add(paths.way(bin, LayoutPaths.modulesOf(command.folder().substring(0, beside))));
        }
        path.add(paths.way(bin, hoisted));
        return path;
    }

    private void removeOthers(String bin, Set<String> wanted) throws IOException {
        for (Path entry : FileTrees.listIfReal(paths.path(bin))) {
            String name = FileNames.name(entry);
            if (!wanted.contains(name)
                    && (FolderEntries.holds(before.folders.get(bin), name)
                            || !Files.exists(entry)
                            || BinScripts.isScript(readScript(entry)))) {
                FileTrees.delete(entry);
            }
        }
    }

    /** Empty unless the path is a small file. */
    private static String readScript(Path file) throws IOException {
        BasicFileAttributes attributes = FileTrees.attributes(file);
        boolean small = attributes != null && attributes.isRegularFile() && attributes.size() <= LONGEST_SCRIPT;
        return small ? new String(Files.readAllBytes(file), UTF_8) : "";
    }
}
