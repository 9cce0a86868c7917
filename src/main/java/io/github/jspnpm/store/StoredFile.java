package io.github.jspnpm.store;

import java.nio.file.Path;

/** One file of a stored package. */
public final class StoredFile {
    /** The file's name in its entry's folder. Numbers keep every name from an archive out of the store's paths. */
    final int number;

    /** The CRC-32 of the content, which shows accidents. */
    final int checksum;

    private final String path;
    private final long size;
    private final boolean executable;

    StoredFile(int number, String path, long size, boolean executable, int checksum) {
        this.number = number;
        this.path = path;
        this.size = size;
        this.executable = executable;
        this.checksum = checksum;
    }

    /** The path inside the package, with slashes. */
    public String path() {
        return path;
    }

    public long size() {
        return size;
    }

    public boolean executable() {
        return executable;
    }

    Path in(Path entry) {
        return entry.resolve(Integer.toString(number));
    }

    @Override
    public String toString() {
        return path;
    }
}
