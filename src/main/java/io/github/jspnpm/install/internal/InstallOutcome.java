package io.github.jspnpm.install.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What an install has changed.
 *
 * @param linked whether it had to work on {@code node_modules}
 */
public record InstallOutcome(List<Path> writtenLockfiles, boolean linked) {
    public static final InstallOutcome NOTHING = new InstallOutcome(List.of(), false);

    InstallOutcome and(InstallOutcome other) {
        List<Path> written = new ArrayList<>(writtenLockfiles);
        written.addAll(other.writtenLockfiles);
        return new InstallOutcome(written, linked || other.linked);
    }
}
