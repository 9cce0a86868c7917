package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.registry.TestArchive;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Archives that are built to exhaust something, each installed with a heap of 256 MB. */
@DisabledOnOs(OS.WINDOWS)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArchiveLimitsTest {
    private final LoopbackRegistry registry = new LoopbackRegistry();
    private final InstallProcess process = new InstallProcess("env", "LANG=C", "LC_ALL=C").ready();

    ArchiveLimitsTest() throws IOException {}

    @AfterAll
    void stop() {
        process.close();
        registry.close();
    }

    static Stream<Arguments> archives() {
        byte[] folder = TestArchive.header("", "package/a/", '5', 0755, "", 0);
        byte[] longName =
                new TestArchive().pax("path", "n".repeat(4000)).raw(folder).tar();
        byte[] zeros = TestArchive.header("", "package/zeros", '0', 0644, "", 3L << 30);
        String values = "[" + "0,".repeat(4_000_000) + "0]";
        return Stream.of(
                Arguments.of("4 GiB", TestArchive.gzip(TestArchive.header("", "package/a", '0', 0644, "", 7L << 30))),
                Arguments.of("200-fold", repeated(zeros, new byte[1024], 1024, 3000)),
                Arguments.of("250000 entries", repeated(new byte[0], folder, 1000, 1000)),
                Arguments.of(
                        "MiB of names",
                        repeated(new byte[0], Arrays.copyOf(longName, longName.length - 1024), 100, 1000)),
                Arguments.of(
                        "values in package.json",
                        new TestArchive().file("package/package.json", values).tgz()),
                Arguments.of(
                        "MiB in package.json",
                        new TestArchive()
                                .file("package/package.json", " ".repeat(17 << 20))
                                .tgz()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("archives")
    void refusesWhatIsPastALimit(String limit, byte[] archive, @TempDir Path temp) throws IOException {
        TestWorkspace workspace = dependingOn(archive, temp);

        assertThat(process.install(workspace.root())).contains("a@1.0.0", limit, "ERR_PNPM_TARBALL_TOO_LARGE");
        assertThat(workspace.path("../caches/store/jspnpm-v1/packages")).isEmptyDirectory();
        assertThat(workspace.path("../caches/store/jspnpm-v1/sessions")).isEmptyDirectory();
    }

    @Test
    void takesAFileLargerThanTheHeapAndAccentsInAnyLocale(@TempDir Path temp) throws IOException {
        byte[] megabyte = new byte[1 << 20];
        byte[] noise = new byte[8 << 10];
        new Random(1).nextBytes(noise);
        System.arraycopy(noise, 0, megabyte, 0, noise.length);
        byte[] start = new TestArchive()
                .file("package/café/ü.js", "x")
                .raw(TestArchive.header("", "package/large", '0', 0755, "", 270 << 20))
                .tar();
        byte[] archive = repeated(Arrays.copyOf(start, start.length - 1024), megabyte, 1, 270);
        TestWorkspace workspace = dependingOn(archive, FileNames.resolve(temp, "Zoë [1]"));

        assertThat(process.install(workspace.root())).isEqualTo(InstallProcess.DONE);
        assertThat(Files.size(workspace.path("node_modules/a/large"))).isEqualTo(270 << 20);
        assertThat(workspace.read("node_modules/a/café/ü.js")).isEqualTo("x");
    }

    /** Repeats one gzip member, which spares the test the compression of gigabytes. */
    private static byte[] repeated(byte[] start, byte[] piece, int piecesInMember, int members) {
        ByteArrayOutputStream pieces = new ByteArrayOutputStream();
        Collections.nCopies(piecesInMember, piece).forEach(pieces::writeBytes);
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        archive.writeBytes(TestArchive.gzip(start));
        Collections.nCopies(members, TestArchive.gzip(pieces.toByteArray())).forEach(archive::writeBytes);
        return archive.toByteArray();
    }

    private TestWorkspace dependingOn(byte[] archive, Path temp) {
        return new TestWorkspace(temp)
                .project(".", "{dependencies: {a: '1.0.0'}}")
                .file(".npmrc", "registry=" + registry.url())
                .file("pnpm-lock.yaml", """
                        lockfileVersion: '9.0'
                        settings: {autoInstallPeers: true, excludeLinksFromLockfile: false}
                        importers: {.: {dependencies: {a: {specifier: 1.0.0, version: 1.0.0}}}}
                        packages: {a@1.0.0: {resolution: {integrity: %s}}}
                        snapshots: {a@1.0.0: {}}
                        """.formatted(
                                registry.add("a@1.0.0").tarball(archive).integrity()));
    }
}
