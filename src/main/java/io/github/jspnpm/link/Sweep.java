package io.github.jspnpm.link;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Removes what an earlier install, ours or pnpm's, made and the layout no longer has. Anything else stays. */
final class Sweep {
    private final Places places;
    private final Folders folders;
    private final LinkKind kind;
    private final StateFile before;
    private final Layout layout;
    private int removedPackages;
    private boolean changed;

    Sweep(Places places, Folders folders, LinkKind kind, StateFile before, Layout layout) {
        this.places = places;
        this.folders = folders;
        this.kind = kind;
        this.before = before;
        this.layout = layout;
    }

    int removedPackages() {
        return removedPackages;
    }

    boolean changed() {
        return changed;
    }

    void run(LockfileFolder root) throws IOException {
        String virtualStore = root.virtualStore();
        for (Map.Entry<String, StateFile.Placed> placed : before.packages.entrySet()) {
            removePackage(placed.getKey(), placed.getValue());
        }
        Set<String> slots = new LinkedHashSet<>();
        for (String folder : layout.packages().keySet()) {
            if (folder.startsWith(virtualStore) && folder.startsWith("/", virtualStore.length())) {
                slots.add(folder.substring(0, folder.indexOf('/', virtualStore.length() + 1)));
            }
        }
        if (!folders.isUntouched(virtualStore)) {
            removeSlots(virtualStore, slots);
            slots.add(virtualStore);
            for (String slot : slots) {
                removeLinks(Places.modulesOf(slot), null);
            }
        }
        Owned owned = new Owned(places.real(virtualStore).concat("/"), root.workspace());
        for (Project project : root.projects()) {
            removeLinks(Places.modulesOf(root.idOf(project)), owned);
        }
    }

    /** The targets by which a link in a project is known to be an install's, even without a record. */
    private record Owned(String virtualStore, Workspace workspace) {}

    private void removePackage(String folder, StateFile.Placed placed) throws IOException {
        if (layout.packages().containsKey(folder)) {
            return;
        }
        boolean ours =
                placed.stamp() == StateFile.Placed.UNFINISHED || placed.stamp() == PackageWriter.stamp(places, folder);
        if (ours && folders.owns(folder)) {
            delete(places.path(folder));
            removeIfEmptyScope(Places.parent(folder));
        }
        removedPackages++;
    }

    private void removeSlots(String virtualStore, Set<String> wanted) throws IOException {
        for (Path entry : FileTrees.list(places.path(virtualStore))) {
            if (!wanted.contains(Places.child(virtualStore, FileNames.name(entry))) && isSlot(entry)) {
                delete(entry);
            }
        }
    }

    /** The virtual store may have been pointed at a folder that has other things in it. */
    static boolean isSlot(Path entry) throws IOException {
        if (entry.endsWith(Places.MODULES) || !Files.isDirectory(entry)) {
            return false;
        }
        List<Path> inside = FileTrees.list(entry);
        return inside.isEmpty()
                ? FileNames.name(entry).contains("@")
                : inside.size() == 1 && inside.get(0).endsWith(Places.MODULES);
    }

    /** @param owned null when every link in the folder is an install's */
    private void removeLinks(String modules, @Nullable Owned owned) throws IOException {
        if (folders.isUntouched(modules) || places.modified(modules) == 0 || folders.make(modules)) {
            return;
        }
        Map<String, String> wanted = layout.links().getOrDefault(modules, Map.of());
        for (Path entry : FileTrees.list(places.path(modules))) {
            String name = FileNames.name(entry);
            if (name.startsWith("@") && FileTrees.isRealFolder(FileTrees.attributes(entry))) {
                String scope = Places.child(modules, name);
                for (Path scoped : FileTrees.list(entry)) {
                    if (!wanted.containsKey(Places.child(name, FileNames.name(scoped)))) {
                        removeLink(scope, scoped, owned);
                    }
                }
                removeIfEmptyScope(scope);
            } else if (!name.startsWith(".") && !wanted.containsKey(name)) {
                removeLink(modules, entry, owned);
            }
        }
    }

    private void removeLink(String folder, Path entry, @Nullable Owned owned) throws IOException {
        String text = kind.read(entry);
        if (text == null) {
            return;
        }
        String target = Places.join(places.real(folder), text);
        if (owned == null
                || target.startsWith(owned.virtualStore())
                || owned.workspace().projectIn(places.path(target)) != null
                || FolderEntries.holds(before.folders.get(folder), FileNames.name(entry))) {
            delete(entry);
        }
    }

    private void removeIfEmptyScope(String folder) throws IOException {
        if (folder.startsWith("@", folder.lastIndexOf('/') + 1)
                && FileTrees.list(places.path(folder)).isEmpty()) {
            FileChanges.delete(places.path(folder));
            folders.forget(folder);
        }
    }

    private void delete(Path path) throws IOException {
        FileTrees.delete(path);
        changed = true;
    }
}
