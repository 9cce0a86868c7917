package io.github.jspnpm.node.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.script.internal.process.ScriptOutput;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Tells the answers in a hook process's output from what the hooks print. An answer follows a mark, and ends its line. */
final class HookOutput extends OutputStream {
    private final String mark;
    private final Consumer<String> answers;
    private final ScriptOutput printed;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    HookOutput(String mark, Consumer<String> answers, Consumer<String> printedLines) {
        this.mark = mark;
        this.answers = answers;
        this.printed = new ScriptOutput(printedLines);
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        int start = offset;
        for (int i = offset; i < offset + length; i++) {
            if (bytes[i] == '\n') {
                line.write(bytes, start, i - start);
                endLine();
                start = i + 1;
            }
        }
        line.write(bytes, start, offset + length - start);
    }

    /** An answer that was cut short is dropped. */
    @Override
    public synchronized void close() {
        String rest = line.toString(UTF_8);
        line.reset();
        if (!rest.isEmpty() && !rest.contains(mark)) {
            print(rest);
        }
    }

    private void endLine() {
        String text = line.toString(UTF_8);
        line.reset();
        int at = text.indexOf(mark);
        if (at != 0) {
            print(at < 0 ? text : text.substring(0, at));
        }
        if (at >= 0) {
            answers.accept(text.substring(at + mark.length()));
        }
    }

    private void print(String text) {
        byte[] bytes = (text + '\n').getBytes(UTF_8);
        printed.write(bytes, 0, bytes.length);
    }
}
