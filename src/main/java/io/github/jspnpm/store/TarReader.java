package io.github.jspnpm.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Streams the regular files of a tar archive, gzipped or not. Links, folders and devices are passed over. */
final class TarReader implements Closeable {
    /** Most archives are small, and each has buffers of its own. */
    private static final int BUFFER_BYTES = 1 << 15;

    private final ArchiveBytes archive;
    private final InputStream tar;
    private final ArchiveLimits limits = new ArchiveLimits();
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int start;
    private int end;
    private long unpacked;

    /** Content and padding of the current entry that are still to be read. */
    private long content;

    private int padding;
    private @Nullable String nextName;
    private long nextSize = -1;

    TarReader(ArchiveBytes archive) throws IOException {
        this.archive = archive;
        try {
            this.tar = archive.isGzip() ? new GZIPInputStream(archive, BUFFER_BYTES / 2) : archive;
        } catch (ZipException | EOFException e) {
            throw ArchiveException.malformed("its gzip header is damaged");
        }
    }

    /** The next regular file, or null at the end. */
    @Nullable
    TarHeader next() throws IOException {
        for (TarHeader header = nextHeader(); header != null; header = nextHeader()) {
            if ("xXgLK".indexOf(header.type()) >= 0) {
                readExtension(header);
                continue;
            }
            TarHeader entry = new TarHeader(
                    nextName == null ? header.name() : nextName,
                    header.type(),
                    header.executable(),
                    nextSize < 0 ? header.size() : nextSize);
            nextName = null;
            nextSize = -1;
            limits.admit(entry.name(), entry.contentSize());
            expect(entry.contentSize());
            if (entry.isFile()) {
                return entry;
            }
        }
        return null;
    }

    /** Writes what is left of the current entry's content. */
    void copyTo(OutputStream out) throws IOException {
        while (content > 0) {
            if (!fill((int) Math.min(content, BUFFER_BYTES))) {
                throw ArchiveException.malformed("it ends in the middle of a file");
            }
            int length = (int) Math.min(content, end - start);
            out.write(buffer, start, length);
            start += length;
            content -= length;
        }
    }

    /** Frees the inflater. The source stays open. */
    @Override
    public void close() throws IOException {
        tar.close();
    }

    /** Two blocks of zeros end an archive, and so does the end of the data; npm reads past a single one. */
    private @Nullable TarHeader nextHeader() throws IOException {
        if (content > 0) {
            copyTo(OutputStream.nullOutputStream());
        }
        if (!fill(padding)) {
            return null;
        }
        start += padding;
        padding = 0;
        for (int zeroBlocks = 0; zeroBlocks < 2; zeroBlocks++) {
            if (!fill(TarHeader.BYTES)) {
                if (unpacked < TarHeader.BYTES || (zeroBlocks == 0 && start < end && buffer[start] != 0)) {
                    throw ArchiveException.malformed(unpacked == 0 ? "it is empty" : "it ends too early");
                }
                return null;
            }
            TarHeader header = TarHeader.parse(buffer, start);
            start += TarHeader.BYTES;
            if (header != null) {
                return header;
            }
        }
        return null;
    }

    private void expect(long size) {
        content = size;
        padding = (int) (-size & (TarHeader.BYTES - 1));
    }

    private void readExtension(TarHeader header) throws IOException {
        if (header.size() > ArchiveLimits.MAX_HEADER_BYTES) {
            throw ArchiveException.tooLarge((ArchiveLimits.MAX_HEADER_BYTES >> 20) + " MiB in an extended header");
        }
        expect(header.size());
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        copyTo(data);
        if (header.type() == 'L') {
            nextName = TarHeader.text(data.toByteArray(), 0, data.size());
        } else if (header.type() == 'x' || header.type() == 'X') {
            readPaxRecords(data.toByteArray());
        }
    }

    /** Each record is {@code LENGTH KEY=VALUE\n}, where the length counts all of it and the value may be binary. */
    private void readPaxRecords(byte[] data) throws ArchiveException {
        String records = new String(data, StandardCharsets.ISO_8859_1);
        try {
            for (int at = 0; at < data.length && data[at] != 0; ) {
                int key = records.indexOf(' ', at) + 1;
                int next = at + Integer.parseInt(records.substring(at, key - 1));
                if (next <= key || data[next - 1] != '\n') {
                    throw ArchiveException.malformed("a pax record has a wrong length");
                }
                if (records.startsWith("path=", key) && next - key > 6) {
                    nextName = new String(data, key + 5, next - key - 6, UTF_8);
                } else if (records.startsWith("size=", key)) {
                    nextSize = Long.parseLong(records.substring(key + 5, next - 1));
                }
                at = next;
            }
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw ArchiveException.malformed("a pax header is damaged");
        }
    }

    /** Makes so many bytes ready in the buffer, unless the data ends first. */
    private boolean fill(int wanted) throws IOException {
        if (end - start >= wanted) {
            return true;
        }
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        try {
            while (end < wanted) {
                int read = tar.read(buffer, end, BUFFER_BYTES - end);
                if (read < 0) {
                    return false;
                }
                end += read;
                unpacked += read;
            }
        } catch (ZipException | EOFException e) {
            throw ArchiveException.malformed("its gzip data is damaged or cut short");
        }
        ArchiveLimits.checkGrowth(archive.count(), unpacked);
        return true;
    }
}
