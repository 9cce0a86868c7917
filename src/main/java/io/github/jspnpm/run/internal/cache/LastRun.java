package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.run.internal.files.Tables;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;

/**
 * The last time that a task ran or was restored in this checkout.
 *
 * @param key the inputs for which the result is right, or nothing when that is not known
 * @param inputs the {@link Fingerprint#parts parts} that it began with
 * @param made the outputs that this run or an earlier one is known to have made, with their states. Only these may be
 *     replaced or deleted.
 * @param leftovers those that the script touches, but that seem to come from a source that is gone
 */
record LastRun(
        String key,
        Map<String, String> inputs,
        TaskResult result,
        Map<String, String> made,
        Map<String, String> leftovers) {
    private static final LastRun NEVER = new LastRun("", Map.of(), TaskResult.NONE, Map.of(), Map.of());

    /** A missing or damaged record reads as that of a task that never ran. */
    static LastRun load(Path file) {
        try (InputStream in = new BufferedInputStream(PlainFiles.open(file))) {
            return new LastRun(
                    Tables.read(in).getOrDefault("key", ""),
                    Tables.read(in),
                    TaskResult.read(in),
                    Tables.read(in),
                    Tables.read(in));
        } catch (IOException e) {
            return NEVER;
        }
    }

    void save(Path file) throws IOException {
        AtomicFiles.write(file, out -> {
            Tables.write(out, Map.of("key", key));
            Tables.write(out, inputs);
            result.write(out);
            Tables.write(out, made);
            Tables.write(out, leftovers);
        });
    }

    boolean hasMade(String path, String state) {
        return state.equals(made.get(path));
    }
}
