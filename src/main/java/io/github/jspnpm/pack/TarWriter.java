package io.github.jspnpm.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.Problem;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** Writes a gzipped ustar archive that holds no time, owner or other trace of the machine. */
final class TarWriter implements Closeable {
    /** At gzip level 0 the bytes of the tarball depend on this size. */
    private static final int BUFFER_BYTES = 1 << 15;

    private final TarArchiveOutputStream tar;
    private final byte[] buffer = new byte[BUFFER_BYTES];

    TarWriter(OutputStream target, int level) throws IOException {
        tar = new TarArchiveOutputStream(new BufferedOutputStream(new Gzip(target, level), BUFFER_BYTES), UTF_8.name());
        // These modes keep the library from adding pax headers. Its own differ from those in published tarballs.
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_TRUNCATE);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_STAR);
    }

    private static final class Gzip extends GZIPOutputStream {
        Gzip(OutputStream target, int level) throws IOException {
            super(target, BUFFER_BYTES / 2);
            def.setLevel(level);
        }
    }

    void file(String path, boolean executable, byte[] content) throws IOException {
        write(TarEntry.file(path, executable, content.length), content);
    }

    /** Copies a file, and fails if it does not have the size that was announced. */
    void file(String path, boolean executable, long size, InputStream content) throws IOException {
        begin(TarEntry.file(path, executable, size));
        long left = size;
        for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
            left -= count;
            if (left < 0) {
                break;
            }
            tar.write(buffer, 0, count);
        }
        if (left != 0) {
            throw Problem.of("JSPNPM_FILE_CHANGED", path + " changed while it was being packed")
                    .hint("Stop the watcher or build that writes it, and pack again.")
                    .failure();
        }
        tar.closeArchiveEntry();
    }

    void link(String path, String target) throws IOException {
        write(TarEntry.link(path, target), new byte[0]);
    }

    @Override
    public void close() throws IOException {
        tar.close();
    }

    private void write(TarEntry entry, byte[] content) throws IOException {
        begin(entry);
        tar.write(content);
        tar.closeArchiveEntry();
    }

    /** Writes the entry's header, after a pax header with whatever does not fit into it. */
    private void begin(TarEntry entry) throws IOException {
        String records = paxRecordIfNeeded("path", entry.getName())
                + paxRecordIfNeeded("linkpath", entry.getLinkName())
                + (entry.getSize() > TarConstants.MAXSIZE ? paxRecord("size", Long.toString(entry.getSize())) : "");
        if (!records.isEmpty()) {
            byte[] bytes = records.getBytes(UTF_8);
            write(TarEntry.paxHeader(bytes.length), bytes);
        }
        tar.putArchiveEntry(entry);
    }

    /** A name needs a record when it is too long for the header, or not ASCII. */
    private static String paxRecordIfNeeded(String key, String name) {
        int bytes = name.getBytes(UTF_8).length;
        return bytes > TarConstants.NAMELEN || bytes != name.length() ? paxRecord(key, name) : "";
    }

    /** A record starts with its length, which includes the digits of that length. */
    private static String paxRecord(String key, String value) {
        String rest = " " + key + "=" + value + "\n";
        int bytes = rest.getBytes(UTF_8).length;
        int length = bytes + Integer.toString(bytes).length();
        return (bytes + Integer.toString(length).length()) + rest;
    }
}
