package io.github.jspnpm.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Unpacked packages, shared by all workspaces and processes of a user. Safe for many threads.
 *
 * <p>Each package is a folder {@code jspnpm-v1/packages/KEY} with numbered files and an {@link Index}. It is written
 * elsewhere and renamed into place, so it is whole or absent.
 */
public final class Store implements Closeable {
    /** The code of the problem that a store which cannot be written is. */
    public static final String WRITE_FAULT = "JSPNPM_STORE_WRITE";

    static final String VERSION_FOLDER = "jspnpm-v1";
    static final String PACKAGES = "packages";

    private final Path root;
    private final Path packages;
    private final boolean verify;
    private final Events events;
    private @Nullable Session session;
    private @Nullable String unwritable;

    /**
     * Touches nothing until it is used.
     *
     * @param verify whether to look for edited and deleted files
     * @param frozen whether never to write
     */
    public Store(Path storeDir, boolean verify, boolean frozen, Events events) {
        this.root = storeDir.resolve(VERSION_FOLDER);
        this.packages = root.resolve(PACKAGES);
        this.verify = verify;
        this.events = events;
        this.unwritable = frozen ? "frozenStore is set" : null;
    }

    /** The package from an archive, or null when it is missing or damaged. {@code label} names it in messages. */
    public @Nullable StoredPackage find(Integrity integrity, String label) throws IOException {
        for (String key : integrity.keys()) {
            StoredPackage found = findEntry(key, label);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** The package that {@link #addFiles} stored under an identity, or null. */
    public @Nullable StoredPackage find(String identity, String label) throws IOException {
        return findEntry(keyOf(identity), label);
    }

    /** The package that an address gave when it was last {@link #remember remembered}, or null. */
    public @Nullable StoredPackage findLastFrom(String address, String label) throws IOException {
        Path note = noteOf(address);
        return Files.isRegularFile(note)
                ? findEntry(new String(Files.readAllBytes(note), UTF_8).replaceAll("[^a-z0-9-]", ""), label)
                : null;
    }

    /** Notes what an address gave, for offline builds whose lockfile has no integrity for it. */
    public void remember(String address, StoredPackage stored) throws IOException {
        AtomicFiles.write(noteOf(address), FileNames.name(stored.entry));
    }

    private Path noteOf(String address) {
        return root.resolve("addresses").resolve(Digests.sha256Hex(address));
    }

    /**
     * Unpacks an archive as it arrives, and keeps it only if all of it is right. The stream stays open.
     *
     * @throws ArchiveException for a fault of the archive
     */
    public StoredPackage add(InputStream archive, @Nullable Integrity expected, String label) throws IOException {
        ArchiveBytes bytes = new ArchiveBytes(archive, Integrity.newDigest(expected));
        if (!bytes.isGzip() && bytes.isMarkup()) {
            throw new ArchiveException(ArchiveException.Kind.PAGE, "it is a web page (HTML), not a package archive");
        }
        try (Draft draft = new Draft(newScratchPath(label))) {
            try {
                draft.unpack(bytes);
            } catch (ArchiveException e) {
                // That these are not the promised bytes is the better explanation.
                if (e.kind() != ArchiveException.Kind.TOO_LARGE) {
                    verified(bytes, expected);
                }
                throw e;
            }
            Integrity actual = verified(bytes, expected);
            return publish(draft, actual.keys().get(0), actual.toString(), label);
        }
    }

    /**
     * Stores files that come from no archive of their own.
     *
     * @param identity says for all time which files these are, such as a repository with a commit
     * @param integrity that of the archive they were taken from, or empty
     * @param files the source of each path in the package
     */
    public StoredPackage addFiles(String identity, String integrity, Map<String, Path> files, String label)
            throws IOException {
        try (Draft draft = new Draft(newScratchPath(label))) {
            for (Map.Entry<String, Path> file : files.entrySet()) {
                draft.copy(EntryNames.belowTopFolder("package/" + file.getKey()), file.getValue());
            }
            return publish(draft, keyOf(identity), integrity, label);
        }
    }

    /** A path for work on a package. Whatever is put there is removed with this store's session, even after a kill. */
    public Path newScratchPath(String label) throws IOException {
        Session current = session();
        if (current == null) {
            throw cannotWrite(label, String.valueOf(unwritable)).failure();
        }
        return current.newPath();
    }

    /** The problem that a full disk or a missing permission is. */
    public Problem cannotWrite(String label, IOException fault) {
        return cannotWrite(label, reason(fault));
    }

    private static String reason(IOException fault) {
        String reason = fault instanceof FileSystemException onFile ? onFile.getReason() : fault.getMessage();
        return reason != null ? reason : "it is not a writable folder";
    }

    private Problem cannotWrite(String label, String reason) {
        return Problem.of(
                        WRITE_FAULT, "Cannot add " + label + " to the store at " + FileNames.text(root) + ": " + reason)
                .hint("Make room (mvn jspnpm:prune), make the folder writable, or set storeDir to another one.");
    }

    @Override
    public synchronized void close() throws IOException {
        if (session != null) {
            session.close();
            session = null;
        }
    }

    private @Nullable StoredPackage findEntry(String key, String label) throws IOException {
        boolean writable = session() != null;
        Path entry = packages.resolve(key);
        Index index = Index.read(entry);
        if (index == null) {
            return null;
        }
        StoredFile damaged = verify ? EntryCheck.findDamage(entry, index, writable) : null;
        if (damaged != null) {
            events.info("The store's copy of " + label + " is damaged: " + damaged + " was edited or deleted.");
            return null;
        }
        return new StoredPackage(entry, index, label);
    }

    private StoredPackage publish(Draft draft, String key, String integrity, String label) throws IOException {
        Path entry = packages.resolve(key);
        Index index = draft.seal(integrity);
        if (!draft.moveTo(entry)) {
            Index present = Index.read(entry);
            if (present != null && EntryCheck.findDamage(entry, present, true) == null) {
                return new StoredPackage(entry, present, label);
            }
            draft.mend(entry);
        }
        return new StoredPackage(entry, index, label);
    }

    private static Integrity verified(ArchiveBytes bytes, @Nullable Integrity expected) throws IOException {
        Integrity actual = bytes.finish();
        if (expected != null && !expected.accepts(actual)) {
            throw new ArchiveException(
                    ArchiveException.Kind.MISMATCH,
                    "the integrity check failed: expected " + expected + ", got " + actual);
        }
        return actual;
    }

    /** Null for a store that cannot be written, which still serves what it has. */
    private synchronized @Nullable Session session() throws IOException {
        if (session == null && unwritable == null) {
            try {
                if (!Files.isDirectory(packages)) {
                    Files.createDirectories(packages);
                }
                session = Session.open(root, events);
            } catch (FileSystemException e) {
                unwritable = reason(e);
            }
        }
        return session;
    }

    private static String keyOf(String identity) {
        return "id-" + Digests.sha256Hex(identity);
    }
}
