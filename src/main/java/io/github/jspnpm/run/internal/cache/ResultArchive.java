package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.internal.Staging;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.Tables;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A stored {@link TaskResult}: its {@link Tables tables}, and then the length and the bytes of each file. */
final class ResultArchive {
    private ResultArchive() {}

    /** Null when the archive is missing or damaged. */
    static @Nullable TaskResult listing(Path archive) {
        try (InputStream in = new BufferedInputStream(PlainFiles.open(archive))) {
            return TaskResult.read(in);
        } catch (IOException e) {
            return null;
        }
    }

    static void write(Path archive, TaskResult result) throws IOException {
        AtomicFiles.write(archive, stream -> {
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream));
            result.write(out);
            for (Map.Entry<String, String> output : result.outputs().entrySet()) {
                if (FileStates.isFile(output.getValue())) {
                    Path file = FileNames.resolve(archive, output.getKey());
                    long size = Files.size(file);
                    out.writeLong(size);
                    try (InputStream in = PlainFiles.open(file)) {
                        verify(FileStates.copy(in, size, out), output);
                    }
                }
            }
            out.flush();
        });
    }

    /**
     * Writes the stored files that differ from the present ones into the staging folder, each checked by its digest.
     *
     * @param staged gets each file by the path that it is meant for, also when a later one fails
     */
    static void unpack(
            Path archive, TaskResult expected, Map<String, String> present, Staging staging, Map<String, Path> staged)
            throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(PlainFiles.open(archive)))) {
            Map<String, String> outputs = TaskResult.read(in).outputs();
            if (!outputs.equals(expected.outputs())) {
                throw new IOException("Another build has replaced the stored result");
            }
            for (Map.Entry<String, String> output : outputs.entrySet()) {
                if (!FileStates.isFile(output.getValue())) {
                    continue;
                }
                long size = in.readLong();
                if (output.getValue().equals(present.get(output.getKey()))) {
                    in.skipNBytes(size);
                } else {
                    staged.put(output.getKey(), staging.write(out -> verify(FileStates.copy(in, size, out), output)));
                }
            }
        }
    }

    private static void verify(String digest, Map.Entry<String, String> output) throws IOException {
        if (!FileStates.contentIn(output.getValue()).equals(digest)) {
            throw new IOException(output.getKey() + " does not have the expected content");
        }
    }
}
