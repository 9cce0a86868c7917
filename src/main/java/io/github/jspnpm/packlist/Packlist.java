package io.github.jspnpm.packlist;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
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
    private record Folder(Listing listing, String prefix, Scope scope) {}

    private final PackageFolder disk;
    private final Selection selection;
    private final Map<String, ShippedFile> files = new TreeMap<>();
    private final Deque<Folder> pending = new ArrayDeque<>();

    private Packlist(PackageFolder disk, Selection selection) {
        this.disk = disk;
        this.selection = selection;
    }

    /** The package's own files, and the bundled dependencies that are installed inside its folder. */
    public static List<ShippedFile> of(Path folder, Mapping manifest) throws IOException {
        return withBundle(ownFiles(folder.toRealPath(), manifest, null), folder, manifest);
    }

    /** Like {@link #of}, by the rules of pnpm 9 and 10. */
    public static List<ShippedFile> asPnpm10(Path folder, Mapping manifest) throws IOException {
        return withBundle(ownFilesAsPnpm10(folder.toRealPath(), manifest), folder, manifest);
    }

    /**
     * The files without bundled dependencies.
     *
     * @param folder absolute and normalized
     * @param outer the ignore files above the folder, if they count
     */
    public static List<ShippedFile> ownFiles(Path folder, Mapping manifest, @Nullable OuterRules outer)
            throws IOException {
        PackageFolder disk = new PackageFolder(folder, outer == null ? null : outer.workspace());
        return new Packlist(disk, new CurrentSelection(folder, manifest, outer)).walk();
    }

    /** Like {@link #ownFiles}, by the rules of pnpm 9 and 10. */
    public static List<ShippedFile> ownFilesAsPnpm10(Path folder, Mapping manifest) throws IOException {
        PackageFolder disk = new PackageFolder(folder, null);
        return new Packlist(disk, new LegacySelection(disk, manifest)).walk();
    }

    private static List<ShippedFile> withBundle(List<ShippedFile> own, Path folder, Mapping manifest)
            throws IOException {
        own.addAll(Bundle.of(folder, manifest, folder).files());
        own.sort(Comparator.comparing(ShippedFile::path));
        return own;
    }

    private List<ShippedFile> walk() throws IOException {
        Listing listing = disk.listing("");
        Folder top = new Folder(listing, "", new Scope("", selection.topRules(listing), true, null));
        Set<String> starts = selection.starts();
        for (String name : starts == null ? listing.names() : starts) {
            visit(top, name);
        }
        while (!pending.isEmpty()) {
            Folder folder = pending.pop();
            for (String name : folder.listing.names()) {
                visit(folder, name);
            }
        }
        return new ArrayList<>(files.values());
    }

    private void visit(Folder folder, String name) throws IOException {
        Scope scope = folder.scope;
        if (selection.forbids(scope, name)) {
            return;
        }
        Path path = FileNames.resolve(folder.listing.folder(), name);
        Entry entry;
        try {
            entry = Entry.read(path);
        } catch (NoSuchFileException e) {
            if (name.indexOf('\uFFFD') >= 0) {
                throw Problem.of(
                                "JSPNPM_ENCODING",
                                "The name of " + disk.label(folder.prefix + name) + " is not valid UTF-8")
                        .hint("Rename the file.")
                        .failure(e);
            }
            // Other modules of a parallel build create and delete temporary files.
            return;
        }
        if (entry.isFolder()) {
            if (scope.admits(name, Rule.Question.PASSAGE)) {
                String prefix = folder.prefix + name + "/";
                Listing listing = disk.listing(prefix);
                pending.push(new Folder(listing, prefix, selection.enter(scope, name, listing)));
            }
        } else if (selection.requires(scope, name) || scope.admits(name, Rule.Question.FILE)) {
            ShippedFile file = entry.shipped(disk.root(), folder.prefix + name);
            if (file != null && (file.linkTarget() == null || selection.keepsLinks())) {
                files.put(file.path(), file);
            }
        }
    }
}
