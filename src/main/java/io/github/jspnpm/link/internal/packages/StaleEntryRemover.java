package io.github.jspnpm.link.internal.packages;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.link.internal.disk.FolderMaker;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LinkKind;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.layout.isolated.ToolPackages;
import io.github.jspnpm.link.internal.state.FolderEntries;
import io.github.jspnpm.link.internal.state.StateFile;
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
public final class StaleEntryRemover {
    private final LayoutPaths paths;
    private final FolderMaker folders;
    private final LinkKind kind;
    private final StateFile before;
    private final Layout layout;
    private final BeforeChange beforeChange;
    private int removedPackages;

    public StaleEntryRemover(
            LayoutPaths paths,
            FolderMaker folders,
            LinkKind kind,
            StateFile before,
            Layout layout,
            BeforeChange beforeChange) {
        this.paths = paths;
        this.folders = folders;
        this.kind = kind;
        this.before = before;
        this.layout = layout;
        this.beforeChange = beforeChange;
    }

    public int removedPackages() {
        return removedPackages;
    }

    public void run(LockfileFolder root) throws IOException {
        String virtualStore = root.virtualStore();
        for (Map.Entry<String, StateFile.Placed> placed : before.packages.entrySet()) {
            removePackage(placed.getKey(), placed.getValue());
        }
        tidyStore(virtualStore);
        tidyStore(ToolPackages.store(virtualStore));
        Owned owned = new Owned(paths.real(virtualStore).concat("/"), root.workspace());
        for (Project project : root.projects()) {
            removeLinks(LayoutPaths.modulesOf(root.idOf(project)), owned);
        }
    }

    private void tidyStore(String virtualStore) throws IOException {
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
                removeLinks(LayoutPaths.modulesOf(slot), null);
            }
        }
    }

    /** The targets by which a link in a project is known to be an install's, even without a record. */
    private record Owned(String virtualStore, Workspace workspace) {}

    private void removePackage(String folder, StateFile.Placed placed) throws IOException {
        if (layout.packages().containsKey(folder)) {
            return;
        }
        boolean ours =
                placed.stamp() == StateFile.Placed.UNFINISHED || placed.stamp() == PackageWriter.stamp(paths, folder);
        if (ours && folders.owns(folder)) {
            delete(paths.path(folder));
            removeIfEmptyScope(LayoutPaths.parent(folder));
        }
        removedPackages++;
    }

    private void removeSlots(String virtualStore, Set<String> wanted) throws IOException {
        for (Path entry : FileTrees.list(paths.path(virtualStore))) {
            if (!wanted.contains(LayoutPaths.child(virtualStore, FileNames.name(entry))) && isSlot(entry)) {
                delete(entry);
            }
        }
    }

    /** The virtual store may have been pointed at a folder that has other things in it. */
    public static boolean isSlot(Path entry) throws IOException {
        if (entry.endsWith(LayoutPaths.MODULES) || !Files.isDirectory(entry)) {
            return false;
        }
        List<Path> inside = FileTrees.list(entry);
        return inside.isEmpty()
                ? FileNames.name(entry).contains("@")
                : inside.size() == 1 && inside.get(0).endsWith(LayoutPaths.MODULES);
    }

    /** @param owned null when every link in the folder is an install's */
    private void removeLinks(String modules, @Nullable Owned owned) throws IOException {
        if (folders.isUntouched(modules) || paths.modified(modules) == 0 || folders.make(modules)) {
            return;
        }
        Map<String, String> wanted = layout.links().getOrDefault(modules, Map.of());
        for (Path entry : FileTrees.list(paths.path(modules))) {
            String name = FileNames.name(entry);
            if (name.startsWith("@") && FileTrees.isRealFolder(FileTrees.attributes(entry))) {
                String scope = LayoutPaths.child(modules, name);
                for (Path scoped : FileTrees.list(entry)) {
                    if (!wanted.containsKey(LayoutPaths.child(name, FileNames.name(scoped)))) {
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
        String target = LayoutPaths.join(paths.real(folder), text);
        if (owned == null
                || target.startsWith(owned.virtualStore())
                || owned.workspace().projectIn(paths.path(target)) != null
                || FolderEntries.holds(before.folders.get(folder), FileNames.name(entry))) {
            delete(entry);
        }
    }

    private void removeIfEmptyScope(String folder) throws IOException {
        if (folder.startsWith("@", folder.lastIndexOf('/') + 1)
                && FileTrees.list(paths.path(folder)).isEmpty()) {
            FileChanges.delete(paths.path(folder));
            folders.forget(folder);
        }
    }

    private void delete(Path path) throws IOException {
        beforeChange.run();
        FileTrees.delete(path);
    }
}
