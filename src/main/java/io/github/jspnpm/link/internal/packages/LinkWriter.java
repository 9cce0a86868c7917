package io.github.jspnpm.link.internal.packages;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.link.internal.disk.FolderMaker;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LinkKind;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.state.FolderEntries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Makes the links of a layout, and leaves those that are already right. */
public final class LinkWriter {
    private final LayoutPaths paths;
    private final FolderMaker folders;
    private final LinkKind kind;
    private final BeforeChange beforeChange;
    private final Events events;
    private final Map<String, StringBuilder> entries = new ConcurrentHashMap<>();

    public LinkWriter(LayoutPaths paths, FolderMaker folders, LinkKind kind, BeforeChange beforeChange, Events events) {
        this.paths = paths;
        this.folders = folders;
        this.kind = kind;
        this.beforeChange = beforeChange;
        this.events = events;
    }

    public void write(Layout layout) throws IOException {
        List<Map.Entry<String, Map<String, String>>> all =
                new ArrayList<>(layout.links().entrySet());
        Parallel.forEach(all, Parallel.diskThreads(), inFolder -> {
            boolean inPackage = layout.packages().containsKey(LayoutPaths.parent(inFolder.getKey()));
            for (Map.Entry<String, String> link : inFolder.getValue().entrySet()) {
                write(inFolder.getKey(), link.getKey(), link.getValue(), inPackage);
            }
        });
        kind.flush();
    }

    /** The {@link FolderEntries} of each folder that holds links. */
    public Map<String, StringBuilder> entries() {
        return entries;
    }

    private void write(String modules, String alias, String target, boolean inPackage) throws IOException {
        String path = LayoutPaths.child(modules, alias);
        String folder = LayoutPaths.parent(path);
        // A package's own archive may have brought something of that name.
        boolean isNew = folders.make(folder) && !inPackage;
        String text = kind.text(paths.real(folder), paths.real(target));
        Path link = paths.path(path);
        if (isNew || !text.equals(kind.read(link))) {
            beforeChange.run();
            if (!isNew) {
                makeRoom(modules, alias, link);
            }
            kind.create(link, text);
        }
        entries.putIfAbsent(folder, new StringBuilder());
        FolderEntries.add(requireNonNull(entries.get(folder)), path.substring(folder.length() + 1), text);
    }

    /** A folder in a project's own {@code node_modules} may hold somebody's work, so it is put aside. */
    private void makeRoom(String modules, String alias, Path link) throws IOException {
        if (!folders.isBase(modules) || !FileTrees.isRealFolder(FileTrees.attributes(link))) {
            FileTrees.delete(link);
            return;
        }
        String aside = modules + "/.ignored/" + alias;
        folders.make(LayoutPaths.parent(aside));
        FileTrees.delete(paths.path(aside));
        FileChanges.move(link, paths.path(aside));
        events.detail("Moved " + LayoutPaths.child(modules, alias) + ", which another tool installed, to " + aside);
    }
}
