package io.github.jspnpm.document;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * One of the user's files, changed in memory and then written in the encoding that it had. What somebody else writes to
 * it meanwhile is never overwritten. A file that is not there counts as empty, and is made only if it gets content.
 */
public final class EditableFile {
    private final Path file;
    private final String label;
    private final boolean existed;
    private final byte[] original;
    private final String originalText;
    private EditableDocument document;
    private String savedText;
    /** What the file holds, unless somebody else has changed it. */
    private byte[] savedBytes;

    /** @param label the file's name as it is shown in an error; its ending decides the syntax */
    public EditableFile(Path file, String label) throws IOException {
        this.existed = Files.exists(file, NOFOLLOW_LINKS);
        // Writing replaces a link, so write to the file behind it.
        this.file = existed ? file.toRealPath() : file;
        this.original = existed ? TextFiles.readBytes(file, label) : new byte[0];
        this.originalText = TextFiles.decode(original, label);
        this.label = label;
        this.savedText = originalText;
        this.savedBytes = original;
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

    /**
     * Writes the file, if it changed since it was read or last saved.
     *
     * @throws JspnpmException when somebody else has changed it since then
     */
    public void save() throws IOException {
        if (document.text().equals(savedText)) {
            return;
        }
        if (!isAsSaved()) {
            throw Problem.of("JSPNPM_EDITED_MEANWHILE", "The file was changed while the goal ran")
                    .at(new Location(label, 0))
                    .hint("That change is kept. Run the goal again.")
                    .failure();
        }
        byte[] bytes = TextFiles.encodeLike(original, document.text());
        AtomicFiles.write(file, bytes);
        savedBytes = bytes;
        savedText = document.text();
    }

    private boolean isAsSaved() throws IOException {
        return Files.exists(file)
                ? Arrays.equals(savedBytes, Files.readAllBytes(file))
                : !existed && savedBytes.length == 0;
    }

    /**
     * Undoes {@link #save}, and keeps what somebody else has changed since. A file that was deleted stays so.
     *
     * @throws JspnpmException when such a change has left the file unreadable, in which case it stays as it is
     */
    public void restore() throws IOException {
        if (!savedText.equals(originalText) && Files.exists(file)) {
            byte[] current = Files.readAllBytes(file);
            byte[] restored = Arrays.equals(savedBytes, current) ? original : withoutOwnEdits(current);
            if (!existed && restored.length == 0) {
                Files.delete(file);
            } else if (!Arrays.equals(restored, current)) {
                AtomicFiles.write(file, restored);
            }
        }
        savedBytes = original;
        savedText = originalText;
    }

    private byte[] withoutOwnEdits(byte[] current) {
        EditableDocument reverted = EditReversal.apply(
                new EditableDocument(originalText, label).tree(),
                new EditableDocument(savedText, label).tree(),
                new EditableDocument(TextFiles.decode(current, label), label));
        return TextFiles.encodeLike(current, reverted.text());
    }

    /** As {@link #restore}, for a goal that has failed already: what hinders it is returned as a warning. */
    public Optional<Problem> tryRestore() {
        try {
            restore();
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(notRestored(IoFaults.describe(e)));
        } catch (JspnpmException e) {
            return Optional.of(notRestored(e.problems().get(0).message()));
        }
    }

    private Problem notRestored(String reason) {
        return Problem.of("JSPNPM_NOT_RESTORED", "The goal's change to this file cannot be taken back: " + reason)
                .at(new Location(label, 0))
                .hint("Compare the file with version control, and undo the change by hand.");
    }
}
