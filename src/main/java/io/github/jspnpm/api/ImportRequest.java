package io.github.jspnpm.api;

import io.github.jspnpm.config.Options;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One front end whose lockfile is to be converted. It is not opened first, because it may be unreadable until then.
 *
 * @param root the folder with the old lockfile
 * @param tool {@code npm}, {@code yarn} or {@code pnpm}, if a build is known to have run it there; else null
 */
public record ImportRequest(
        Path root, Options options, @Nullable String tool) {
    /** For the workspace that {@link Jspnpm#open(OpenRequest, io.github.jspnpm.event.Events)} would find. */
    public static ImportRequest of(OpenRequest request) throws IOException {
        Path root = WholeWorkspace.rootOf(request);
        return new ImportRequest(root, WholeWorkspace.optionsOf(request, root), null);
    }
}
