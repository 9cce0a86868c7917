package io.github.jspnpm.link.internal.disk;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How this system links one folder to another. */
public sealed interface LinkKind permits SymbolicLinks, Junctions {
    static LinkKind ofThisSystem() {
        return File.separatorChar == '/' ? new SymbolicLinks() : new Junctions(Junctions::runBatchFile);
    }

    /** What {@link #read} gives for a link from this folder to this target. Both are absolute. */
    String text(String folder, String target);

    /** The link's text, or null when the path is no link. */
    @Nullable
    String read(Path link) throws IOException;

    /** Creates the link, at the latest in {@link #flush}. Nothing may be in its place. Thread-safe. */
    void create(Path link, String text) throws IOException;

    void flush() throws IOException;
}
