package io.github.jspnpm.lockfile;

import org.jspecify.annotations.Nullable;

/** Passes a lockfile from one reader to the next, which gets it only if the file still has the same text. */
public final class ParsedLockfile {
    private String text = "";
    private @Nullable Lockfile lockfile;

    /** Parses a text, and keeps the result in place of any earlier one. */
    public synchronized Lockfile keep(String fileText, String label) {
        Lockfile result = take(fileText, label);
        text = fileText;
        lockfile = result;
        return result;
    }

    /** Parses a text unless that was done. It keeps nothing, since a large lockfile takes much of the heap. */
    public synchronized Lockfile take(String fileText, String label) {
        Lockfile kept = fileText.equals(text) ? lockfile : null;
        text = "";
        lockfile = null;
        return kept != null ? kept : LockfileReader.parse(fileText, label);
    }
}
