package io.github.jspnpm.run.internal.files;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.PlainFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Clock;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Says what is at a path, as a text that changes when the content or the mode does. A file's <i>state</i> is
 * {@code f}, its mode in three octal digits and its SHA-256; a folder's is {@code d} and its mode; a link's is
 * {@code l} and its target.
 *
 * <p>Digests are remembered between builds by the file's {@link FileStamp}. Where that has no change time, every file
 * is read.
 */
public final class FileStates {
    private static final String UNREADABLE = "u";
    private static final int MODE_END = 4;
    static final int DIGEST_END = MODE_END + 64;

    /** A file that changed this recently could change again within the same tick of a coarse clock. */
    private static final long SETTLING_MILLIS = 2000;

    private static final int SPARE_ROWS = 20_000;

    /** The state of a file that had settled when it was read. */
    private record Known(FileStamp stamp, String state) {}

    private final Path anchor;
    private final @Nullable Path memory;
    private final Clock clock;
    private final Map<String, Known> seen = new ConcurrentHashMap<>();
    private volatile @Nullable Map<String, String> earlier;
    private volatile boolean learned;

    /**
     * @param anchor any absolute path
     * @param memory the file that keeps digests for later builds, or null
     */
    public FileStates(Path anchor, @Nullable Path memory, Clock clock) {
        this.anchor = anchor;
        this.memory = memory;
        this.clock = clock;
    }

    /** Does ahead of time what the first file's state would have to wait for. */
    void prepare() {
        earlier();
        if (memory != null) {
            Digests.sha256Hex("");
        }
    }

    private Map<String, String> earlier() {
        Map<String, String> rows = earlier;
        if (rows == null) {
            rows = Objects.requireNonNullElse(memory == null ? null : Tables.load(memory), Map.of());
            earlier = rows;
        }
        return rows;
    }

    public static boolean isFile(String state) {
        return state.charAt(0) == 'f';
    }

    public static boolean isFolder(String state) {
        return state.charAt(0) == 'd';
    }

    public static boolean isLink(String state) {
        return state.charAt(0) == 'l';
    }

    public static boolean isReadable(String state) {
        return !state.equals(UNREADABLE);
    }

    /** Of a file or a folder. */
    public static int modeIn(String state) {
        return Integer.parseInt(state.substring(1, MODE_END), 8);
    }

    /** A file's digest or a link's target. */
    public static String contentIn(String state) {
        return state.substring(isFile(state) ? MODE_END : 1);
    }

    /** A file's state with another digest. */
    public static String withContent(String state, String digest) {
        return state.substring(0, MODE_END) + digest;
    }

    /** Null when nothing is there. A last link is not followed. */
    public @Nullable String of(Path path) throws IOException {
        FileStamp stamp = FileStamp.of(path);
        return stamp == null ? null : of(FileNames.text(path), stamp);
    }

    /** By absolute path, in the order of the paths. */
    public SortedMap<String, String> of(Map<String, FileStamp> files) throws IOException {
        return of(files, Map.of());
    }

    /** @param written the states in which files were just written, which hold as long as their modes do */
    SortedMap<String, String> of(Map<String, FileStamp> files, Map<String, String> written) throws IOException {
        SortedMap<String, String> states = new TreeMap<>();
        for (Map.Entry<String, FileStamp> file : files.entrySet()) {
            FileStamp stamp = file.getValue();
            String state = written.get(file.getKey());
            boolean holds = state != null
                    && stamp.kind() == FileStamp.Kind.FILE
                    && isFile(state)
                    && modeIn(state) == stamp.mode();
            states.put(file.getKey(), holds ? requireNonNull(state) : of(file.getKey(), stamp));
        }
        return states;
    }

    /** The digest of a file, through links, or nothing when it is missing. */
    public String contentOf(Path file) throws IOException {
        String state = Files.isRegularFile(file) ? of(file.toRealPath()) : null;
        return state == null ? "" : contentIn(state);
    }

    public synchronized void save() throws IOException {
        if (learned && memory != null) {
            learned = false;
            // A build of one module sees few files, so rows go only once they far outnumber those in use.
            Map<String, String> rows =
                    new HashMap<>(earlier().size() > 2 * seen.size() + SPARE_ROWS ? Map.of() : earlier());
            for (Map.Entry<String, Known> file : seen.entrySet()) {
                Known known = file.getValue();
                rows.put(file.getKey(), known.stamp() + " " + known.state().substring(MODE_END, DIGEST_END));
            }
            Tables.save(memory, rows);
        }
    }

    /** Copies the given number of bytes, or all if there are fewer, and returns their digest. */
    public static String copy(InputStream in, long count, OutputStream out) throws IOException {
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

    private String of(String path, FileStamp stamp) throws IOException {
        try {
            return switch (stamp.kind()) {
                case FILE -> ofFile(path, stamp);
                case FOLDER -> withMode('d', stamp).toString();
                case LINK -> "l" + stamp.link();
                case UNREADABLE -> UNREADABLE;
            };
        } catch (AccessDeniedException | NoSuchFileException e) {
            // One that has just gone has another stamp by now, so nothing is stored under this state.
            return UNREADABLE;
        }
    }

    private String ofFile(String path, FileStamp stamp) throws IOException {
        Known known = seen.get(path);
        if (known != null && known.stamp().equals(stamp)) {
            return known.state();
        }
        String row = earlier().get(path);
        String prefix = row == null ? "" : stamp + " ";
        StringBuilder state = withMode('f', stamp);
        if (row != null && row.startsWith(prefix)) {
            state.append(row.substring(prefix.length()));
        } else {
            boolean settled =
                    FileStamp.UNIX && TimeUnit.NANOSECONDS.toMillis(stamp.changed()) < clock.millis() - SETTLING_MILLIS;
            try (InputStream in = PlainFiles.open(FileNames.resolve(anchor, path))) {
                state.append(copy(in, stamp.size(), OutputStream.nullOutputStream()));
            }
            if (!settled) {
                return state.append(stamp.link()).toString();
            }
            learned = true;
        }
        known = new Known(stamp, state.append(stamp.link()).toString());
        seen.put(path, known);
        return known.state();
    }

    private static StringBuilder withMode(char kind, FileStamp stamp) {
        StringBuilder state = new StringBuilder(DIGEST_END).append(kind);
        for (int shift = 6; shift >= 0; shift -= 3) {
            state.append((char) ('0' + ((stamp.mode() >> shift) & 7)));
        }
        return state;
    }
}
