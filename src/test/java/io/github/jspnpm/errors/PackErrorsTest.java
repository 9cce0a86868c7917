package io.github.jspnpm.errors;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Projects that give no tarball, or one that is probably not what was meant. */
class PackErrorsTest extends ErrorCase {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_INVALID_OPTION | packGzipLevel is 12 | pack packGzipLevel=12
            ERR_PNPM_INVALID_OPTION | out and packDestination are both set | pack out=%s.tgz packDestination=packed
            """)
    void anOptionIsRefused(String code, String message, String line) {
        goal(line).failsWith(code, message);
    }

    @Test
    void twoProjectsForOneFile() {
        project("b", "");
        goal("pack out=" + files.path("all.tgz")).failsWith("JSPNPM_TARBALL_CLASH", "both be packed as all.tgz");
    }

    @Test
    void aJsrDependencyWithoutAScope() {
        dependOn("leaf", "jsr:^1");
        goal("pack").failsWith("ERR_PNPM_MISSING_JSR_PACKAGE_SCOPE", "leaf is not the name of a JSR package");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_NO_IMPORTER_MANIFEST_FOUND | no package.json in packages/a/dist | index.js | {}
            ERR_PNPM_PACKAGE_NAME_NOT_FOUND | The package has no name | package.json | {"version": "1.0.0"}
            ERR_PNPM_PACKAGE_VERSION_NOT_FOUND | The package has no version | package.json | {"name": "a"}
            """)
    void theFolderToPublishIsIncomplete(String code, String message, String file, String content) {
        project("a", "publishConfig:{directory:'dist'}");
        files.file("packages/a/dist/" + file, content);
        goal("pack").failsWith(code, message);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            JSPNPM_SECRET_PACKED | .env | files: ['.env']
            JSPNPM_ENTRY_POINT_MISSING | lacks dist/index.js (main) | files: ['dist'], main: 'dist/index.js'
            JSPNPM_BUNDLE_NOT_INSTALLED | lacks its bundled dependency leaf | dependencies: {leaf: '1'}, bundleDependencies: ['leaf']
            """)
    void aTarballIsWarnedOf(String code, String message, String members) {
        project("a", members);
        files.file("packages/a/.env", "TOKEN=made-up\n");
        goal("pack").warnsOf(code, message);
    }

    /** Nothing can be run between the listing and the reading of a file, so it packs until a write has fallen there. */
    @Test
    void aWatcherThatKeepsWriting() throws Exception {
        byte[] slowToCompress = new byte[1 << 20];
        new Random(1).nextBytes(slowToCompress);
        files.file("packages/a/first.bin", slowToCompress).file("packages/a/watched.js", "");
        Thread watcher = new Thread(() -> keepAppending(files.path("packages/a/watched.js")));
        watcher.start();
        try {
            Outcome outcome = goal("pack");
            for (int attempt = 1; attempt < 200 && outcome.failure() == null; attempt++) {
                outcome = goal("pack");
            }
            outcome.failsWith("JSPNPM_FILE_CHANGED", "watched.js changed while it was being packed");
        } finally {
            watcher.interrupt();
            watcher.join();
        }
    }

    private static void keepAppending(Path file) {
        try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
            while (true) {
                out.write(';');
                Thread.sleep(1);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
