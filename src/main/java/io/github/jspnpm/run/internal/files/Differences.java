package io.github.jspnpm.run.internal.files;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares two looks at the same files. */
public final class Differences {
    private Differences() {}

    /** The keys whose values differ, those that only one side has included: first those of {@code now}. */
    public static <T> Set<String> between(Map<String, T> now, Map<String, T> earlier) {
        Set<String> differing = new LinkedHashSet<>();
        for (Map.Entry<String, T> entry : now.entrySet()) {
            if (!entry.getValue().equals(earlier.get(entry.getKey()))) {
                differing.add(entry.getKey());
            }
        }
        for (String key : earlier.keySet()) {
            if (!now.containsKey(key)) {
                differing.add(key);
            }
        }
        return differing;
    }

    /** The files and links that were written, added or deleted. Folders are passed over. */
    public static Set<String> ofFiles(Map<String, FileStamp> now, Map<String, FileStamp> earlier) {
        Set<String> files = new LinkedHashSet<>();
        for (String path : between(now, earlier)) {
            if (isFile(now.get(path)) || isFile(earlier.get(path))) {
                files.add(path);
            }
        }
        return files;
    }

    private static boolean isFile(@Nullable FileStamp stamp) {
        return stamp != null && !stamp.isFolder();
    }
}
