package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.run.internal.files.CheckoutPaths;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.run.internal.sharing.Parcel;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The file of a stored {@link TaskResult}. It has three {@link Tables tables}, with facts, outputs and by-products, and
 * then the length, the bytes and a checksum of each output file. Its paths start at the workspace, so any checkout can
 * read it.
 *
 * <p>A file is held against its SHA-256 whenever an archive is written or copied. A restore goes by the CRC-32 of the
 * file's digest and bytes, which a cold JVM works out many times faster. That shows damage, and also an archive that was
 * replaced since its listing was read.
 */
final class ResultArchive {
    /** @param millis how long the script took */
    record Listing(TaskResult result, long millis) {}

    /** Says where a stored file goes. */
    @FunctionalInterface
    interface Destination {
        /** Null to pass over the file. The stream is closed afterwards. */
        @Nullable
        OutputStream open(String path) throws IOException;
    }

    /** Enough for about 100,000 files. */
    static final int LARGEST_SHARED_TABLE = 16 << 20;

    private static final int LARGEST_TABLE = 256 << 20;
    private static final int BUFFER = 32 << 10;

    private final Path root;
    private final String rootText;
    private final CheckoutPaths paths;
    private final boolean hasModes;

    /** @param hasModes false on Windows, where every file seems to allow everything */
    ResultArchive(Path root, CheckoutPaths paths, boolean hasModes) {
        this.hasModes = hasModes;
        this.paths = paths;
        this.root = root;
        rootText = FileNames.text(root);
    }

    /** Null when the archive is missing or damaged. */
    @Nullable
    Listing listing(Path archive) {
        if (!PlainFiles.isFile(archive)) {
            return null;
        }
        try (InputStream in = new BufferedInputStream(PlainFiles.open(archive))) {
            return readListing(in, LARGEST_TABLE);
        } catch (IOException e) {
            return null;
        }
    }

    Listing readListing(InputStream in, int largestTable) throws IOException {
        Map<String, String> facts = Parcel.readTable(in, largestTable);
        Map<String, String> outputs = absolute(Parcel.readTable(in, largestTable));
        Map<String, String> byProducts = absolute(Parcel.readTable(in, largestTable));
        try {
            return new Listing(
                    new TaskResult(outputs, byProducts, Boolean.parseBoolean(facts.get("empties"))),
                    Math.max(0, Integer.parseInt(facts.getOrDefault("millis", ""))));
        } catch (NumberFormatException e) {
            throw new IOException("it is damaged", e);
        }
    }

    void write(Path archive, Listing listing) throws IOException {
        AtomicFiles.write(archive, stream -> {
            DataOutputStream out = begin(stream, listing);
            for (Map.Entry<String, String> output : listing.result().outputs().entrySet()) {
                if (FileStates.isFile(output.getValue())) {
                    Path file = FileNames.resolve(root, output.getKey());
                    long size = PlainFiles.size(file);
                    try (InputStream in = PlainFiles.open(file)) {
                        addFile(in, size, out, output);
                    }
                }
            }
            out.flush();
        });
    }

    /** Copies an archive whose listing has been read, and fails unless every file matches its digest. */
    void copy(Listing listing, InputStream rest, long mostBytes, OutputStream target) throws IOException {
        DataInputStream in = new DataInputStream(rest);
        DataOutputStream out = begin(target, listing);
        long room = mostBytes;
        for (Map.Entry<String, String> output : listing.result().outputs().entrySet()) {
            if (FileStates.isFile(output.getValue())) {
                long size = in.readLong();
                if (size < 0 || size > room) {
                    throw Parcel.tooLarge(mostBytes);
                }
                room -= size;
                addFile(in, size, out, output);
                in.skipNBytes(Integer.BYTES);
            }
        }
        out.flush();
    }

    /** Writes out the stored files, and fails at one that is not as it was stored. */
    static void unpack(Path archive, TaskResult expected, Destination destination) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(PlainFiles.open(archive), BUFFER))) {
            byte[] buffer = new byte[BUFFER];
            for (int table = 0; table < 3; table++) {
                in.skipNBytes(in.readInt() + 4L);
            }
            for (Map.Entry<String, String> output : expected.outputs().entrySet()) {
                if (FileStates.isFile(output.getValue())) {
                    long size = in.readLong();
                    try (OutputStream out = destination.open(output.getKey())) {
                        if (out == null) {
                            in.skipNBytes(size + Integer.BYTES);
                        } else {
                            takeFile(in, size, out, output.getValue(), buffer);
                        }
                    }
                }
            }
        }
    }

    private DataOutputStream begin(OutputStream stream, Listing listing) throws IOException {
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream, BUFFER));
        TaskResult result = listing.result();
        Tables.write(
                out, Map.of("millis", Long.toString(listing.millis()), "empties", Boolean.toString(result.empties())));
        Tables.write(out, relative(result.outputs()));
        Tables.write(out, relative(result.byProducts()));
        return out;
    }

    private Map<String, String> relative(Map<String, String> states) {
        Map<String, String> table = new LinkedHashMap<>();
        for (Map.Entry<String, String> state : states.entrySet()) {
            table.put(paths.relative(state.getKey()), withModes(state.getValue(), "644", "755"));
        }
        return table;
    }

    /** Only leading dots are resolved. Any others stay, and {@link RestorablePaths} refuses them. */
    private Map<String, String> absolute(Map<String, String> table) {
        Map<String, String> states = new LinkedHashMap<>();
        for (Map.Entry<String, String> row : table.entrySet()) {
            String folder = rootText;
            int start = 0;
            for (; row.getKey().startsWith("../", start); start += 3) {
                folder = PathPatterns.parentOf(folder);
            }
            states.put(folder + "/" + row.getKey().substring(start), withModes(row.getValue(), "777", "777"));
        }
        return states;
    }

    /** A portable result may cross between a system with modes and one without, which stores the usual ones. */
    private String withModes(String state, String ofFile, String ofFolder) {
        return hasModes ? state : state.replaceFirst("^f...", "f" + ofFile).replaceFirst("^d...", "d" + ofFolder);
    }

    private static void addFile(InputStream in, long size, DataOutputStream out, Map.Entry<String, String> output)
            throws IOException {
        CRC32 checksum = checksumFrom(output.getValue());
        out.writeLong(size);
        String digest = FileStates.copy(in, size, new CheckedOutputStream(out, checksum));
        if (!digest.equals(FileStates.contentIn(output.getValue()))) {
            throw new IOException("a file does not match its digest");
        }
        out.writeInt((int) checksum.getValue());
    }

    private static void takeFile(DataInputStream in, long size, OutputStream out, String state, byte[] buffer)
            throws IOException {
        CRC32 checksum = checksumFrom(state);
        for (long left = size; left > 0; left -= buffer.length) {
            int count = (int) Math.min(left, buffer.length);
            in.readFully(buffer, 0, count);
            checksum.update(buffer, 0, count);
            out.write(buffer, 0, count);
        }
        if (in.readInt() != (int) checksum.getValue()) {
            throw new IOException("a file does not match its checksum");
        }
    }

    private static CRC32 checksumFrom(String state) {
        CRC32 checksum = new CRC32();
        checksum.update(FileStates.contentIn(state).getBytes(StandardCharsets.UTF_8));
        return checksum;
    }
}
