package io.github.jspnpm.fetch;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Counts the archives that a fetcher downloads, for the line with which they end. Thread-safe. */
final class Downloads {
    private int count;
    private long bytes;

    /** An archive as it arrives, which knows how much of it has been read. */
    static final class Measured extends FilterInputStream {
        private long size;

        Measured(InputStream archive) {
            super(archive);
        }

        @Override
        public int read() throws IOException {
            int next = in.read();
            size += next < 0 ? 0 : 1;
            return next;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            size += Math.max(0, read);
            return read;
        }
    }

    /** To be called once an archive is stored, so that an attempt that failed does not count. */
    synchronized void add(Measured archive) {
        count++;
        bytes += archive.size;
    }

    /** Tells of the downloads since the last report, if there were any. */
    synchronized void report(Events events) {
        if (count > 0) {
            events.info("Downloaded " + Words.count(count, "package") + " (" + sizeText(bytes) + ")");
        }
        count = 0;
        bytes = 0;
    }

    /** In the units of Maven's own downloads. */
    static String sizeText(long bytes) {
        if (bytes < 1000) {
            return bytes + " B";
        }
        long tenths = (bytes + 50_000) / 100_000;
        return bytes < 999_500 ? (bytes + 500) / 1000 + " kB" : tenths / 10 + "." + tenths % 10 + " MB";
    }
}
