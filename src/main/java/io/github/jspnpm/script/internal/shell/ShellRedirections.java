package io.github.jspnpm.script.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.script.internal.process.Streams;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The streams of one command after its redirections, with the files that were opened for them. */
final class ShellRedirections implements Closeable {
    private static final String NOWHERE = "/dev/null";

    private final ShellState state;
    private final List<Closeable> opened = new ArrayList<>();
    private Streams streams;

    ShellRedirections(ShellState state, Streams streams) {
        this.state = state;
        this.streams = streams;
    }

    Streams streams() {
        return streams;
    }

    void apply(int descriptor, String operator, String target) throws IOException {
        if (descriptor == 0) {
            streams = new Streams(input(operator, target), streams.out(), streams.err());
        } else if (descriptor == 1) {
            streams = new Streams(streams.in(), output(operator, target), streams.err());
        } else {
            streams = new Streams(streams.in(), streams.out(), output(operator, target));
        }
    }

    @Override
    public void close() throws IOException {
        for (Closeable file : opened) {
            file.close();
        }
    }

    private @Nullable InputStream input(String operator, String target) throws IOException {
        if (operator.equals("<<<")) {
            return new ByteArrayInputStream((target + "\n").getBytes(UTF_8));
        }
        return target.equals(NOWHERE) ? null : keep(Files.newInputStream(state.resolve(target)));
    }

    private OutputStream output(String operator, String target) throws IOException {
        return switch (operator.equals(">&") ? "/dev/fd/" + target : target) {
            case "/dev/fd/1", "/dev/stdout" -> streams.out();
            case "/dev/fd/2", "/dev/stderr" -> streams.err();
            case "/dev/fd/-", NOWHERE -> OutputStream.nullOutputStream();
            default ->
                keep(Files.newOutputStream(
                        state.resolve(target),
                        StandardOpenOption.CREATE,
                        operator.equals(">>") ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING));
        };
    }

    private <T extends Closeable> T keep(T file) {
        opened.add(file);
        return file;
    }
}
