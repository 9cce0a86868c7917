package io.github.jspnpm.document;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** One of the user's files, changed in memory and then written in the encoding that it had. */
public final class EditableFile {
    private final Path file;
    private final byte[] original;
    private final String originalText;
    private EditableDocument document;
    private String savedText;

    /** @param label the file's name as it is shown in an error; its ending decides the syntax */
    public EditableFile(Path file, String label) throws IOException {
        // Writing replaces a link, so write to the file behind it.
        this.file = file.toRealPath();
        this.original = TextFiles.readBytes(file, label);
        this.originalText = TextFiles.decode(original, label);
        this.savedText = originalText;
        this.document = new EditableDocument(originalText, label);
    }

    public EditableDocument document() {
        return document;
    }

    public void edit(UnaryOperator<EditableDocument> change) {
        document = change.apply(document);
    }

    public boolean isChanged() {
        return !document.text().equals(originalText);
    }

    /** Writes the file, if it changed since it was read or last saved. */
    public void save() throws IOException {
        if (!document.text().equals(savedText)) {
            AtomicFiles.write(file, TextFiles.encodeLike(original, document.text()));
            savedText = document.text();
        }
    }

    /** Undoes {@link #save}. */
    public void restore() throws IOException {
        if (!Arrays.equals(original, Files.readAllBytes(file))) {
            AtomicFiles.write(file, original);
        }
        savedText = originalText;
    }
}
