package io.github.jspnpm.run.internal.files;

import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How files are written in a key: by their paths from the workspace's folder, with no trace of the checkout's place.
 *
 * @param portable whether a mode says no more than that the owner may run the file, since the other bits follow each
 *     machine's umask
 */
public record KeyForm(CheckoutPaths paths, boolean portable) {
    /** A {@link FileStates state} as it counts. */
    public String of(String state) {
        if (FileStates.isLink(state)) {
            return withoutPath(state, 1);
        } else if (!FileStates.isFile(state)) {
            return state;
        }
        String plain = withoutPath(state, FileStates.DIGEST_END);
        if (!portable) {
            return plain;
        }
        boolean runs = FileStamp.UNIX && (FileStates.modeIn(state) & 0100) != 0;
        return (runs ? "f755" : "f644") + FileStates.contentIn(plain);
    }

    /** Stands for the paths, contents and modes of files, given by absolute path. */
    public String digest(SortedMap<String, String> states) throws IOException {
        // The files outside the workspace sort before or after the others, by where the checkout lies.
        SortedMap<String, String> rows = new TreeMap<>();
        for (Map.Entry<String, String> file : states.entrySet()) {
            rows.put(paths.relative(file.getKey()), of(file.getValue()));
        }
        return Tables.digest(rows);
    }

    /** @param start of the link's target, which a file has too when it is seen through a link */
    private String withoutPath(String state, int start) {
        return state.length() == start ? state : state.substring(0, start) + paths.without(state.substring(start));
    }
}
