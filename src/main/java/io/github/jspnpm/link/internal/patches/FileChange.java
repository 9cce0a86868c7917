package io.github.jspnpm.link.internal.patches;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a patch does to one file. Text holds one character for each byte, so no encoding is assumed.
 *
 * @param from null for a new file
 * @param to null for a file that is deleted
 * @param keepsSource whether a file with another {@code from} is copied, and not renamed
 * @param executable null when the mode stays
 * @param binary the lines of Git's encoding of the new content; empty for a text file
 */
record FileChange(
        @Nullable String from,
        @Nullable String to,
        boolean keepsSource,
        @Nullable Boolean executable,
        List<Hunk> hunks,
        List<String> binary) {}
