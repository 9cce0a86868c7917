package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Has the kernel report what is written in the folders that answers rest on, so that after a script only those answers
 * are forgotten. Only Linux reports every write in order, and only for a local disk. Not thread-safe.
 */
final class FolderEvents {
    private static final Set<String> LOCAL_FILE_SYSTEMS =
            Set.of("bcachefs", "btrfs", "ext3", "ext4", "f2fs", "overlay", "tmpfs", "xfs", "zfs");

    private static final int PATIENCE_SECONDS = 5;

    private record Reader(Memo memo, Set<String> skipped) {}

    private record Link(Memo memo, Path path, @Nullable FileStamp behind) {}

    /** Who is interested in one folder. */
    private static final class Folder {
        final List<Reader> readers = new ArrayList<>(2);
        final Map<String, Memo> entries = new HashMap<>();
    }

    private final Path root;
    private final Object device;
    private final WatchService service;
    private final Path marks;
    private final String markPrefix =
            Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";
    private final Map<WatchKey, Folder> folders = new HashMap<>();
    private final Map<Path, Memo> ways = new HashMap<>();
    private final List<Link> links = new ArrayList<>();

    /** The answers that rest on a folder which cannot be watched. */
    private final List<Memo> unwatched = new ArrayList<>();

    private int markCount;
    private boolean broken;

    private FolderEvents(Path root) throws IOException {
        this.root = root;
        device = Files.getAttribute(root, "unix:dev");
        marks = Files.createDirectories(CheckoutState.marks(root));
        service = root.getFileSystem().newWatchService();
    }

    /** Null where writes are not reported reliably, or the system's limit for watchers is reached. */
    static @Nullable FolderEvents open(Path root) {
        try {
            boolean reliable = System.getProperty("os.name").equals("Linux")
                    && LOCAL_FILE_SYSTEMS.contains(Files.getFileStore(root).type());
            return reliable ? new FolderEvents(root) : null;
        } catch (IOException e) {
            return null;
        }
    }

    /** Lets an answer rest on what is at a path, and on the folders that lead there. */
    void watchPath(Path path, Memo memo) {
        Path parent = path.getParent();
        if (parent == null || root.startsWith(path)) {
            return;
        }
        Memo way = ways.get(path);
        if (way == null || way.isForgotten()) {
            way = new Memo();
            ways.put(path, way);
            watchPath(parent, way);
            Folder folder = register(parent, way);
            // Two paths lead to one entry when a folder on the way is a link.
            Memo other = folder == null ? null : folder.entries.put(FileNames.name(path), way);
            if (other != null && !other.isForgotten()) {
                way.addDependent(other);
            }
            if (Files.isSymbolicLink(path)) {
                unwatched.add(way);
            }
        }
        way.addDependent(memo);
    }

    /** Lets an answer rest on all that a folder holds, apart from the content of the skipped entries. */
    void watchFolder(Path path, Set<String> skipped, Memo memo) {
        Folder folder = register(path, memo);
        if (folder != null) {
            folder.readers.add(new Reader(memo, skipped));
        }
    }

    void watchLink(Path path, @Nullable FileStamp behind, Memo memo) {
        links.add(new Link(memo, path, behind));
    }

    /**
     * Forgets the answers whose files were written before this call.
     *
     * @return false when that cannot be told, now or later
     */
    boolean forgetWritten() throws InterruptedIOException {
        try {
            if (broken || !readUpToMark()) {
                return false;
            }
            List<Link> watched = new ArrayList<>(links);
            links.clear();
            for (Link link : watched) {
                if (!link.memo().isForgotten() && Objects.equals(FileStamp.behind(link.path()), link.behind())) {
                    links.add(link);
                } else {
                    link.memo().forget();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while looking for written files");
        } catch (IOException e) {
            return false;
        }
        for (Memo memo : unwatched) {
            memo.forget();
        }
        unwatched.clear();
        return true;
    }

    void close() {
        try {
            service.close();
        } catch (IOException e) {
            // The system releases it when the process ends.
        }
    }

    /** Events come in order, so once that of a new file has arrived, all earlier ones have. */
    private boolean readUpToMark() throws IOException, InterruptedException {
        WatchKey ofMarks = marks.register(service, StandardWatchEventKinds.ENTRY_CREATE);
        Path mark = marks.resolve(markPrefix + markCount++);
        Files.delete(Files.createFile(mark));
        boolean arrived = false;
        while (true) {
            WatchKey key = arrived ? service.poll() : service.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            if (key == null) {
                return arrived;
            }
            for (WatchEvent<?> event : key.pollEvents()) {
                if (key.equals(ofMarks)) {
                    arrived |= event.context() instanceof Path name && mark.endsWith(name);
                } else {
                    forget(key, event);
                }
            }
            if (!key.reset()) {
                forgetAll(key);
            }
        }
    }

    private void forget(WatchKey key, WatchEvent<?> event) {
        Folder folder = folders.get(key);
        if (folder == null || !(event.context() instanceof Path entry)) {
            // There were more events than the system keeps.
            forgetAll(key);
            return;
        }
        String name = FileNames.name(entry);
        Memo way = folder.entries.remove(name);
        if (way != null) {
            way.forget();
        }
        boolean modified = event.kind() == StandardWatchEventKinds.ENTRY_MODIFY;
        for (Iterator<Reader> all = folder.readers.iterator(); all.hasNext(); ) {
            Reader reader = all.next();
            if (!modified || !reader.skipped().contains(name)) {
                reader.memo().forget();
                all.remove();
            }
        }
    }

    private void forgetAll(WatchKey key) {
        Folder folder = folders.remove(key);
        if (folder != null) {
            for (Reader reader : folder.readers) {
                reader.memo().forget();
            }
            for (Memo way : folder.entries.values()) {
                way.forget();
            }
        }
    }

    /** Null when there is no such folder, which the folder above it will report, or when it cannot be watched. */
    private @Nullable Folder register(Path path, Memo memo) {
        try {
            if (broken || !Files.getAttribute(path, "unix:dev").equals(device)) {
                unwatched.add(memo);
                return null;
            }
            WatchKey key = path.register(
                    service,
                    StandardWatchEventKinds.ENTRY_CREATE,
                    StandardWatchEventKinds.ENTRY_DELETE,
                    StandardWatchEventKinds.ENTRY_MODIFY);
            folders.putIfAbsent(key, new Folder());
            return folders.get(key);
        } catch (NoSuchFileException | NotDirectoryException e) {
            return null;
        } catch (FileSystemException e) {
            unwatched.add(memo);
            return null;
        } catch (IOException e) {
            // The user's limit of watched folders is reached.
            broken = true;
            return null;
        }
    }
}
