package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;

/**
 * What a run has left, by absolute path with {@link FileStates states}.
 *
 * @param outputs all that the declared outputs match
 * @param byProducts what the script also wrote where nothing is an input, as under {@code target}. They are not
 *     stored, so the result serves only while they are there.
 * @param empties whether the script was seen to delete what earlier runs had left
 */
record TaskResult(Map<String, String> outputs, Map<String, String> byProducts, boolean empties) {
    static final TaskResult NONE = new TaskResult(Map.of(), Map.of(), false);

    static TaskResult read(InputStream in) throws IOException {
        return new TaskResult(Tables.read(in), Tables.read(in), Tables.read(in).containsKey("empties"));
    }

    void write(OutputStream out) throws IOException {
        Tables.write(out, outputs);
        Tables.write(out, byProducts);
        Tables.write(out, empties ? Map.of("empties", "") : Map.of());
    }
}
