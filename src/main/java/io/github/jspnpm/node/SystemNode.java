package io.github.jspnpm.node;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.script.Probe;
import io.github.jspnpm.script.SearchPath;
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

    private final Settings settings;
    private final Events events;

    SystemNode(Settings settings, Events events) {
        this.settings = settings;
        this.events = events;
    }

    /**
     * Null when there is none, or none that works.
     *
     * @param trustHeaders whether the version in the installation's C headers will do, so that no process starts
     */
    @Nullable
    NodeRuntime find(boolean trustHeaders) throws IOException {
        Host host = settings.host();
        Path executable = new SearchPath(host.environment(), host.isWindows()).find("node", settings.root());
        if (executable == null) {
            return null;
        }
        Path real = executable.toRealPath();
        Version version = trustHeaders ? inHeaders(real) : null;
        if (version == null) {
            version = remembered(executable, real);
        }
        return version == null ? null : new NodeRuntime(executable, version, false);
    }

    /** The answer of a version manager's stand-in depends on the folder and on its own settings, so it is not kept. */
    private @Nullable Version remembered(Path executable, Path real) throws IOException {
        BasicFileAttributes file = Files.readAttributes(real, BasicFileAttributes.class);
        boolean genuine = file.size() > 30_000_000 && FileNames.name(real).startsWith("node");
        String stamp = FileNames.text(real) + " " + file.size() + " "
                + file.lastModifiedTime().toMillis() + " " + file.fileKey();
        Notes notes = new Notes(settings);
        Version version = genuine ? notes.read(stamp) : null;
        if (version == null) {
            version = ask(executable);
            if (genuine && version != null) {
                notes.write(stamp, version);
            }
        }
        return version;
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
