package io.github.jspnpm.run;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.time.Clock;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Says what is at a path, as a text that changes when the content does: a letter for the kind, then a file's SHA-256
 * or a link's target.
 *
 * <p>Digests are remembered between builds by the file's change time, which unlike its modification time cannot be set
 * back. Where the system has none, every file is read.
 */
final class FileStates {
    static final char FOLDER = 'd';
    static final char FILE = 'f';
    static final char EXECUTABLE = 'x';
    static final char LINK = 'l';

    /** A file that changed this recently could change again within the same tick of a coarse clock. */
    private static final long SETTLING_MILLIS = 2000;

    private static final int SPARE_ROWS = 20_000;
    private static final int TYPE_BITS = 0xF000;
    private static final int REGULAR_TYPE = 0x8000;
    private static final int FOLDER_TYPE = 0x4000;
    private static final int LINK_TYPE = 0xA000;
    private static final int OWNER_MAY_EXECUTE = 0x40;

    private final Path memory;
    private final Clock clock;
    private final boolean unix;
    private final Map<String, String> earlier;
    private final Map<String, String> seen = new ConcurrentHashMap<>();
    private volatile boolean learned;

    FileStates(Path memory, Clock clock) {
        this.memory = memory;
        this.clock = clock;
        unix = memory.getFileSystem().supportedFileAttributeViews().contains("unix");
        earlier = Objects.requireNonNullElse(Tables.load(memory), Map.of());
    }

    /** Null when nothing is there, or something without content such as a socket. A last link is not followed. */
    @Nullable
    String of(Path path) throws IOException {
        try {
            return unix ? byChangeTime(path) : byReading(path);
        } catch (NoSuchFileException e) {
            return null;
        } catch (FileSystemException e) {
            Path parent = path.getParent();
            if (parent != null && Files.isRegularFile(parent)) {
                return null;
            }
            throw e;
        }
    }

    synchronized void save() throws IOException {
        if (learned) {
            learned = false;
            // A build of one module sees few files, so rows go only once they far outnumber those in use.
            Map<String, String> rows =
                    new HashMap<>(earlier.size() > 2 * seen.size() + SPARE_ROWS ? Map.of() : earlier);
            rows.putAll(seen);
            Tables.save(memory, rows);
        }
    }

    /** Copies the given number of bytes, or all if there are fewer, and returns their digest. */
    static String copy(InputStream in, long count, OutputStream out) throws IOException {
        MessageDigest digest = Digests.of("SHA-256");
        byte[] buffer = new byte[(int) Math.max(1, Math.min(count, 64 * 1024))];
        for (long left = count; left > 0; ) {
            int read = in.read(buffer, 0, (int) Math.min(left, buffer.length));
            if (read < 0) {
                break;
            }
            digest.update(buffer, 0, read);
            out.write(buffer, 0, read);
            left -= read;
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private @Nullable String byChangeTime(Path path) throws IOException {
        Map<String, ?> facts = Files.readAttributes(path, "unix:mode,size,ino,ctime,lastModifiedTime", NOFOLLOW_LINKS);
        int mode = (Integer) requireNonNull(facts.get("mode"));
        int type = mode & TYPE_BITS;
        if (type != REGULAR_TYPE) {
            return type == FOLDER_TYPE ? String.valueOf(FOLDER) : type == LINK_TYPE ? link(path) : null;
        }
        long size = (Long) requireNonNull(facts.get("size"));
        FileTime changed = (FileTime) requireNonNull(facts.get("ctime"));
        FileTime modified = (FileTime) requireNonNull(facts.get("lastModifiedTime"));
        String stamp = size + " " + facts.get("ino") + " " + changed.to(TimeUnit.NANOSECONDS) + " "
                + modified.toMillis() + " ";
        String name = FileNames.text(path);
        String row = seen.getOrDefault(name, earlier.getOrDefault(name, ""));
        if (!row.startsWith(stamp)) {
            boolean settled = changed.toMillis() < clock.millis() - SETTLING_MILLIS;
            String state = ((mode & OWNER_MAY_EXECUTE) == 0 ? FILE : EXECUTABLE) + digest(path, size);
            if (!settled) {
                return state;
            }
            row = stamp + state;
            learned = true;
        }
        seen.put(name, row);
        return row.substring(stamp.length());
    }

    private static @Nullable String byReading(Path path) throws IOException {
        BasicFileAttributes facts = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (facts.isSymbolicLink()) {
            return link(path);
        } else if (facts.isDirectory()) {
            // A junction is a folder and "other".
            return facts.isOther() ? LINK + FileNames.text(path.toRealPath()) : String.valueOf(FOLDER);
        }
        return facts.isRegularFile() ? FILE + digest(path, facts.size()) : null;
    }

    private static String link(Path path) throws IOException {
        return LINK + FileNames.text(Files.readSymbolicLink(path));
    }

    private static String digest(Path file, long size) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return copy(in, size, OutputStream.nullOutputStream());
        }
    }
}
