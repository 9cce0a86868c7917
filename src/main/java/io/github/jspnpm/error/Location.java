package io.github.jspnpm.error;

/**
 * A place in one of the user's files.
 *
 * @param file the path as it is shown: relative to the workspace where the file is inside it
 * @param line counted from 1, or 0 when the whole file is meant
 */
public record Location(String file, int line) {
    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
