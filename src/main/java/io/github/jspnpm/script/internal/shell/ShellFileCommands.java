package io.github.jspnpm.script.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.script.internal.process.Job;
import io.github.jspnpm.script.internal.process.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;

/** Stands in for {@code rm}, {@code mkdir}, {@code cp}, {@code mv}, {@code cat} and {@code sleep} where a system has none. */
final class ShellFileCommands {
    private static final Map<String, String> OPTIONS =
            Map.of("rm", "rRf", "mkdir", "p", "cp", "rRf", "mv", "f", "cat", "", "sleep", "");

    private final ShellState state;
    private final Streams streams;
    private final List<String> operands = new ArrayList<>();
    private String flags = "";

    ShellFileCommands(ShellState state, Streams streams) {
        this.state = state;
        this.streams = streams;
    }

    /** The exit status, or nothing for another command. */
    OptionalInt run(String name, List<String> arguments) throws IOException {
        String known = OPTIONS.get(name);
        if (known == null) {
            return OptionalInt.empty();
        }
        try {
            read(arguments, known);
            switch (name) {
                case "rm" -> remove();
                case "mkdir" -> makeFolders();
                case "cat" -> concatenate();
                case "sleep" -> sleep();
                default -> transfer(name.equals("mv"));
            }
            return OptionalInt.of(0);
        } catch (FileSystemException | IllegalArgumentException e) {
            String reason = e instanceof NoSuchFileException ? "no such file: " + e.getMessage() : e.getMessage();
            streams.err().write((name + ": " + reason + "\n").getBytes(UTF_8));
            return OptionalInt.of(1);
        }
    }

    private void read(List<String> arguments, String known) {
        boolean options = true;
        for (String argument : arguments) {
            if (options && argument.equals("--")) {
                options = false;
            } else if (options && argument.startsWith("-") && argument.length() > 1) {
                require(argument.chars().skip(1).allMatch(c -> known.indexOf(c) >= 0), "unknown option " + argument);
                flags += argument.toLowerCase(Locale.ROOT);
            } else {
                require(!argument.isEmpty(), "a name is empty");
                operands.add(argument);
            }
        }
    }

    private void remove() throws IOException {
        for (String operand : operands) {
            if (flags.contains("f") && operand.contains("*") && state.isWindows()) {
                continue;
            }
            Path path = state.resolve(operand);
            BasicFileAttributes attributes = FileTrees.attributes(path);
            require(attributes != null || flags.contains("f"), "no such file: " + operand);
            require(!FileTrees.isRealFolder(attributes) || flags.contains("r"), operand + " is a folder");
            require(!state.directory().startsWith(path.normalize()), operand + " holds the current folder");
            FileTrees.delete(path);
        }
    }

    private void makeFolders() throws IOException {
        for (String operand : operands) {
            if (flags.contains("p")) {
                Files.createDirectories(state.resolve(operand));
            } else {
                Files.createDirectory(state.resolve(operand));
            }
        }
    }

    private void concatenate() throws IOException {
        InputStream in = streams.in();
        if (operands.isEmpty() && in != null) {
            in.transferTo(streams.out());
        }
        for (String operand : operands) {
            Files.copy(state.resolve(operand), streams.out());
        }
    }

    private void sleep() throws InterruptedIOException {
        require(operands.size() == 1, "give the seconds");
        try {
            Thread.sleep((long) (Double.parseDouble(operands.get(0)) * 1000));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Job.cancellation();
        }
    }

    private void transfer(boolean move) throws IOException {
        require(operands.size() > 1, "give a source and a target");
        Path target = state.resolve(operands.get(operands.size() - 1));
        boolean into = Files.isDirectory(target);
        require(into || operands.size() == 2, "the target of several files must be a folder");
        for (String operand : operands.subList(0, operands.size() - 1)) {
            Path from = state.resolve(operand);
            Path to = (into ? target.resolve(requireNonNullElse(from.getFileName(), from)) : target).normalize();
            require(!to.startsWith(from.normalize()), operand + " cannot go into itself");
            if (move) {
                Files.move(from, to, StandardCopyOption.REPLACE_EXISTING);
            } else {
                require(!Files.isDirectory(from) || flags.contains("r"), operand + " is a folder");
                copy(from, to);
            }
        }
    }

    /** A link that is named is followed; those inside a folder are copied as links. */
    private static void copy(Path from, Path to) throws IOException {
        if (!Files.isDirectory(from)) {
            Files.copy(from, to, StandardCopyOption.REPLACE_EXISTING);
            return;
        }
        Files.createDirectories(to);
        for (Path entry : FileTrees.list(from)) {
            Path target = to.resolve(from.relativize(entry));
            if (FileTrees.isRealFolder(FileTrees.attributes(entry))) {
                copy(entry, target);
            } else {
                Files.copy(entry, target, StandardCopyOption.REPLACE_EXISTING, NOFOLLOW_LINKS);
            }
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
