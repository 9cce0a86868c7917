package io.github.jspnpm.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.config.Options;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.workspace.Workspace;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JVM of its own, with a heap of 256 MB, that installs a {@link TestWorkspace} each time it is told to. */
final class InstallProcess implements AutoCloseable {
    static final String DONE = "done";

    private final Process process;
    private final BufferedReader answers;

    /** @param launcher words that go before the {@code java} command */
    InstallProcess(String... launcher) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher));
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                InstallProcess.class.getName()));
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        answers = process.inputReader(UTF_8);
    }

    /** Waits until the JVM has started. */
    InstallProcess ready() throws IOException {
        assertThat(answers.readLine()).isEqualTo("ready");
        return this;
    }

    /** @param options each as {@code name=value} */
    void begin(Path root, String... options) throws IOException {
        process.outputWriter(UTF_8)
                .append(FileNames.text(root) + "\t" + String.join("\t", options) + "\n")
                .flush();
    }

    /** {@link #DONE}, the failure on one line, or null when the process has died. */
    @Nullable
    String result() throws IOException {
        return answers.readLine();
    }

    @Nullable
    String install(Path root, String... options) throws IOException {
        begin(root, options);
        return result();
    }

    long pid() {
        return process.pid();
    }

    /** Sends SIGKILL, and keeps what was printed readable. */
    void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    /** The same install in this JVM. */
    static void installHere(Path root, String... options) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (String option : options) {
            String[] parts = option.split("=", 2);
            entries.add(new Entry(parts[0], Scalar.of(parts[1]), Origin.COMMAND_LINE, new Location(option, 0), root));
        }
        Host host =
                new Host(Map.of(), root.resolveSibling("home"), root.resolveSibling("caches"), "linux", "x64", "glibc");
        Workspace workspace = Workspace.load(root, new Options(entries, host, () -> MavenSettings.NONE), event -> {});
        new Installer(workspace, event -> {}).install(workspace.projects());
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        System.out.println("ready");
        for (String order = orders.readLine(); order != null; order = orders.readLine()) {
            String[] words = order.split("\t");
            try {
                installHere(FileNames.resolve(Path.of("/"), words[0]), Arrays.copyOfRange(words, 1, words.length));
                System.out.println(DONE);
            } catch (IOException | UncheckedIOException | JspnpmException e) {
                System.out.println(e.toString().replace('\n', ' '));
            }
        }
    }
}
