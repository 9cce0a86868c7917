package io.github.jspnpm.script.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Cuts what a script prints into lines, hands each on, and keeps the last ones for a failure's report. */
public final class ScriptOutput extends OutputStream {
    private static final int KEPT_LINES = 20;
    private static final int KEPT_LINE_LENGTH = 500;
    private static final int MAX_LINE_BYTES = 1 << 16;

    private final Consumer<String> receiver;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final Deque<String> last = new ArrayDeque<>();
    private boolean returned;

    public ScriptOutput(Consumer<String> receiver) {
        this.receiver = receiver;
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        for (int i = offset; i < offset + length; i++) {
            write(bytes[i]);
        }
    }

    /** A progress bar redraws its line after a carriage return; only what would stay on a screen is kept. */
    @Override
    public synchronized void write(int b) {
        if (b == '\n') {
            endLine();
        } else if (b != '\r') {
            if (returned) {
                line.reset();
            } else if (line.size() >= MAX_LINE_BYTES && ((b & 0xC0) != 0x80 || line.size() > MAX_LINE_BYTES + 3)) {
                endLine();
            }
            line.write(b);
        }
        returned = b == '\r';
    }

    @Override
    public synchronized void close() {
        if (line.size() > 0) {
            endLine();
        }
    }

    public synchronized List<String> lastLines() {
        return List.copyOf(last);
    }

    private void endLine() {
        String text = withoutCursorMoves(line.toString(UTF_8));
        line.reset();
        receiver.accept(text);
        if (!text.isBlank()) {
            last.addLast(text.length() > KEPT_LINE_LENGTH ? text.substring(0, KEPT_LINE_LENGTH) + "..." : text);
            if (last.size() > KEPT_LINES) {
                last.removeFirst();
            }
        }
    }

    /** Colours stay. Clearing the screen or moving the cursor would wipe other projects' lines out of the log. */
    private static String withoutCursorMoves(String text) {
        StringBuilder kept = new StringBuilder();
        int from = 0;
        for (int at = text.indexOf('\033'); at >= 0; at = text.indexOf('\033', from)) {
            int end = at + 1;
            if (text.startsWith("[", end)) {
                end++;
                while (end < text.length() && text.charAt(end) < '@') {
                    end++;
                }
            }
            boolean moves = text.startsWith("[", at + 1) ? !text.startsWith("m", end) : text.startsWith("c", end);
            end = Math.min(text.length(), end + 1);
            kept.append(text, from, moves ? at : end);
            from = end;
        }
        return from == 0 ? text : kept.append(text, from, text.length()).toString();
    }
}
