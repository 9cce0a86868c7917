package io.github.jspnpm.script.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Ends scripts when this JVM ends, even by a kill that lets no shutdown hook run. A second, small JVM runs the
 * {@link Reaper}, whose input the system closes when this one dies.
 */
public final class ProcessGuard implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 10;
    /** These may ask for an agent or a debugger's port that is meant for the build. */
    private static final List<String> JVM_VARIABLES = List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private final String mark = Job.newMark();
    private final Process reaper;

    /** Returns when the reaper is ready. */
    public ProcessGuard() throws IOException {
        Path home = Path.of(System.getProperty("java.home"));
        List<String> command = new ArrayList<>();
        // In a session of its own, it outlives a kill of the build's whole process group.
        if (Files.isExecutable(Path.of("/usr/bin/setsid"))) {
            command.add("/usr/bin/setsid");
        }
        command.add(FileNames.text(home.resolve("bin/java")));
        command.addAll(List.of("-Xmx32m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
        command.addAll(List.of("-cp", FileNames.text(ownClasses()), Reaper.class.getName(), mark));
        Map<String, String> variables = new HashMap<>(System.getenv());
        JVM_VARIABLES.forEach(variables::remove);
        reaper = Launcher.prepare(new Command(command, home, variables))
                .redirectErrorStream(true)
                .start();
        String complaint = new String(reaper.getInputStream().readNBytes(1), UTF_8);
        if (!complaint.equals("\n")) {
            reaper.getOutputStream().close();
            throw new IOException("The process that ends scripts together with Maven did not start: " + complaint
                    + new String(reaper.getInputStream().readAllBytes(), UTF_8));
        }
    }

    /** What the guarded processes have in {@link ProcessTree#MARK}. */
    String mark() {
        return mark;
    }

    synchronized void add(Process process) throws IOException {
        reaper.getOutputStream().write((process.pid() + "\n").getBytes(UTF_8));
        reaper.getOutputStream().flush();
    }

    /** Ends what is left of the processes, and waits for that. */
    @Override
    public synchronized void close() throws IOException {
        reaper.getOutputStream().close();
        try {
            reaper.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static Path ownClasses() throws IOException {
        try {
            return Path.of(Reaper.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException("The plugin's jar cannot be found", e);
        }
    }
}
