package io.github.jspnpm.benchmark;

import io.github.jspnpm.fs.ToolRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts the programs that a benchmark needs. */
final class Processes {
    private Processes() {}

    static String output(Path folder, List<String> command) throws IOException {
        ToolRun run = ToolRun.of(command, folder, System.getenv(), Duration.ofMinutes(20));
        if (!run.succeeded()) {
            throw new IOException(command + " failed:\n" + run.output() + run.errors());
        }
        return run.output();
    }

    /** Waits for a process, and gives the most memory that it and its children held at once; 0 without /proc. */
    static long peakMegabytes(Process process) throws InterruptedException {
        long peak = 0;
        while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
            peak = Math.max(
                    peak,
                    Stream.concat(Stream.of(process.toHandle()), process.descendants())
                            .mapToLong(Processes::residentKilobytes)
                            .sum());
        }
        return peak / 1024;
    }

    /** The processor time of all processes that this one has started and waited for. Linux only. */
    static double cpuSecondsOfChildren() throws IOException {
        String line = Files.readString(Path.of("/proc/self/stat"));
        String[] fields = line.substring(line.lastIndexOf(')') + 2).split(" ");
        return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / 100.0;
    }

    private static long residentKilobytes(ProcessHandle process) {
        try {
            Matcher resident = Pattern.compile("VmRSS:\\s+(\\d+)")
                    .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return resident.find() ? Long.parseLong(resident.group(1)) : 0;
        } catch (IOException e) {
            // The process has just ended.
            return 0;
        }
    }
}
