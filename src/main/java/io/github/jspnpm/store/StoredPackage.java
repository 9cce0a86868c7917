package io.github.jspnpm.store;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A package in the store. It can be read and imported for as long as the store is open. */
public final class StoredPackage {
    static final String MANIFEST = "package.json";

    final Path entry;
    private final Index index;
    private final String label;

    StoredPackage(Path entry, Index index, String label) {
        this.entry = entry;
        this.index = index;
        this.label = label;
    }

    /** The integrity of the archive that it came from; empty for a git checkout. */
    public String integrity() {
        return index.integrity();
    }

    /** Its files, in the order of their paths. */
    public List<StoredFile> files() {
        return Collections.unmodifiableList(index.files());
    }

    /** Whether it has a file at this path. Asks nothing of the disk. */
    public boolean has(String path) {
        return find(path) != null;
    }

    /** The content of a file that it {@link #has}, within the size limit for documents. */
    public byte[] read(String path) throws IOException {
        StoredFile file = find(path);
        if (file == null) {
            throw new NoSuchFileException(label + "/" + path);
        }
        return TextFiles.readBytes(file.in(entry), label + "/" + path);
    }

    /** Its package.json; empty when it has none. */
    public Mapping manifest() throws IOException {
        return has(MANIFEST) ? Summary.parse(read(MANIFEST), label + "/" + MANIFEST) : Mapping.EMPTY;
    }

    /** Whether it has an install script, a {@code binding.gyp} or a {@code .hooks} folder. */
    public boolean requiresBuild() {
        return index.summary().requiresBuild();
    }

    /** Whether its package.json says nothing else. Registries tidy the case of names and the form of versions. */
    public boolean claimsToBe(String name, String version) {
        Summary own = index.summary();
        return (own.name().isEmpty() || own.name().strip().equalsIgnoreCase(name))
                && (own.version().isEmpty()
                        || own.version().equals(version)
                        || digits(own.version()).equals(digits(version)));
    }

    /** The name and the version in its package.json. */
    public String claimedId() {
        return index.summary().name() + "@" + index.summary().version();
    }

    /** What {@code v1.02.0beta+5} and {@code 1.2.0-beta} have in common. */
    private static String digits(String version) {
        return version.strip().replaceAll("^[=v\\s]+|\\+.*|-|\\b0+(?=\\d)", "");
    }

    @Override
    public String toString() {
        return label;
    }

    private @Nullable StoredFile find(String path) {
        List<StoredFile> files = index.files();
        int low = 0;
        int high = files.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            int order = files.get(middle).path().compareTo(path);
            if (order == 0) {
                return files.get(middle);
            } else if (order < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return null;
    }
}
