package io.github.jspnpm.packlist;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files of a package, in the order of their paths. No link is followed out of its folder. */
public final class Packlist {
    private record Folder(Path path, String prefix, Scope scope) {}

    private final Path root;
    private final Selection selection;
    private final Map<String, ShippedFile> files = new TreeMap<>();
    private final Deque<Folder> pending = new ArrayDeque<>();

    private Packlist(Path root, Selection selection) {
        this.root = root;
        this.selection = selection;
    }

    /** The package's own files, and the bundled dependencies that are installed inside its folder. */
    public static List<ShippedFile> of(Path folder, Mapping manifest) throws IOException {
        return withBundle(ownFiles(folder, manifest, null), folder, manifest);
    }

    /** Like {@link #of}, by the rules of pnpm 9 and 10. */
    public static List<ShippedFile> asPnpm10(Path folder, Mapping manifest) throws IOException {
        return withBundle(ownFilesAsPnpm10(folder, manifest), folder, manifest);
    }

    /**
     * The files without bundled dependencies.
     *
     * @param workspace the outermost folder whose ignore files count, if not only the package's own do
     */
    public static List<ShippedFile> ownFiles(Path folder, Mapping manifest, @Nullable Path workspace)
            throws IOException {
        Path root = folder.toRealPath();
        Path top = workspace == null ? null : workspace.toRealPath();
        return new Packlist(root, new CurrentSelection(root, manifest, top)).walk();
    }

    /** Like {@link #ownFiles}, by the rules of pnpm 9 and 10. */
    public static List<ShippedFile> ownFilesAsPnpm10(Path folder, Mapping manifest) throws IOException {
        Path root = folder.toRealPath();
        return new Packlist(root, new LegacySelection(root, manifest)).walk();
    }

    private static List<ShippedFile> withBundle(List<ShippedFile> own, Path folder, Mapping manifest)
            throws IOException {
        own.addAll(Bundle.of(folder, manifest, folder).files());
        own.sort(Comparator.comparing(ShippedFile::path));
        return own;
    }

    private List<ShippedFile> walk() throws IOException {
        Folder top = new Folder(root, "", new Scope("", selection.topRules(), true, null));
        Set<String> starts = selection.starts();
        if (starts == null) {
            pending.push(top);
        } else {
            for (String start : starts) {
                visit(top, start, FileNames.resolve(root, start));
            }
        }
        while (!pending.isEmpty()) {
            Folder folder = pending.pop();
            for (Path path : FileTrees.list(folder.path)) {
                visit(folder, FileNames.name(path), path);
            }
        }
        return new ArrayList<>(files.values());
    }

    private void visit(Folder folder, String name, Path path) throws IOException {
        Scope scope = folder.scope;
        if (selection.forbids(scope, name)) {
            return;
        }
        Entry entry;
        try {
            entry = Entry.read(path);
        } catch (NoSuchFileException e) {
            // Other modules of a parallel build create and delete temporary files.
            return;
        }
        if (entry.isFolder()) {
            if (scope.admits(name, Rule.Question.PASSAGE)) {
                pending.push(new Folder(path, folder.prefix + name + "/", selection.enter(scope, name, path)));
            }
        } else if (selection.requires(scope, name) || scope.admits(name, Rule.Question.FILE)) {
            ShippedFile file = entry.shipped(root, folder.prefix + name);
            if (file != null && (file.linkTarget() == null || selection.keepsLinks())) {
                files.put(file.path(), file);
            }
        }
    }
}
