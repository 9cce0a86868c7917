package io.github.jspnpm.run;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Lists folders. A large one is remembered by its change time, because the one that holds a workspace's projects is
 * passed through after every script. Thread-safe.
 */
final class FolderListings {
    static final int LARGE = 64;

    /** @param stamp empty when the folder could have changed since without a new one */
    private record Listing(String stamp, Map<String, Path> entries) {}

    private final Clock clock;
    private final boolean hasChangeTimes;
    private final Map<Path, Listing> large = new ConcurrentHashMap<>();

    FolderListings(Clock clock, boolean hasChangeTimes) {
        this.clock = clock;
        this.hasChangeTimes = hasChangeTimes;
    }

    /** The entries by their names, in order. */
    Map<String, Path> of(Path folder) throws IOException {
        Listing known = large.get(folder);
        String stamp = known == null ? "" : stamp(folder);
        if (known != null && !stamp.isEmpty() && stamp.equals(known.stamp())) {
            return known.entries();
        }
        Map<String, Path> entries = new LinkedHashMap<>();
        for (Path entry : FileTrees.list(folder)) {
            entries.put(FileNames.name(entry), entry);
        }
        if (hasChangeTimes && entries.size() >= LARGE) {
            large.put(folder, new Listing(stamp, entries));
        }
        return entries;
    }

    private String stamp(Path folder) {
        try {
            Map<String, ?> facts = Files.readAttributes(folder, "unix:ino,ctime");
            FileTime changed = (FileTime) requireNonNull(facts.get("ctime"));
            return FileStates.hasSettled(changed, clock)
                    ? facts.get("ino") + " " + changed.to(TimeUnit.NANOSECONDS)
                    : "";
        } catch (IOException gone) {
            return "";
        }
    }
}
