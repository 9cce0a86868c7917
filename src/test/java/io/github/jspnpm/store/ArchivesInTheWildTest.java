package io.github.jspnpm.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.registry.TestArchive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesInTheWildTest {
    private static final byte[] NOTHING = new byte[0];

    @TempDir
    Path temp;

    @Test
    void dropsTheTopFolderWhateverItIsCalled() throws IOException {
        TestArchive archive = new TestArchive()
                .file("node v18/a.js", "a")
                .file("package/./lib//b.js", "b")
                .file("package\\win\\c.js", "c")
                .file("./d.js", "d")
                .file("/loose.js", "e");

        assertThat(unpack(archive.tgz()))
                .isEqualTo(Map.of("a.js", "a", "lib/b.js", "b", "win/c.js", "c", "d.js", "d", "loose.js", "e"));
    }

    @Test
    void readsLongNamesInEveryDialect() throws IOException {
        String deep = "folder/".repeat(20);
        TestArchive archive = new TestArchive()
                .entry("pax_global_header", 'g', 0666, "", "14 comment=ab\n".getBytes(UTF_8))
                .file("package/" + deep + "päx.js", "pax")
                .entry("././@LongLink", 'L', 0644, "", ("package/" + deep + "gnu.js\0").getBytes(UTF_8))
                .file("package/cut", "gnu")
                .raw(TestArchive.header("package/" + deep + "x", "ustar.js", '0', 0644, "", 0))
                .pax("SCHILY.xattr.note", "two\nlines")
                .file("package/short.js", "short");

        assertThat(unpack(archive.tgz()))
                .isEqualTo(Map.of(
                        deep + "päx.js", "pax", deep + "gnu.js", "gnu", deep + "x/ustar.js", "", "short.js", "short"));
    }

    @Test
    void ofTwoEntriesWithOneNameTheLaterOrTheFolderCounts() throws IOException {
        assertThat(unpack(new TestArchive()
                        .file("package/a", "first")
                        .file("other/a", "second")
                        .tgz()))
                .isEqualTo(Map.of("a", "second"));
        assertThat(unpack(new TestArchive()
                        .file("p/a", "")
                        .file("p/a.js", "")
                        .file("p/a/b", "")
                        .tgz()))
                .containsOnlyKeys("a.js", "a/b");
    }

    @Test
    void takesOnlyTheExecuteBitFromModes() throws IOException {
        unpack(new TestArchive()
                .entry("package/lib/", '5', 0600, "", NOTHING)
                .file("package/lib/secret", 0, NOTHING)
                .file("package/tool", 04010, NOTHING)
                .tgz());

        assertThat(mode("lib")).startsWith("rwx");
        assertThat(mode("lib/secret")).startsWith("rw-");
        assertThat(mode("tool")).startsWith("rwx");
        assertThat((int) Files.getAttribute(temp.resolve("out/tool"), "unix:mode") & 07000)
                .isZero();
    }

    @Test
    void passesOverLinksAndDevices() throws IOException {
        Path outside = Files.createDirectory(temp.resolve("outside"));
        TestArchive archive = new TestArchive()
                .entry("package/door", '2', 0777, outside.toString(), NOTHING)
                .file("package/door/inside", "x")
                .entry("package/hard", '1', 0644, "../../outside/file", NOTHING)
                .entry("package/pipe", '6', 0644, "", NOTHING);

        assertThat(unpack(archive.tgz())).isEqualTo(Map.of("door/inside", "x"));
        assertThat(outside).isEmptyDirectory();
    }

    @Test
    void readsWhatNpmReadsOfSloppyArchives() throws IOException {
        byte[] tar = new TestArchive()
                .raw(TestArchive.header("", "package/dir/", '5', 0755, "", 4096))
                .file("package/a", "a")
                .raw(new byte[512])
                .entry("package/b", '7', 0644, "", "b".getBytes(UTF_8))
                .tar();
        Map<String, String> expected = Map.of("a", "a", "b", "b");
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.writeBytes(TestArchive.gzip(Arrays.copyOf(tar, 700)));
        members.writeBytes(TestArchive.gzip(Arrays.copyOfRange(tar, 700, tar.length)));
        members.writeBytes("trailing rubbish".getBytes(UTF_8));

        assertThat(unpack(tar)).as("not compressed").isEqualTo(expected);
        assertThat(unpack(members.toByteArray())).as("two gzip members").isEqualTo(expected);
        assertThat(unpack(TestArchive.gzip(Arrays.copyOf(tar, tar.length - 1024))))
                .as("no end")
                .isEqualTo(expected);
        assertThat(unpack(new TestArchive().raw(tar).file("package/hidden", "x").tgz()))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "package/../../evil",
                "../evil",
                "/../evil",
                "package\\..\\..\\evil",
                "package/a/..",
                "package/a\0b"
            })
    void refusesNamesThatLeadOut(String name) {
        assertRefused(
                new TestArchive().pax("path", name).file("package/x", "x").tgz(),
                ArchiveException.Kind.UNSAFE,
                "leads out");
    }

    @Test
    void refusesBrokenArchives() {
        byte[] whole = new TestArchive().file("package/a", "x".repeat(2000)).tar();
        byte[] flipped = whole.clone();
        flipped[3]++;
        ArchiveException.Kind malformed = ArchiveException.Kind.MALFORMED;

        assertRefused(NOTHING, malformed, "empty");
        assertRefused("{\"error\":\"no\"}".getBytes(UTF_8), malformed, "ends too early");
        assertRefused(flipped, malformed, "checksum");
        assertRefused(Arrays.copyOf(whole, 1000), malformed, "middle of a file");
        assertRefused(Arrays.copyOf(TestArchive.gzip(whole), 40), malformed, "gzip");
        assertRefused(
                new TestArchive()
                        .entry("x", 'x', 0, "", "99 path=a\n".getBytes(UTF_8))
                        .tgz(),
                malformed,
                "pax");
    }

    @Test
    void refusesByTheHeaderWhatIsTooLarge() {
        ArchiveException.Kind tooLarge = ArchiveException.Kind.TOO_LARGE;

        assertRefused(TestArchive.header("", "package/a", '0', 0644, "", 5L << 30), tooLarge, "4 GiB");
        assertRefused(
                new TestArchive()
                        .pax("size", "" + Long.MAX_VALUE)
                        .file("p/a", "")
                        .tgz(),
                tooLarge,
                "4 GiB");
        assertRefused(TestArchive.header("", "pax", 'x', 0644, "", 1L << 30), tooLarge, "1 MiB");
        assertRefused(
                new TestArchive().file("package/" + "a/".repeat(3000) + "b", "").tgz(), tooLarge, "4096");
    }

    @Test
    void damageAnywhereGivesFilesOrAnArchiveFault() throws IOException {
        byte[] tar = new TestArchive()
                .file("package/" + "long/".repeat(30) + "a", "a")
                .file("package/b", "b")
                .tar();
        Random random = new Random(7);
        int refused = 0;
        try (Store store = store()) {
            for (int i = 0; i < 300; i++) {
                byte[] damaged = Arrays.copyOf(tar, i % 3 == 0 ? random.nextInt(1, tar.length) : tar.length);
                damaged[random.nextInt(Math.min(damaged.length, 1200))] = (byte) random.nextInt();
                try {
                    assertThat(store.add(new ByteArrayInputStream(damaged), null, "a")
                                    .files())
                            .noneMatch(file ->
                                    file.path().startsWith("/") || file.path().contains("../"));
                } catch (ArchiveException e) {
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(100, 299);
    }

    private void assertRefused(byte[] archive, ArchiveException.Kind kind, String words) {
        assertThatThrownBy(() -> unpack(archive))
                .isInstanceOfSatisfying(
                        ArchiveException.class, e -> assertThat(e.kind()).isEqualTo(kind))
                .hasMessageContaining(words);
        assertThat(temp.resolve("store/jspnpm-v1/packages")).isEmptyDirectory();
        assertThat(temp.resolve("store/jspnpm-v1/sessions")).isEmptyDirectory();
    }

    private String mode(String path) throws IOException {
        return PosixFilePermissions.toString(
                Files.getPosixFilePermissions(temp.resolve("out").resolve(path)));
    }

    private Store store() {
        return new Store(temp.resolve("store"), true, false, event -> {});
    }

    private Map<String, String> unpack(byte[] archive) throws IOException {
        Path out = temp.resolve("out");
        FileTrees.delete(out);
        try (Store store = store()) {
            new Importer(true, event -> {}).importPackage(store.add(new ByteArrayInputStream(archive), null, "a"), out);
        }
        Map<String, String> files = new HashMap<>();
        try (Stream<Path> paths = Files.walk(out)) {
            for (Path file : paths.filter(path -> !Files.isDirectory(path, NOFOLLOW_LINKS))
                    .toList()) {
                files.put(FileNames.relative(out, file), Files.readString(file));
            }
        }
        return files;
    }
}
