package io.github.jspnpm.install;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a fixture. */
abstract class InstallCase {
    Path temporary;
    InstallFixture it;

    @BeforeEach
    void open(@TempDir Path folder) {
        temporary = folder;
        it = new InstallFixture(folder);
    }

    @AfterEach
    void close() {
        it.close();
    }
}
