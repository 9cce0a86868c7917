package io.github.jspnpm.run.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Is told where a look at the disk goes, so that it can tell later whether the answer still holds. */
interface Witness {
    /** Before something is looked for at a path. */
    void looksAt(Path path) throws IOException;

    /**
     * Lists a folder.
     *
     * @param text its path with slashes
     * @param skipped gets the names of the entries that are passed over
     */
    Listing list(Path folder, String text, Set<String> skipped) throws IOException;

    /** Takes a look that may use what earlier ones found, unless a task has written there since. */
    <T> T atOnce(Survey.Look<T> look) throws IOException;

    /**
     * For a symbolic or hard link, whose content can change with no trace in the folder.
     *
     * @param behind the stamp of what it leads to; null if that is missing
     */
    void sawLink(Path path, @Nullable FileStamp behind);
}
