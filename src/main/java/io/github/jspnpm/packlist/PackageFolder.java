package io.github.jspnpm.packlist;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The folder of one package. The disk is asked once about each thing in it, however many rules want to know. */
final class PackageFolder {
    private final Path root;
    private final Path shownFrom;
    private final Map<String, Listing> listings = new HashMap<>();
    private final Map<String, Entry> entries = new HashMap<>();

    /** @param workspace the folder from which errors give a path; without one they start at the package's own name */
    PackageFolder(Path root, @Nullable Path workspace) {
        this.root = root;
        this.shownFrom = workspace != null ? workspace : requireNonNullElse(root.getParent(), root);
    }

    Path root() {
        return root;
    }

    /** @param prefix a folder's path with a closing slash; empty for the top */
    Listing listing(String prefix) throws IOException {
        Listing listing = listings.get(prefix);
        if (listing == null) {
            listing = new Listing(prefix.isEmpty() ? root : FileNames.resolve(root, prefix), shownFrom);
            listings.put(prefix, listing);
        }
        return listing;
    }

    /** Null when nothing is there. */
    @Nullable
    Entry entry(String path) throws IOException {
        Entry entry = entries.get(path);
        if (entry == null) {
            try {
                entry = Entry.read(FileNames.resolve(root, path));
            } catch (NoSuchFileException e) {
                return null;
            }
            entries.put(path, entry);
        }
        return entry;
    }

    /** What a path from a manifest names; null if nothing, or if the way there leaves the folder or crosses a link. */
    @Nullable
    Entry find(String written) throws IOException {
        Entry entry = null;
        String prefix = "";
        for (String name : written.split("/")) {
            if (name.isEmpty() || name.equals(".")) {
                continue;
            }
            if (name.equals("..") || (entry != null && !entry.isFolder())) {
                return null;
            }
            entry = child(entry == null ? root : entry.path(), prefix, name);
            if (entry == null) {
                return null;
            }
            prefix += name + "/";
        }
        return entry == null || (written.endsWith("/") && !entry.isFolder()) ? null : entry;
    }

    private @Nullable Entry child(Path folder, String prefix, String name) throws IOException {
        // Nearly every star is a wildcard, and looking for a file that is not there costs an exception.
        if (name.indexOf('*') >= 0 && !listing(prefix).names().contains(name)) {
            return null;
        }
        try {
            // On Windows one name can also be a drive, or several names with backslashes.
            return folder.equals(FileNames.resolve(folder, name).getParent()) ? entry(prefix + name) : null;
        } catch (JspnpmException | FileSystemException e) {
            // A pattern need not be a valid file name, and then it names no file.
            return null;
        }
    }

    String label(String path) {
        return FileNames.relative(shownFrom, FileNames.resolve(root, path));
    }
}
