package io.github.jspnpm.errors;

import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lockfiles that are damaged, or that no longer fit the workspace. */
class LockfileErrorsTest extends ErrorCase {
    @BeforeEach
    void lock() {
        dependOn("leaf", "1.0.0");
        goal("install lockfileOnly=true").succeeds();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_LOCKFILE_BREAKING_CHANGE | version 6.0 is not supported | '9.0' | '6.0'
            ERR_PNPM_LOCKFILE_CONFIG_MISMATCH | is true, but false in the lockfile | autoInstallPeers: true | autoInstallPeers: false
            ERR_PNPM_PACKAGE_MANAGER_NO_IMPORTER | does not list the project a | packages/a: | packages/old:
            JSPNPM_INVALID_INTEGRITY | leaf@1.0.0 is no checksum: torn | sha512-[^}]+ | torn
            """)
    void anEditedLockfileIsRefused(String code, String message, String pattern, String replacement) throws IOException {
        editLockfile(pattern, replacement);
        goal("install frozenLockfile=true").failsWith(code, message);
    }

    @Test
    void theChecksumOfAnotherPackage() throws IOException {
        String leaf = registry.add("leaf@1.0.0").integrity();
        String other = registry.add("other@1.0.0").integrity();
        project("b", "dependencies:{other:'1.0.0'}");
        goal("install").succeeds();
        editLockfile(Pattern.quote(leaf), other);
        FileTrees.delete(files.path("node_modules"));
        goal("install").failsWith("ERR_PNPM_UNEXPECTED_PKG_CONTENT_IN_STORE", "leaf@1.0.0 holds other@1.0.0");
    }

    @DisabledOnOs(OS.WINDOWS)
    @Test
    void aLockfileThatIsALink() throws IOException {
        Files.move(files.path("pnpm-lock.yaml"), files.path("../lock.yaml"));
        Files.createSymbolicLink(files.path("pnpm-lock.yaml"), files.path("../lock.yaml"));
        dependOn("leaf", "2.0.0");
        goal("install").failsWith("ERR_PNPM_LOCKFILE_IS_SYMLINK", "it is a symbolic link");
    }
}
