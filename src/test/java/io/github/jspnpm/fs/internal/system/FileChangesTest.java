package io.github.jspnpm.fs.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileChangesTest {
    private final AtomicInteger tries = new AtomicInteger();
    private final FileSystemException inUse = new FileSystemException("a", null, "used by another process");

    @TempDir
    Path folder;

    @Test
    void waitsForAFileThatIsInUse() throws IOException {
        FileChanges.Change third = () -> {
            if (tries.incrementAndGet() < 3) {
                throw new AccessDeniedException("a");
            }
            return true;
        };

        assertThat(FileChanges.repeat(third, folder.resolve("a"), inUse, 40)).isTrue();
        assertThat(tries).hasValue(3);
    }

    @Test
    void givesUpInTheEndAndAtOnceWhereWaitingCannotHelp() {
        FileChanges.Change never = () -> {
            tries.incrementAndGet();
            throw inUse;
        };

        assertThatThrownBy(() -> FileChanges.repeat(never, folder, new DirectoryNotEmptyException("a"), 40))
                .isInstanceOf(DirectoryNotEmptyException.class);
        assertThat(tries).hasValue(0);
        assertThatThrownBy(() -> FileChanges.repeat(never, folder, inUse, 40)).isSameAs(inUse);
        assertThat(tries).hasValue(4);
    }
}
