package io.github.jspnpm.lockfile.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileWriter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Saves lockfiles and remembers what it replaced, so that a goal which fails can take back its own writes alone. */
public final class LockfileJournal {
    /** @param replaced empty where there was no file */
    private record Write(String label, Optional<byte[]> replaced, String text) {}

    private final Map<Path, Write> writes = new LinkedHashMap<>();
    private boolean restored;

    /** As {@link LockfileWriter#save}. */
    public synchronized boolean save(Path file, String label, Lockfile lockfile, int major) throws IOException {
        if (restored) {
            throw new InterruptedIOException("The build is being stopped");
        }
        Optional<byte[]> present = read(file);
        if (!LockfileWriter.save(file, label, lockfile, major)) {
            return false;
        }
        Write earlier = writes.get(file);
        Optional<byte[]> replaced = earlier != null && isResultOf(earlier, present) ? earlier.replaced() : present;
        writes.put(file, new Write(label, replaced, Files.readString(file)));
        return true;
    }

    /** Puts back each lockfile that nobody else has changed since, and warns of one that cannot be written. */
    public synchronized void restore(Events events) {
        restored = true;
        for (Map.Entry<Path, Write> entry : writes.entrySet()) {
            try {
                restore(entry.getKey(), entry.getValue());
            } catch (IOException e) {
                events.warn(
                        Problem.of("JSPNPM_NOT_RESTORED", "The lockfile cannot be put back: " + IoFaults.describe(e))
                                .at(new Location(entry.getValue().label(), 0))
                                .hint("Restore it from version control, or let the next install update it."));
            }
        }
        writes.clear();
    }

    private static void restore(Path file, Write write) throws IOException {
        if (!isResultOf(write, read(file))) {
            return;
        }
        if (write.replaced().isPresent()) {
            AtomicFiles.write(file, write.replaced().get());
        } else {
            FileChanges.delete(file);
        }
    }

    private static boolean isResultOf(Write write, Optional<byte[]> content) {
        return content.isPresent() && Arrays.equals(content.get(), write.text().getBytes(UTF_8));
    }

    private static Optional<byte[]> read(Path file) throws IOException {
        return Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
    }
}
