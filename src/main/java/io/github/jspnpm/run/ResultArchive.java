package io.github.jspnpm.run;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A stored {@link TaskResult}: its two {@link Tables tables}, and then the length and the bytes of each written file.
 */
final class ResultArchive {
    private ResultArchive() {}

    /** Null when the archive is missing or damaged. */
    static @Nullable TaskResult listing(Path archive) {
        try (InputStream in = Files.newInputStream(archive)) {
            return TaskResult.read(in);
        } catch (IOException e) {
            return null;
        }
    }

    static void write(Path archive, TaskResult result) throws IOException {
        AtomicFiles.write(archive, stream -> {
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream));
            result.write(out);
            for (Map.Entry<String, String> output : result.written().entrySet()) {
                if (output.getValue().charAt(0) != FileStates.LINK) {
                    Path file = FileNames.resolve(archive, output.getKey());
                    long size = Files.size(file);
                    out.writeLong(size);
                    try (InputStream in = Files.newInputStream(file)) {
                        verify(FileStates.copy(in, size, out), output);
                    }
                }
            }
            out.flush();
        });
    }

    /**
     * Makes the outputs on disk equal the stored ones. Files that are already right stay untouched.
     *
     * @param present what the patterns match now
     * @param project inside which folders that become empty are deleted
     */
    static void restore(Path archive, PathPatterns patterns, Map<String, String> present, Path project)
            throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(archive)))) {
            TaskResult stored = TaskResult.read(in);
            for (String path : present.keySet()) {
                if (!stored.written().containsKey(path) && !stored.found().containsKey(path)) {
                    EmptyFolders.deleteFile(FileNames.resolve(archive, path), project);
                }
            }
            Set<Path> links = new HashSet<>();
            for (Map.Entry<String, String> output : stored.written().entrySet()) {
                Path file = FileNames.resolve(archive, output.getKey()).normalize();
                if (!patterns.matches(FileNames.text(file)) || isBehind(links, file)) {
                    throw new IOException(output.getKey() + " is no output of the task");
                }
                boolean right = output.getValue().equals(present.get(output.getKey()));
                if (output.getValue().charAt(0) == FileStates.LINK) {
                    links.add(file);
                    restoreLink(file, output.getValue().substring(1), right);
                } else if (right) {
                    in.skipNBytes(in.readLong());
                } else {
                    restoreFile(file, in, output);
                }
            }
        }
    }

    private static boolean isBehind(Set<Path> links, Path file) {
        for (Path above = file.getParent(); above != null && !links.isEmpty(); above = above.getParent()) {
            if (links.contains(above)) {
                return true;
            }
        }
        return false;
    }

    private static void restoreLink(Path link, String target, boolean right) throws IOException {
        if (!right) {
            Files.deleteIfExists(link);
            FileTrees.createParent(link);
            Files.createSymbolicLink(link, link.getFileSystem().getPath(target));
        }
    }

    private static void restoreFile(Path file, DataInputStream in, Map.Entry<String, String> output)
            throws IOException {
        // The old file goes first, so that the new one does not take over its permissions.
        Files.deleteIfExists(file);
        AtomicFiles.write(file, out -> verify(FileStates.copy(in, in.readLong(), out), output));
        if (output.getValue().charAt(0) == FileStates.EXECUTABLE) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
    }

    private static void verify(String digest, Map.Entry<String, String> output) throws IOException {
        if (!output.getValue().substring(1).equals(digest)) {
            throw new IOException(output.getKey() + " does not have the expected content");
        }
    }
}
