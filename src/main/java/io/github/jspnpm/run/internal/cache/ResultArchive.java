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
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The file of a stored {@link TaskResult}. It has three {@link Tables tables}, with facts, outputs and by-products, and
 * then the length and the bytes of each output file. Its paths start at the workspace, so any checkout can read it.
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

    ResultArchive(Path root, CheckoutPaths paths) {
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
                    out.writeLong(size);
                    try (InputStream in = PlainFiles.open(file)) {
                        copyFile(in, size, out, output);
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
                out.writeLong(size);
                copyFile(in, size, out, output);
            }
        }
        out.flush();
    }

    /** Writes out the stored files, each checked by its digest. That also shows if the archive has been replaced. */
    static void unpack(Path archive, TaskResult expected, Destination destination) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(PlainFiles.open(archive), BUFFER))) {
            for (int table = 0; table < 3; table++) {
                in.skipNBytes(in.readInt() + 4L);
            }
            for (Map.Entry<String, String> output : expected.outputs().entrySet()) {
                if (FileStates.isFile(output.getValue())) {
                    long size = in.readLong();
                    try (OutputStream out = destination.open(output.getKey())) {
                        if (out == null) {
                            in.skipNBytes(size);
                        } else {
                            copyFile(in, size, out, output);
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
            table.put(paths.relative(state.getKey()), state.getValue());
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
            states.put(folder + "/" + row.getKey().substring(start), row.getValue());
        }
        return states;
    }

    private static void copyFile(InputStream in, long size, OutputStream out, Map.Entry<String, String> output)
            throws IOException {
        if (!FileStates.copy(in, size, out).equals(FileStates.contentIn(output.getValue()))) {
            throw new IOException("a file does not match its digest");
        }
    }
}
