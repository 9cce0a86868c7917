package io.github.jspnpm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.config.Options;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A workspace in a temporary folder, with a home, a store and an environment of its own. */
public final class TestWorkspace {
    private final Path scratch;
    private final Path root;
    private final Map<String, Node> options = new LinkedHashMap<>();
    private final Map<String, String> environment = new HashMap<>();
    private final RecordedEvents events = new RecordedEvents();
    private UnaryOperator<Host> platform = host -> host;
    private MavenSettings maven = MavenSettings.NONE;

    /** Starts with {@code packages/*} as the only pattern, and no project. */
    public TestWorkspace(Path temporary) {
        this(temporary, "workspace");
    }

    public TestWorkspace(Path temporary, String folderName) {
        try {
            scratch = Files.createDirectories(temporary).toRealPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        root = FileNames.resolve(scratch, folderName);
        environment.put("PATH", System.getenv("PATH"));
        settings("");
    }

    /** Writes {@code pnpm-workspace.yaml} with these lines after the {@code packages/*} pattern. */
    public TestWorkspace settings(String yaml) {
        return file(Workspace.FILE, "packages:\n  - packages/*\n" + yaml);
    }

    /** Writes the {@code package.json} of a folder from JSON5, with one key on each line. */
    public TestWorkspace project(String folder, String json5) {
        return file(folder + "/package.json", Json.write(Json.parseJson5(json5, folder), "  ") + "\n");
    }

    public TestWorkspace file(String path, String text) {
        return file(path, text.getBytes(UTF_8));
    }

    public TestWorkspace file(String path, byte[] content) {
        try {
            FileTrees.createParent(path(path));
            Files.write(path(path), content);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@code -Djspnpm.NAME=VALUE} does. */
    public TestWorkspace option(String name, Object value) {
        options.put(name, value instanceof Node node ? node : Scalar.of(value.toString()));
        return this;
    }

    public TestWorkspace withoutOption(String name) {
        options.remove(name);
        return this;
    }

    public TestWorkspace variable(String name, String value) {
        environment.put(name, value);
        return this;
    }

    public TestWorkspace platform(String os, String cpu, String libc) {
        platform = host -> host.withPlatform(os, cpu, libc);
        return this;
    }

    public TestWorkspace maven(MavenSettings settings) {
        maven = settings;
        return this;
    }

    public Path root() {
        return root;
    }

    /** The user's home is {@code ../home} from the root. */
    public Path path(String relative) {
        return FileNames.resolve(root, relative).normalize();
    }

    public String read(String path) throws IOException {
        return Files.readString(path(path));
    }

    public RecordedEvents events() {
        return events;
    }

    public Options options() {
        Host current = Host.current(scratch);
        Host host = new Host(
                Map.copyOf(environment),
                scratch.resolve("home"),
                scratch.resolve("caches"),
                current.os(),
                current.cpu(),
                current.libc());
        List<Entry> entries = new ArrayList<>();
        options.forEach((name, value) ->
                entries.add(new Entry(name, value, Origin.COMMAND_LINE, new Location("-Djspnpm." + name, 0), root)));
        MavenSettings settings = maven;
        return new Options(entries, platform.apply(host), () -> settings);
    }

    public Workspace load() throws IOException {
        return Workspace.load(root, options(), events);
    }
}
