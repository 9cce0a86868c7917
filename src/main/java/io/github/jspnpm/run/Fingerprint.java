package io.github.jspnpm.run;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that a task's result depends on, part by part, so that a miss can name what changed. */
final class Fingerprint {
    private static final String FILE = "file ";
    private static final int NAMED = 3;

    private final Map<String, String> parts;

    /** @param facts by the words that name each in a sentence */
    Fingerprint(Map<String, String> facts, Map<String, String> files) {
        parts = new LinkedHashMap<>(facts);
        for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
            parts.put(FILE + file.getKey(), file.getValue());
        }
    }

    Map<String, String> parts() {
        return parts;
    }

    String key() throws IOException {
        return Tables.digest(parts);
    }

    /** The parts that differ from an earlier fingerprint's, those that only one of the two has included. */
    List<String> changesSince(Map<String, String> earlier) {
        Set<String> all = new LinkedHashSet<>(parts.keySet());
        all.addAll(earlier.keySet());
        List<String> changed = new ArrayList<>();
        for (String part : all) {
            if (!Objects.equals(parts.get(part), earlier.get(part))) {
                changed.add(part);
            }
        }
        return changed;
    }

    /** The absolute path that a part stands for, or null if it is no file. */
    static @Nullable String fileOf(String part) {
        return part.startsWith(FILE) ? part.substring(FILE.length()) : null;
    }

    /** The first few parts by name, and how many more there are. */
    static String describe(List<String> parts, Workspace workspace) {
        List<String> names = new ArrayList<>();
        for (String part : parts.subList(0, Math.min(NAMED, parts.size()))) {
            String file = fileOf(part);
            names.add(file == null ? part : workspace.label(FileNames.resolve(workspace.root(), file)));
        }
        if (parts.size() > NAMED) {
            names.add((parts.size() - NAMED) + " more");
        }
        String last = names.remove(names.size() - 1);
        return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
    }
}
