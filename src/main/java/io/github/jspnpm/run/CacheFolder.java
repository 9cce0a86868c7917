package io.github.jspnpm.run;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.run.internal.cache.ResultFolder;
import java.io.IOException;

/**
 * Where task results are kept: {@code tasks} under the cache folder.
 *
 * @deprecated Use {@link io.github.jspnpm.api.Jspnpm#prune}.
 */
@Deprecated
public final class CacheFolder {
    private CacheFolder() {}

    /**
     * Deletes what no build has used for a month, and then the least recently used until the rest fits in
     * {@code taskCacheSize}. To a running build a deleted file is a miss.
     *
     * @return the number of bytes freed
     */
    public static long prune(Settings settings) throws IOException {
        return ResultFolder.prune(settings);
    }
}
