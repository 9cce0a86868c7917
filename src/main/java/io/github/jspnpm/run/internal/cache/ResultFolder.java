package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.run.internal.files.EmptyFolders;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Where task results are kept: {@code tasks/v2} under the cache folder. Each checkout has a folder there, beside
 * those that the {@link ResultStore} shares among them.
 */
public final class ResultFolder {
    /** The results of version 1 may hold leftovers and lack modes. They are never used, and go as they age. */
    private static final String FORMAT = "v2";

    private static final long MEGABYTE = 1024 * 1024;
    private static final Duration UNUSED_FOR = Duration.ofDays(30);

    private record Kept(Path file, long size, FileTime used) {}

    private ResultFolder() {}

    public static Path of(Settings settings) {
        return all(settings)
                .resolve(FORMAT)
                .resolve(Digests.sha256Hex(FileNames.text(settings.root())).substring(0, 32));
    }

    /**
     * Deletes what no build has used for a month, and then the least recently used until the rest fits in
     * {@code taskCacheSize}. To a running build a deleted file is a miss.
     *
     * @return the number of bytes freed
     */
    public static long prune(Settings settings) throws IOException {
        List<Kept> files = new ArrayList<>();
        for (String format : List.of("v1", FORMAT)) {
            for (Path checkout : FileTrees.list(all(settings).resolve(format))) {
                for (Path file : FileTrees.listIfReal(checkout)) {
                    BasicFileAttributes facts = FileTrees.attributes(file);
                    if (facts != null && facts.isRegularFile()) {
                        files.add(new Kept(file, facts.size(), facts.lastModifiedTime()));
                    }
                }
            }
        }
        files.sort(Comparator.comparing(Kept::used).reversed());
        FileTime oldest = FileTime.from(Instant.now().minus(UNUSED_FOR));
        long room = settings.get(TaskSettings.TASK_CACHE_SIZE) * MEGABYTE;
        long freed = 0;
        for (Kept kept : files) {
            if (kept.size() <= room && kept.used().compareTo(oldest) > 0) {
                room -= kept.size();
            } else {
                EmptyFolders.deleteFile(kept.file(), all(settings));
                freed += kept.size();
            }
        }
        return freed;
    }

    private static Path all(Settings settings) {
        return StoreSettings.cacheDir(settings).resolve("tasks");
    }
}
