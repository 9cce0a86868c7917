package io.github.jspnpm.node;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.script.Probe;
import io.github.jspnpm.script.internal.process.PathVariable;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The Node on the user's PATH. */
final class SystemNode {

    private static final long SMALLEST_NODE_BYTES = 30_000_000;

    /** Prints the system, the processor and on Linux the C library. */
    private static final String PLATFORM_QUESTION = "--eval=p=process;r=p.platform=='linux'?p.report:null;"
            + "if(r)r.excludeNetwork=true;"
            + "console.log(p.platform,p.arch,r?r.getReport().header.glibcVersionRuntime?'glibc':'musl':'none')";

    private final Settings settings;
    private final Events events;

    SystemNode(Settings settings, Events events) {
        this.settings = settings;
        this.events = events;
    }

    /** Null when there is none, or none that works. */
    @Nullable
    NodeRuntime find() throws IOException {
        Path executable = onPath();
        if (executable == null) {
            return null;
        }
        Notes notes = new Notes(settings);
        String stamp = stamp(executable.toRealPath());
        Version version = stamp == null ? null : notes.read(stamp);
        if (version == null) {
            version = ask(executable);
            if (stamp != null && version != null) {
                notes.write(stamp, version);
            }
        }
        return version == null ? null : new NodeRuntime(executable, version, false);
    }

    /** Its version as far as files tell it: the installation's C headers, or an earlier answer. */
    @Nullable
    Version withoutStarting() throws IOException {
        Path executable = onPath();
        if (executable == null) {
            return null;
        }
        Path real = executable.toRealPath();
        Version version = inHeaders(real);
        String stamp = version == null ? stamp(real) : null;
        return stamp == null ? version : new Notes(settings).read(stamp);
    }

    /** The JVM's platform when Node gives no answer. */
    Host platformOf(Path executable) throws IOException {
        Host host = settings.host();
        Notes notes = new Notes(settings);
        String stamp = stamp(executable.toRealPath());
        // A program for two processors starts as the one that its parent runs on.
        String question = "platform under " + host + " of " + stamp;
        String noted = stamp == null ? null : notes.readText(question);
        String answer = noted != null ? noted : Probe.answer(executable, PLATFORM_QUESTION, settings);
        String line = answer.substring(answer.lastIndexOf('\n') + 1);
        String[] words = line.split(" ");
        if (words.length != 3 || !words[0].equals(host.os())) {
            return host;
        } else if (stamp != null && noted == null) {
            notes.writeText(question, line);
        }
        return host.withPlatform(words[0], words[1], words[2].equals("none") ? "" : words[2]);
    }

    private @Nullable Path onPath() {
        Host host = settings.host();
        return new PathVariable(host.environment(), host.isWindows()).find("node", settings.root());
    }

    /**
     * What stays the same while the program does. Null for anything small enough to be a version manager's stand-in,
     * whose answer depends on the folder and on its own settings.
     */
    private static @Nullable String stamp(Path real) throws IOException {
        BasicFileAttributes file = Files.readAttributes(real, BasicFileAttributes.class);
        if (file.size() < SMALLEST_NODE_BYTES || !FileNames.name(real).startsWith("node")) {
            return null;
        }
        return FileNames.text(real) + " " + file.size() + " "
                + file.lastModifiedTime().toMillis() + " " + file.fileKey();
    }

    private @Nullable Version ask(Path executable) throws IOException {
        String answer = Probe.answer(executable, "--version", settings);
        Version version = Version.parse(answer.substring(answer.lastIndexOf('\n') + 1));
        if (version == null) {
            events.detail(FileNames.text(executable) + " gives no version, and is passed over: " + answer);
        }
        return version;
    }

    private static @Nullable Version inHeaders(Path real) throws IOException {
        Path header = real.resolveSibling("../include/node/node_version.h");
        if (!real.endsWith("bin/node") || !Files.isRegularFile(header)) {
            return null;
        }
        String text = new String(Files.readAllBytes(header), StandardCharsets.ISO_8859_1);
        StringJoiner version = new StringJoiner(".");
        for (String part : List.of("MAJOR", "MINOR", "PATCH")) {
            String definition = "#define NODE_".concat(part).concat("_VERSION ");
            int start = text.indexOf(definition);
            int end = text.indexOf('\n', start);
            version.add(
                    start < 0 || end < 0
                            ? "?"
                            : text.substring(start + definition.length(), end).strip());
        }
        return Version.parse(version.toString());
    }
}
