package io.github.jspnpm.store;

import io.github.jspnpm.fs.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether an entry's files are still what was stored. It costs one {@code stat} for each file; only a file
 * whose time has changed is read.
 */
final class EntryCheck {
    private EntryCheck() {}

    /**
     * The first file that is missing or changed, or null.
     *
     * @param remember whether to note new times of unchanged files, so that they are read only once
     */
    static @Nullable StoredFile findDamage(Path entry, Index index, boolean remember) throws IOException {
        long earliest = Long.MAX_VALUE;
        long latest = Long.MIN_VALUE;
        for (StoredFile file : index.files()) {
            Path path = file.in(entry);
            try {
                BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
                long time = now.lastModifiedTime().toMillis();
                boolean touched = time < index.earliest() || time > index.latest();
                if (now.size() != file.size() || (touched && checksum(path) != file.checksum)) {
                    return file;
                }
                if (file.executable() && remember) {
                    Permissions.restoreExecutable(path, now);
                }
                earliest = Math.min(earliest, time);
                latest = Math.max(latest, time);
            } catch (FileSystemException missingOrUnreadable) {
                return file;
            }
        }
        // A time that has not passed yet would cover edits that are still to come.
        if (remember
                && (earliest < index.earliest() || latest > index.latest())
                && latest < System.currentTimeMillis()) {
            note(entry, new Index(index.integrity(), index.summary(), earliest, latest, index.files()));
        }
        return null;
    }

    private static void note(Path entry, Index index) {
        try {
            AtomicFiles.write(entry.resolve(Index.FILE_NAME), index.toBytes());
        } catch (IOException notWritable) {
            // The entry is sound. The next run reads its files once more.
        }
    }

    private static int checksum(Path file) throws IOException {
        CRC32 crc = new CRC32();
        byte[] buffer = new byte[1 << 14];
        try (InputStream in = Files.newInputStream(file)) {
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                crc.update(buffer, 0, read);
            }
        }
        return (int) crc.getValue();
    }
}
