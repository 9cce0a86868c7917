package io.github.jspnpm.link.internal.packages;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.link.internal.commands.BinCommand;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.state.Checksum;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.packlist.ShippedFile;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Notices changes in what an install takes from this machine and not from the store: {@code file:} folders and
 * archives, and the commands of linked folders. It gives each a stamp, which the install state keeps.
 */
public final class LocalInputs {
    public static final String FILES = "files:";
    private static final String ARCHIVE = "archive:";
    private static final String COMMANDS = "commands:";

    private final LockfileFolder root;
    private final LayoutPaths paths;

    public LocalInputs(LockfileFolder root, LayoutPaths paths) {
        this.root = root;
        this.paths = paths;
    }

    /** The stamps of everything that a layout takes from outside the store. */
    public Map<String, String> of(Layout layout) throws IOException {
        Set<String> keys = new LinkedHashSet<>();
        for (PackageNode node : layout.packages().values()) {
            Resolution resolution = node.locked().resolution();
            if (resolution instanceof Resolution.Directory directory) {
                keys.add(filesOf(directory));
            } else if (resolution instanceof Resolution.Tarball tarball
                    && tarball.url().startsWith(PackageOrigins.FILE)) {
                keys.add(ARCHIVE.concat(PackageOrigins.localPath(tarball)));
            }
        }
        Set<String> linked = new HashSet<>();
        for (List<Layout.Provider> providers : layout.providers().values()) {
            for (Layout.Provider provider : providers) {
                if (provider.node() == null && linked.add(provider.folder()) && mayHaveCommands(provider.folder())) {
                    keys.add(COMMANDS.concat(provider.folder()));
                }
            }
        }
        Map<String, String> stamps = new LinkedHashMap<>();
        for (String key : keys) {
            stamps.put(key, stamp(key));
        }
        return stamps;
    }

    static String filesOf(Resolution.Directory directory) {
        return FILES.concat(LayoutPaths.join(Lockfile.ROOT, directory.directory()));
    }

    /** The stamps of archives, and of copied folders that are neither a project nor its publish directory. */
    public Map<String, String> ofLocalPackages(Map<String, String> stamps) {
        Map<String, String> local = new LinkedHashMap<>();
        for (Map.Entry<String, String> watch : stamps.entrySet()) {
            String key = watch.getKey();
            if (key.startsWith(ARCHIVE) || (key.startsWith(FILES) && !isOfProject(key.substring(FILES.length())))) {
                local.put(key, watch.getValue());
            }
        }
        return local;
    }

    private boolean isOfProject(String folder) {
        Path path = paths.path(folder).normalize();
        for (Project project : root.workspace().projects()) {
            if (path.equals(project.directory()) || path.equals(project.publishDirectory())) {
                return true;
            }
        }
        return false;
    }

    public boolean hold(Map<String, String> stamps) throws IOException {
        for (Map.Entry<String, String> watch : stamps.entrySet()) {
            if (!stamp(watch.getKey()).equals(watch.getValue())) {
                return false;
            }
        }
        return true;
    }

    /** A project's manifest is an input anyway. */
    private boolean mayHaveCommands(String folder) {
        Project project = root.workspace().projectIn(paths.path(folder).normalize());
        return project == null
                || project.manifest().document().has("bin")
                || project.manifest().document().has("directories");
    }

    private String stamp(String key) throws IOException {
        String path = key.substring(key.indexOf(':') + 1);
        Checksum sum = new Checksum();
        if (key.startsWith(FILES) && Files.isDirectory(paths.path(path))) {
            for (ShippedFile file : FolderCopy.filesOf(root, paths.path(path))) {
                sum.add(file.path()).add(file.size());
                sum.add(Files.getLastModifiedTime(file.source(), NOFOLLOW_LINKS).to(TimeUnit.MICROSECONDS));
            }
        } else if (key.startsWith(ARCHIVE) && Files.isRegularFile(paths.path(path))) {
            // Reproducible builds give each version of an archive the same time.
            sum.add(PlainFiles.size(paths.path(path))).addStream(paths.path(path));
        } else if (key.startsWith(COMMANDS)) {
            for (BinCommand command : BinCommand.declaredIn(paths, path, root.manifestIn(paths.path(path)))) {
                sum.add(command.name()).add(command.file()).add(String.join(" ", command.interpreter()));
            }
        }
        return sum.text();
    }
}
