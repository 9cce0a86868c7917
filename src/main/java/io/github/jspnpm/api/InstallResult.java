package io.github.jspnpm.api;

import java.nio.file.Path;
import java.util.List;

/**
 * What an install has changed.
 *
 * @param writtenLockfiles there is more than one only when projects have lockfiles of their own
 * @param linked false when {@code node_modules} was up to date, or only the lockfile was asked for
 */
public record InstallResult(List<Path> writtenLockfiles, boolean linked) {
    public InstallResult {
        writtenLockfiles = List.copyOf(writtenLockfiles);
    }
}
