package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.fs.Digests;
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
    private static final int ROW_LENGTH = 128;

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
    public String digest(SortedMap<String, String> states) {
        // The files outside the workspace sort before or after the others, by where the checkout lies.
        SortedMap<String, String> outside = new TreeMap<>();
        StringBuilder text = new StringBuilder(states.size() * ROW_LENGTH);
        for (Map.Entry<String, String> file : states.entrySet()) {
            if (paths.isInWorkspace(file.getKey())) {
                addRow(text, paths.relative(file.getKey()), file.getValue());
            } else {
                outside.put(paths.relative(file.getKey()), file.getValue());
            }
        }
        for (Map.Entry<String, String> file : outside.entrySet()) {
            addRow(text, file.getKey(), file.getValue());
        }
        return Digests.sha256Hex(text.toString());
    }

    private void addRow(StringBuilder text, String path, String state) {
        String counted = of(state);
        text.append(path).append('\0').append(counted.length()).append(counted);
    }

    /** @param start of the link's target, which a file has too when it is seen through a link */
    private String withoutPath(String state, int start) {
        return state.length() == start ? state : state.substring(0, start) + paths.without(state.substring(start));
    }
}
