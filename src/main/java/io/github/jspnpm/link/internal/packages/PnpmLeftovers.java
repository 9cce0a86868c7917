package io.github.jspnpm.link.internal.packages;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.link.internal.disk.InstalledManifest;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.pnpm.PnpmRecords;
import io.github.jspnpm.link.internal.state.FolderEntries;
import io.github.jspnpm.link.internal.state.StateFile;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Takes what pnpm has installed, perhaps on another branch, into our own record of the last install. What the layout
 * does not have is then removed like anything of ours, even if the install is killed after pnpm's records are gone.
 */
public final class PnpmLeftovers {
    private PnpmLeftovers() {}

    public static void adopt(PnpmRecords pnpm, LockfileFolder root, LayoutPaths paths, Layout layout, StateFile before)
            throws IOException {
        for (Map.Entry<String, String> placed : pnpm.hoistedPackages().entrySet()) {
            String folder = placed.getKey();
            if (!layout.packages().containsKey(folder) && holds(paths, folder, placed.getValue())) {
                before.packages.put(folder, new StateFile.Placed("", PackageWriter.stamp(paths, folder), false));
            }
        }
        for (Project project : root.projects()) {
            String modules = LayoutPaths.modulesOf(root.idOf(project));
            Map<String, String> wanted = layout.links().getOrDefault(modules, Map.of());
            for (String alias : pnpm.aliasesIn(root.idOf(project))) {
                if (!wanted.containsKey(alias) && PackageName.isValid(alias)) {
                    adoptLink(LayoutPaths.child(modules, alias), before);
                }
            }
        }
    }

    /** Somebody may have put a folder of their own in the package's place. */
    private static boolean holds(LayoutPaths paths, String folder, String key) throws IOException {
        Path path = paths.path(folder);
        if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
            return false;
        }
        Mapping manifest = InstalledManifest.in(path);
        String name = manifest.text("name");
        // The key of a package from a folder, an address or a repository holds no version.
        return name != null
                && key.startsWith(name.concat("@"))
                && (key.contains(":") || key.concat("(").startsWith(name + "@" + manifest.text("version") + "("));
    }

    private static void adoptLink(String path, StateFile before) {
        String folder = LayoutPaths.parent(path);
        StateFile.Listing known = before.folders.get(folder);
        StringBuilder entries = new StringBuilder(known == null ? "" : known.entries());
        FolderEntries.add(entries, path.substring(folder.length() + 1), "");
        before.folders.put(folder, new StateFile.Listing(0, entries.toString()));
    }
}
