package io.github.jspnpm.store;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** An entry while it is written, in a scratch folder. Closing it removes whatever was not moved into the store. */
final class Draft implements Closeable {

    /** Backups and CI caches keep times in whole seconds, some in even ones. */
    private static final int COARSEST_TIME_MILLIS = 2000;

    private final Path folder;

    private final NavigableMap<String, StoredFile> files = new TreeMap<>();
    private final long started = System.currentTimeMillis();
    private int count;
    private boolean moved;

    Draft(Path folder) throws IOException {
        this.folder = Files.createDirectory(folder);
    }

    /** Writes every file of an archive. Of two with one name, the later counts. */
    void unpack(ArchiveBytes archive) throws IOException {
        try (TarReader tar = new TarReader(archive)) {
            for (TarHeader entry = tar.next(); entry != null; entry = tar.next()) {
                String path = EntryNames.belowTopFolder(entry.name());
                if (!path.isEmpty()) {
                    try (CheckedOutputStream out = create(entry.executable())) {
                        tar.copyTo(out);
                        keep(path, entry.size(), entry.executable(), out);
                    }
                }
            }
        }
        // Of a file and a folder with one name, the folder stays.
        for (StoredFile file : new ArrayList<>(files.values())) {
            String below = files.ceilingKey(file.path() + "/");
            if (below != null && below.startsWith(file.path() + "/")) {
                files.remove(file.path());
                FileChanges.delete(file.in(folder));
            }
        }
    }

    void copy(String path, Path source) throws IOException {
        boolean executable = Permissions.isExecutable(source);
        try (CheckedOutputStream out = create(executable)) {
            keep(path, Files.copy(source, out), executable, out);
        }
    }

    /** Writes the index. The upper time comes from the file system, whose clock stamps later edits too. */
    Index seal(String integrity) throws IOException {
        StoredFile last = null;
        for (StoredFile file : files.values()) {
            last = last == null || file.number > last.number ? file : last;
        }
        long latest = last == null
                ? started
                : Files.getLastModifiedTime(last.in(folder)).toMillis();
        long earliest = Math.min(started, latest) - COARSEST_TIME_MILLIS;
        Index index =
                new Index(integrity, Summary.of(files, folder), earliest, latest, new ArrayList<>(files.values()));
        try (OutputStream out = PlainFiles.create(folder.resolve(Index.FILE_NAME))) {
            out.write(index.toBytes());
        }
        return index;
    }

    /** Makes the whole entry appear at once. False when there is one already. */
    boolean moveTo(Path entry) throws IOException {
        try {
            FileChanges.move(folder, entry);
            moved = true;
        } catch (FileSystemException e) {
            if (!Files.isDirectory(entry)) {
                throw e;
            }
        }
        return moved;
    }

    /** Replaces a damaged entry file by file, so that another process that reads it never finds it gone. */
    void mend(Path entry) throws IOException {
        for (StoredFile file : files.values()) {
            FileChanges.move(file.in(folder), file.in(entry));
        }
        FileChanges.move(folder.resolve(Index.FILE_NAME), entry.resolve(Index.FILE_NAME));
    }

    @Override
    public void close() throws IOException {
        if (!moved) {
            FileTrees.delete(folder);
        }
    }

    private CheckedOutputStream create(boolean executable) throws IOException {
        Path file = folder.resolve(Integer.toString(count));
        if (executable) {
            Permissions.createExecutable(file);
        }
        return new CheckedOutputStream(PlainFiles.create(file), new CRC32());
    }

    private void keep(String path, long size, boolean executable, CheckedOutputStream written) throws IOException {
        StoredFile file = new StoredFile(
                count++, path, size, executable, (int) written.getChecksum().getValue());
        StoredFile replaced = files.put(path, file);
        if (replaced != null) {
            FileChanges.delete(replaced.in(folder));
        }
    }
}
