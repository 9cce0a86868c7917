package io.github.jspnpm.install.internal.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * How far a package's build got. The mark lies among the package's files, so it goes when they are written afresh.
 */
enum BuildMark {
    /** The files are as the store has them. */
    NONE,
    /** Scripts began and did not all succeed, so the files may be anything. */
    STARTED,
    BUILT;

    private static final String FILE = ".jspnpm-build";
    private static final String FORMAT = "1 ";

    /** A mark of another format counts as unfinished, which leads to a clean build. */
    static BuildMark in(Path folder) throws IOException {
        try {
            return new String(Files.readAllBytes(folder.resolve(FILE)), UTF_8).equals(BUILT.text()) ? BUILT : STARTED;
        } catch (NoSuchFileException e) {
            return NONE;
        }
    }

    void putIn(Path folder) throws IOException {
        if (this == NONE) {
            FileChanges.delete(folder.resolve(FILE));
        } else {
            AtomicFiles.write(folder.resolve(FILE), text());
        }
    }

    private String text() {
        return FORMAT + name() + "\n";
    }
}
