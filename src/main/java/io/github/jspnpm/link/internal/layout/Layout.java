package io.github.jspnpm.link.internal.layout;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.lockfile.Resolution;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the disk is to hold. Every path is text with slashes, from the lockfile's folder. */
public final class Layout {

    /**
     * A folder whose commands go into a {@code .bin}.
     *
     * @param node null for a linked folder
     * @param direct whether it is declared there, and so wins over a command that was hoisted
     */
    public record Provider(String folder, @Nullable PackageNode node, boolean direct) {}

    private final Map<String, PackageNode> packages = new LinkedHashMap<>();
    private final Map<String, Map<String, String>> links = new LinkedHashMap<>();
    private final Map<String, List<Provider>> providers = new LinkedHashMap<>();

    /** Puts a package's files into a folder, and returns that folder. A package comes before those inside it. */
    public String place(String modulesFolder, String alias, PackageNode node) {
        String folder = LayoutPaths.child(modulesFolder, alias);
        packages.put(folder, node);
        return folder;
    }

    public void link(String modulesFolder, String alias, String targetFolder) {
        Map<String, String> inFolder = links.get(modulesFolder);
        if (inFolder == null) {
            inFolder = new LinkedHashMap<>();
            links.put(modulesFolder, inFolder);
        }
        inFolder.put(alias, targetFolder);
    }

    /** Offers the commands of a package or a linked folder, if it has any, in the {@code .bin} of a modules folder. */
    public void expose(String modulesFolder, String targetFolder, @Nullable PackageNode node, boolean direct) {
        // The lockfile does not notice when a local folder gains a command.
        if (node == null || node.locked().hasBin() || node.locked().resolution() instanceof Resolution.Directory) {
            add(modulesFolder, new Provider(targetFolder, node, direct));
        }
    }

    /** Offers the commands of a dependency that came inside a package's archive. */
    public void exposeBundled(String modulesFolder, String name, PackageNode owner) {
        add(modulesFolder, new Provider(LayoutPaths.child(modulesFolder, name), owner, true));
    }

    private void add(String modulesFolder, Provider provider) {
        providers.putIfAbsent(modulesFolder, new ArrayList<>());
        requireNonNull(providers.get(modulesFolder)).add(provider);
    }

    /** By the folder that holds the package's files. */
    public Map<String, PackageNode> packages() {
        return packages;
    }

    /** Targets by modules folder, and then by alias. */
    public Map<String, Map<String, String>> links() {
        return links;
    }

    /** By modules folder. */
    public Map<String, List<Provider>> providers() {
        return providers;
    }

    /** Takes out packages that could not be had, with everything that leads to them. */
    public void drop(Set<String> folders) {
        packages.keySet().removeAll(folders);
        for (Map<String, String> inFolder : links.values()) {
            inFolder.values().removeAll(folders);
        }
        for (String folder : folders) {
            providers.remove(LayoutPaths.modulesOf(folder));
            links.remove(LayoutPaths.modulesOf(folder));
        }
        for (List<Provider> inFolder : providers.values()) {
            inFolder.removeIf(provider -> folders.contains(provider.folder()));
        }
    }
}
