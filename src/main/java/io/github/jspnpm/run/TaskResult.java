package io.github.jspnpm.run;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The files under a task's outputs after a run, with their {@link FileStates states}.
 *
 * @param written those that the task wrote, which the cache may replace, delete and restore
 * @param found those that were there before and that it left alone. They may be somebody's sources, so the cache only
 *     checks them.
 */
record TaskResult(Map<String, String> written, Map<String, String> found) {
    static final TaskResult NONE = new TaskResult(Map.of(), Map.of());

    /** Notes the files that no earlier run accounts for, before a script starts. */
    static final class Watch {
        private final Path anchor;
        private final Map<String, String> strangers = new HashMap<>();

        /** @param anchor any absolute path */
        Watch(Path anchor, Map<String, String> present, TaskResult last) throws IOException {
            this.anchor = anchor;
            for (Map.Entry<String, String> file : present.entrySet()) {
                if (!file.getValue().equals(last.written().get(file.getKey()))) {
                    strangers.put(file.getKey(), stamp(file));
                }
            }
        }

        TaskResult resultFrom(Map<String, String> present) throws IOException {
            TaskResult result = new TaskResult(new TreeMap<>(), new TreeMap<>());
            for (Map.Entry<String, String> file : present.entrySet()) {
                String before = strangers.get(file.getKey());
                boolean untouched = before != null && before.equals(stamp(file));
                (untouched ? result.found() : result.written()).put(file.getKey(), file.getValue());
            }
            return result;
        }

        private String stamp(Map.Entry<String, String> file) throws IOException {
            return file.getValue() + " "
                    + Files.getLastModifiedTime(FileNames.resolve(anchor, file.getKey()), NOFOLLOW_LINKS);
        }
    }

    static TaskResult read(InputStream in) throws IOException {
        return new TaskResult(Tables.read(in), Tables.read(in));
    }

    void write(OutputStream out) throws IOException {
        Tables.write(out, written);
        Tables.write(out, found);
    }

    /** Whether exactly these files are there. */
    boolean is(Map<String, String> present) {
        return present.size() == written.size() + found.size()
                && present.entrySet().containsAll(written.entrySet())
                && present.entrySet().containsAll(found.entrySet());
    }

    /** A file that stands in the way of restoring this result over the last one, or null. */
    @Nullable
    String obstacle(Map<String, String> present, TaskResult last) {
        for (Map.Entry<String, String> file : found.entrySet()) {
            if (!file.getValue().equals(present.get(file.getKey()))) {
                return file.getKey();
            }
        }
        for (Map.Entry<String, String> file : present.entrySet()) {
            String path = file.getKey();
            String state = file.getValue();
            if (!found.containsKey(path)
                    && !state.equals(written.get(path))
                    && !state.equals(last.written().get(path))) {
                return path;
            }
        }
        return null;
    }
}
