package io.github.jspnpm.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.ToolRun;
import io.github.jspnpm.http.Addresses;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks an installed npm for its registry, the last source of an address, and remembers the answer. */
final class InstalledNpm {
    /** After this long npm is asked again, since its configuration may have changed. */
    private static final Duration SHELF_LIFE = Duration.ofDays(1);

    private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

    private InstalledNpm() {}

    /** Null when there is neither an npm nor an earlier answer. */
    static @Nullable String registry(Settings settings, Events events) throws IOException {
        Path memory = StoreSettings.cacheDir(settings).resolve("npm-registry-v1");
        String remembered = Files.isRegularFile(memory) ? address(new String(Files.readAllBytes(memory), UTF_8)) : null;
        if (remembered != null && (settings.get(NetworkSettings.OFFLINE) || isFresh(memory))) {
            return remembered;
        }
        String answer = ask(settings.host(), events);
        if (answer == null) {
            return remembered;
        }
        events.detail("npm's registry is " + Addresses.redact(answer));
        try {
            if (Addresses.redact(answer).equals(answer)) {
                AtomicFiles.write(memory, answer + "\n");
            }
        } catch (IOException e) {
            events.detail("Cannot remember npm's registry: " + e);
        }
        return answer;
    }

    private static boolean isFresh(Path memory) throws IOException {
        return Files.getLastModifiedTime(memory).toInstant().plus(SHELF_LIFE).isAfter(Instant.now());
    }

    private static @Nullable String ask(Host host, Events events) throws InterruptedIOException {
        Path npm = ToolRun.find("npm", host.variable("PATH"));
        if (npm == null) {
            return null;
        }
        try {
            // With --global npm reads no project's .npmrc, whose address must not be remembered for all others.
            List<String> command = List.of(npm.toString(), "config", "get", "registry", "--global");
            ToolRun run = ToolRun.of(command, requireNonNull(npm.getParent()), host.environment(), TIME_LIMIT);
            return run.succeeded() ? address(run.output()) : null;
        } catch (InterruptedIOException e) {
            throw e;
        } catch (IOException e) {
            events.detail("Cannot ask npm for its registry: " + e.getMessage());
            return null;
        }
    }

    private static @Nullable String address(String text) {
        return Addresses.tryParse(text) == null ? null : text.strip();
    }
}
