package io.github.jspnpm.node;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Versions and platforms that were found out or chosen once, by what they answer. Losing one only means asking again. */
final class Notes {
    private final Path folder;

    Notes(Settings settings) {
        this.folder = StoreSettings.cacheDir(settings).resolve("tool-versions-v1");
    }

    @Nullable
    Version read(String question) {
        String text = readText(question);
        return text == null ? null : Version.parse(text);
    }

    @Nullable
    String readText(String question) {
        try {
            String note = Files.readString(file(question));
            return note.endsWith("\n" + question) ? note.substring(0, note.indexOf('\n')) : null;
        } catch (IOException missing) {
            return null;
        }
    }

    void write(String question, Version answer) {
        writeText(question, answer.toString());
    }

    /** @param answer one line */
    void writeText(String question, String answer) {
        try {
            AtomicFiles.write(file(question), answer + "\n" + question);
        } catch (IOException ignored) {
            // A cache that cannot be written must not fail the build.
        }
    }

    private Path file(String question) {
        return folder.resolve(Integer.toHexString(question.hashCode()));
    }
}
