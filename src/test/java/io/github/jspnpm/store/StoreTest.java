package io.github.jspnpm.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.registry.TestArchive;
import io.github.jspnpm.testing.RecordedEvents;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreTest {
    private static final byte[] ARCHIVE = new TestArchive()
            .file("package/package.json", "{\"name\":\"a\",\"version\":\"v1.0.0\",\"scripts\":{\"install\":\"x\"}}")
            .file("package/lib/index.js", "original")
            .file("package/cli", 0755, "#!/bin/sh".getBytes(UTF_8))
            .tgz();
    private static final Integrity INTEGRITY = Integrity.parse(TestArchive.integrity(ARCHIVE), "a");

    private final RecordedEvents events = new RecordedEvents();
    private final Importer importer = new Importer(true, events);

    @TempDir
    Path temp;

    private Store store;
    private StoredPackage stored;
    private Path linked;

    @BeforeEach
    void addAndLink() throws IOException {
        store = new Store(temp.resolve("store"), true, false, events);
        stored = add();
        importer.importPackage(stored, temp.resolve("modules/a"));
        linked = temp.resolve("modules/a/lib/index.js");
    }

    @AfterEach
    void close() throws IOException {
        store.close();
    }

    @Test
    void findsWhatWasAdded() throws IOException {
        StoredPackage found = requireNonNull(find());

        assertThat(found.files()).extracting(StoredFile::path).containsExactly("cli", "lib/index.js", "package.json");
        assertThat(found.integrity()).isEqualTo(TestArchive.integrity(ARCHIVE));
        assertThat(found.manifest().text("name")).isEqualTo("a");
        assertThat(found.has("lib")).isFalse();
        assertThat(found.requiresBuild()).isTrue();
        assertThat(found.claimsToBe("A", "1.0.0")).isTrue();
        assertThat(found.claimsToBe("a", "1.0.10")).isFalse();
        assertThat(Files.getAttribute(linked, "unix:nlink")).isEqualTo(2);
    }

    @Test
    void opensAnEntryOfTheFirstFormat() throws IOException {
        Path entry = Files.createDirectories(temp.resolve("store/jspnpm-v1/packages/sha1-" + "00".repeat(20)));
        Files.writeString(entry.resolve("7"), "hi");
        ByteBuffer index = ByteBuffer.allocate(61)
                .put(HexFormat.of().parseHex("00000001" + "00000000" + "0000000161" + "0000000131" + "00"))
                .put(new byte[16])
                .put(HexFormat.of().parseHex("00000007" + "0000000000000002" + "00" + "d8932aac" + "0000000178"));
        CRC32 crc = new CRC32();
        crc.update(index.array(), 0, 57);
        Files.write(entry.resolve("index"), index.putInt((int) crc.getValue()).array());

        StoredPackage old = store.find(Integrity.parse("sha1-" + "A".repeat(27) + "=", "a"), "a");

        assertThat(requireNonNull(old).read("x")).asString(UTF_8).isEqualTo("hi");
        assertThat(old.claimedId()).isEqualTo("a@1");
    }

    @ParameterizedTest
    @ValueSource(longs = {5_000, -86_400_000})
    void noticesAnEditThroughAHardLinkAndMendsIt(long timeShift) throws IOException {
        Files.writeString(linked, "tampered");
        Files.setLastModifiedTime(linked, FileTime.fromMillis(System.currentTimeMillis() + timeShift));

        assertThat(find()).isNull();
        assertThat(events.infos()).singleElement().asString().contains("a@1.0.0", "lib/index.js");
        importer.importPackage(add(), temp.resolve("modules/a"));
        assertThat(linked).hasContent("original");
        assertThat(find()).isNotNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "index"})
    void noticesAFileThatIsCutShortOrDeleted(String name) throws IOException {
        Path file = stored.entry.resolve(name);
        FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 6)), time);
        assertThat(find()).isNull();
        add();
        assertThat(find()).isNotNull();

        Files.delete(file);
        assertThat(find()).isNull();
        assertThat(add().read("lib/index.js")).asString(UTF_8).isEqualTo("original");
    }

    @Test
    void takesAStoreThatACacheRestoredWithOtherTimesAndModes() throws IOException {
        for (StoredFile file : stored.files()) {
            Files.setLastModifiedTime(file.in(stored.entry), FileTime.fromMillis(1_000_000));
            Permissions.set(file.in(stored.entry), false);
        }

        assertThat(find()).isNotNull();
        assertThat(Permissions.isExecutable(temp.resolve("modules/a/cli"))).isTrue();
        assertThat(requireNonNull(Index.read(stored.entry)).latest()).isEqualTo(1_000_000);
    }

    @Test
    void aPrivateCopyCannotChangeTheStore() throws IOException {
        importer.copyPackage(stored, temp.resolve("modules/a"));
        Files.writeString(linked, "built");

        assertThat(requireNonNull(find()).read("lib/index.js")).asString(UTF_8).isEqualTo("original");
        assertThat(Permissions.isExecutable(temp.resolve("modules/a/cli"))).isTrue();
    }

    @Test
    void copiesOfReadOnlyFilesAreWritable() throws IOException {
        for (StoredFile file : stored.files()) {
            Files.setPosixFilePermissions(file.in(stored.entry), PosixFilePermissions.fromString("r--r--r--"));
        }

        new Importer(false, events).importPackage(stored, temp.resolve("modules/a"));

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(linked)))
                .isEqualTo("rw-r--r--");
        assertThat(Permissions.isExecutable(temp.resolve("modules/a/cli"))).isTrue();
    }

    @Test
    void importsThroughNoLink() throws IOException {
        Path outside = Files.createDirectory(temp.resolve("outside"));
        Path folder = Files.createDirectory(temp.resolve("again"));
        Files.createSymbolicLink(folder.resolve("lib"), outside);
        Files.createSymbolicLink(folder.resolve("cli"), outside.resolve("cli"));

        importer.copyPackage(stored, folder);

        assertThat(outside).isEmptyDirectory();
        assertThat(folder.resolve("lib/index.js")).hasContent("original");
    }

    @Test
    void aMismatchStoresNothing() throws IOException {
        byte[] other = new TestArchive().file("package/a", "b").tgz();
        Integrity promised = Integrity.parse(TestArchive.integrity(new byte[1]), "b");

        assertThatThrownBy(() -> store.add(new ByteArrayInputStream(other), promised, "b"))
                .hasMessageContainingAll("expected " + promised, "got " + TestArchive.integrity(other));
        store.close();
        assertThat(FileTrees.list(stored.entry.getParent())).containsExactly(stored.entry);
        assertThat(temp.resolve("store/jspnpm-v1/sessions")).isEmptyDirectory();
    }

    @Test
    void checksSha1AloneButNeverInPlaceOfAStrongerChecksum() throws IOException {
        String sha1 = "sha1-" + Base64.getEncoder().encodeToString(TestArchive.digest("SHA-1", ARCHIVE));
        Integrity both = Integrity.parse(sha1 + " " + TestArchive.integrity(new byte[1]), "a");

        store.add(new ByteArrayInputStream(ARCHIVE), Integrity.parse(sha1, "a"), "a");

        assertThat(store.find(Integrity.parse(sha1, "a"), "a")).isNotNull();
        assertThat(store.find(both, "a")).isNull();
        assertThatThrownBy(() -> store.add(new ByteArrayInputStream(ARCHIVE), both, "a"))
                .hasMessageContaining("integrity");
        assertThatThrownBy(() -> Integrity.parse("sha512-../../x", "a@1")).hasMessageContaining("a@1");
    }

    @Test
    void aFrozenStoreServesWhatItHasAndWritesNothing() throws IOException {
        store.close();
        store = new Store(temp.resolve("store"), true, true, events);

        assertThat(find()).isNotNull();
        assertThat(temp.resolve("store/jspnpm-v1/sessions")).isEmptyDirectory();
        assertThatThrownBy(this::add).hasMessageContainingAll("a@1.0.0", "frozenStore");
    }

    @Test
    void pruneWaitsForAnOpenStoreAndKeepsWhatIsLinked() throws Exception {
        StoredPackage unused = store.add(
                new ByteArrayInputStream(new TestArchive().file("p/b", "b").tgz()), null, "b");
        Files.createDirectories(temp.resolve("store/jspnpm-v1/sessions/killed/0"));
        CountDownLatch waiting = new CountDownLatch(1);
        FutureTask<Boolean> prune = new FutureTask<>(() -> {
            Pruner.prune(temp.resolve("store"), event -> waiting.countDown());
            return true;
        });
        new Thread(prune).start();

        waiting.await();
        assertThat(unused.read("b")).isNotNull();
        try (Store second = new Store(temp.resolve("store"), true, false, events)) {
            assertThat(second.find(INTEGRITY, "a")).isNotNull();
        }
        store.close();
        prune.get();

        assertThat(FileTrees.list(stored.entry.getParent())).containsExactly(stored.entry);
        assertThat(temp.resolve("store/jspnpm-v1/sessions")).isEmptyDirectory();
    }

    private StoredPackage add() throws IOException {
        return store.add(new ByteArrayInputStream(ARCHIVE), INTEGRITY, "a@1.0.0");
    }

    private @Nullable StoredPackage find() throws IOException {
        return store.find(INTEGRITY, "a@1.0.0");
    }
}
