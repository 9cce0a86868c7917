package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.internal.Staging;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists the {@link FileStamp}s of what lies under a path. */
final class FileWalk {
    /** Decides what a walk takes. Paths are absolute, with slashes. */
    interface Filter {
        /** Asked before an entry is looked at, with the names of all that its folder holds. */
        boolean skips(String folder, String name, Set<String> siblings) throws IOException;

        /** Asked of each folder, and each link to one, that was not skipped by its name. */
        default boolean skipsFolder(Path folder, String text) throws IOException {
            return false;
        }

        /**
         * Whether the files are read, and not written. A link then stands for what it leads to as well. A folder is
         * listed only if a change of its time means that an input came or went: it is not the walk's top, where tools
         * put temporary files, and holds nothing that is skipped.
         */
        boolean listsInputs();
    }

    private record Folder(Path path, String text, @Nullable FileStamp stamp) {}

    private final Filter filter;
    private final Witness witness;
    private final PathPatterns.Rooted pattern;
    private final Map<String, FileStamp> found;
    private final Deque<Folder> open = new ArrayDeque<>();
    private final Set<Path> followed = new HashSet<>();

    private FileWalk(Filter filter, Witness witness, PathPatterns.Rooted pattern, Map<String, FileStamp> found) {
        this.filter = filter;
        this.witness = witness;
        this.pattern = pattern;
        this.found = found;
    }

    /** Adds what matches the pattern. Its base may be a link to a folder. */
    static void list(PathPatterns.Rooted pattern, Filter filter, Witness witness, Map<String, FileStamp> found)
            throws IOException {
        FileWalk walk = new FileWalk(filter, witness, pattern, found);
        Path base = pattern.base();
        witness.looksAt(base);
        if (Files.isDirectory(base)) {
            FileStamp stamp = filter.listsInputs() ? null : FileStamp.of(base.resolve("."));
            walk.open.add(new Folder(base, FileNames.text(base), stamp));
        } else {
            walk.visit(base, FileNames.text(base), FileStamp.of(base));
        }
        while (!walk.open.isEmpty()) {
            walk.enter(walk.open.remove());
        }
    }

    private void enter(Folder folder) throws IOException {
        Set<String> skipped = new HashSet<>();
        Listing listing;
        try {
            listing = witness.list(folder.path(), folder.text(), skipped);
        } catch (AccessDeniedException e) {
            found.put(folder.text(), FileStamp.UNREADABLE);
            return;
        }
        for (String name : listing.names()) {
            if (Staging.isTemporary(name)
                    || filter.skips(folder.text(), name, listing.nameSet())
                    || !take(listing, name, folder.text() + "/" + name)) {
                skipped.add(name);
            }
        }
        if (folder.stamp() != null && (skipped.isEmpty() || !filter.listsInputs()) && pattern.matches(folder.text())) {
            found.put(folder.text(), folder.stamp());
        }
    }

    /** Returns false for a folder that is skipped. */
    private boolean take(Listing listing, String name, String text) throws IOException {
        FileStamp stamp = listing.stampOf(name);
        if (stamp != null && stamp.kind() == FileStamp.Kind.FILE && !stamp.hardLinked()) {
            if (pattern.matches(text)) {
                found.put(text, stamp);
            }
            return true;
        }
        Path path = listing.pathOf(name);
        if (stamp != null && (stamp.isFolder() || Files.isDirectory(path)) && filter.skipsFolder(path, text)) {
            return false;
        }
        visit(path, text, stamp);
        return true;
    }

    private void visit(Path path, String text, @Nullable FileStamp own) throws IOException {
        FileStamp stamp = own;
        if (stamp == null) {
            return;
        }
        if (stamp.isFolder()) {
            if (pattern.couldMatchIn(text)) {
                open.add(new Folder(path, text, stamp));
            }
            return;
        }
        if (stamp.hardLinked()) {
            witness.sawLink(path, stamp);
        } else if (stamp.kind() == FileStamp.Kind.LINK && filter.listsInputs()) {
            FileStamp behind = FileStamp.behind(path);
            witness.sawLink(path, behind);
            if (behind != null && !behind.isFolder()) {
                stamp = behind.through(stamp);
            } else if (behind != null && pattern.couldMatchIn(text)) {
                Path target = path.toRealPath();
                if (!path.startsWith(target) && followed.add(target)) {
                    open.add(new Folder(path, text, null));
                }
            }
        }
        if (pattern.matches(text)) {
            found.put(text, stamp);
        }
    }
}
