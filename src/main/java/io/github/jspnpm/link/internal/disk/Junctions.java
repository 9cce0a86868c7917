package io.github.jspnpm.link.internal.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.script.internal.process.BatchFiles;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Windows' links that need no privilege. Java cannot create them, so one batch file makes them all. */
final class Junctions implements LinkKind {
    /** Runs the text of a batch file. */
    @FunctionalInterface
    interface Shell {
        void run(String batch) throws IOException;
    }

    /** Windows' limit for the path of a folder. */
    private static final int LONG_PATH = 248;

    private final Shell shell;
    private final StringBuilder pending = new StringBuilder();

    Junctions(Shell shell) {
        this.shell = shell;
    }

    @Override
    public String text(String folder, String target) {
        return target;
    }

    @Override
    public @Nullable String read(Path link) throws IOException {
        BasicFileAttributes attributes = FileTrees.attributes(link);
        if (attributes == null || !(attributes.isOther() || attributes.isSymbolicLink())) {
            return null;
        }
        return Files.exists(link) ? FileNames.text(link.toRealPath()) : "";
    }

    @Override
    public synchronized void create(Path link, String text) {
        pending.append("mklink /J ")
                .append(BatchFiles.quote(unlimited(FileNames.text(link).replace('/', '\\'))))
                .append(' ')
                .append(BatchFiles.quote(unlimited(text.replace('/', '\\'))))
                .append(" >nul || exit /b 1\r\n");
    }

    /** A long path is refused unless it has this prefix. Short ones stay as other tools write them. */
    private static String unlimited(String path) {
        return path.length() < LONG_PATH || path.startsWith("\\\\") ? path : "\\\\?\\" + path;
    }

    @Override
    public synchronized void flush() throws IOException {
        if (pending.length() > 0) {
            String batch = "@echo off\r\nsetlocal DisableDelayedExpansion\r\nchcp 65001 >nul\r\n" + pending;
            pending.setLength(0);
            shell.run(batch);
        }
    }

    static void runBatchFile(String batch) throws IOException {
        Path file = Files.createTempFile("jspnpm-links", ".cmd");
        try {
            Files.writeString(file, batch);
            Process process = new ProcessBuilder("cmd.exe", "/d", "/c", ".\\" + FileNames.name(file))
                    .directory(requireNonNull(file.getParent()).toFile())
                    .redirectErrorStream(true)
                    .start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            if (process.waitFor() != 0) {
                throw Problem.of("JSPNPM_LINK_FAILED", "Windows could not create a junction: " + output)
                        .hint("Put the workspace on a local NTFS drive, or set nodeLinker to hoisted.")
                        .failure();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while creating junctions");
        } finally {
            FileChanges.delete(file);
        }
    }
}
