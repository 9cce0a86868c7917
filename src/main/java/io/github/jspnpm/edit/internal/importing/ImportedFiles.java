package io.github.jspnpm.edit.internal.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.EditableDocument;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes the files of an import, and remembers what they held, so that a failure can leave them as they were. */
final class ImportedFiles {
    private final Path root;

    /** Empty where there was no file. */
    private final Map<Path, Optional<byte[]>> originals = new LinkedHashMap<>();

    private final Map<Path, byte[]> written = new HashMap<>();
    private boolean restored;

    ImportedFiles(Path root) {
        this.root = root;
    }

    /** Empty for a missing file. */
    String text(String label) throws IOException {
        return requireNonNullElse(TextFiles.readIfPresent(FileNames.resolve(root, label), label), "");
    }

    EditableDocument document(String label) throws IOException {
        return new EditableDocument(text(label), label);
    }

    /** Returns whether the file changed. */
    boolean edit(String label, UnaryOperator<EditableDocument> change) throws IOException {
        EditableDocument before = document(label);
        String after = change.apply(before).text();
        if (!after.equals(before.text())) {
            writeText(label, after);
        }
        return !after.equals(before.text());
    }

    /** In the encoding that the file has. */
    void writeText(String label, String text) throws IOException {
        write(label, TextFiles.encodeLike(read(FileNames.resolve(root, label)).orElse(new byte[0]), text));
    }

    /**
     * Replaces a file, and keeps what it held in a copy beside it.
     *
     * @return the label of that copy; null when nothing was replaced
     */
    @Nullable
    String replace(String label, String text) throws IOException {
        if (text(label).replace("\r\n", "\n").equals(text)) {
            return null;
        }
        Optional<byte[]> before = read(FileNames.resolve(root, label));
        String copy = null;
        if (before.isPresent()) {
            copy = label + ".before-import";
            for (int number = 2; Files.exists(FileNames.resolve(root, copy)); number++) {
                copy = label + ".before-import-" + number;
            }
            write(copy, before.get());
        }
        write(label, text.getBytes(UTF_8));
        return copy;
    }

    /** Takes the writes back, last first. A file that somebody else has changed since is left alone, with a warning. */
    synchronized void restore(Events events) {
        restored = true;
        List<Path> files = new ArrayList<>(originals.keySet());
        Collections.reverse(files);
        for (Path file : files) {
            try {
                restore(file, requireNonNull(originals.remove(file)));
            } catch (IOException e) {
                events.warn(Problem.of(
                                "JSPNPM_NOT_RESTORED",
                                "The import's change to this file cannot be taken back: " + IoFaults.describe(e))
                        .at(new Location(FileNames.relative(root, file), 0))
                        .hint("Compare the file with version control, and undo the change by hand."));
            }
        }
    }

    private void restore(Path file, Optional<byte[]> original) throws IOException {
        if (!Arrays.equals(read(file).orElse(null), written.get(file))) {
            throw new IOException("it was changed meanwhile");
        } else if (original.isPresent()) {
            AtomicFiles.write(file, original.get());
        } else {
            FileChanges.delete(file);
        }
    }

    private synchronized void write(String label, byte[] bytes) throws IOException {
        if (restored) {
            throw new InterruptedIOException("The build is being stopped");
        }
        Path named = FileNames.resolve(root, label);
        // Writing replaces a link, so write to the file behind it.
        Path file = Files.exists(named) ? named.toRealPath() : named;
        Optional<byte[]> before = read(file);
        AtomicFiles.write(file, bytes);
        originals.putIfAbsent(file, before);
        written.put(file, bytes);
    }

    private static Optional<byte[]> read(Path file) throws IOException {
        return Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
    }
}
