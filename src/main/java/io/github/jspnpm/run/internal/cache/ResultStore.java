package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.run.internal.files.CheckoutPaths;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.junit.JunitXml;
import io.github.jspnpm.run.internal.sharing.Parcel;
import io.github.jspnpm.run.internal.sharing.PathSpellings;
import io.github.jspnpm.run.internal.sharing.RemoteCache;
import io.github.jspnpm.run.internal.sharing.RemoteSettings;
import io.github.jspnpm.run.internal.sharing.Sharing;
import io.github.jspnpm.workspace.Workspace;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds and keeps results by their keys. A result is in the checkout's own folder if it contains the checkout's path,
 * in a folder for downloads if a server gave it, and else in the one that all checkouts share. Only those in that last
 * folder are uploaded, so a machine never signs what another has made. Thread-safe.
 */
final class ResultStore {
    /** A result that is at hand. */
    record Stored(Path archive, TaskResult result, long millis) {}

    /** A task with the key of its inputs. */
    record Subject(Task task, PathPatterns outputs, String key) {}

    private static final long MOST_MEGABYTES = 1024;
    private static final int MOST_REPORTS = 10_000;
    private static final String RESULT = ".result";
    private static final String REPORTS = ".reports";

    private final CheckoutPaths paths;
    private final Sharing sharing;
    private final ResultArchive archives;
    private final Path own;
    private final Path shared;
    private final Path downloaded;
    private final @Nullable RemoteCache remote;
    private final @Nullable String receiptEnding;
    private final long mostBytes;
    private final Events events;
    private volatile boolean grown;

    ResultStore(Workspace workspace, CheckoutPaths paths, Sharing sharing, Events events) {
        RemoteSettings settings = sharing.settings();
        this.paths = paths;
        this.sharing = sharing;
        this.remote = sharing.server();
        this.events = events;
        archives = new ResultArchive(workspace.root(), paths, FileStamp.UNIX);
        own = ResultFolder.of(workspace.settings());
        shared = own.resolveSibling("shared");
        downloaded = own.resolveSibling(settings.downloadFolder());
        receiptEnding = settings.pushes() ? "." + settings.id() + ".sent" : null;
        mostBytes = Math.min(MOST_MEGABYTES, workspace.settings().get(TaskSettings.TASK_CACHE_SIZE)) << 20;
    }

    /** Asks the server if this machine has no such result. */
    @Nullable
    Stored find(Subject subject) throws IOException {
        Stored stored = findHere(subject.key());
        if (stored != null || remote == null) {
            return stored;
        }
        sharing.lookAhead().run();
        remote.fetch(wanted(subject));
        return findHere(subject.key());
    }

    /** Has the server asked in the background, unless this machine has the result. */
    void findEarly(Subject subject) {
        if (remote != null && findHere(subject.key()) == null) {
            remote.fetchEarly(wanted(subject));
        }
    }

    /** Counts a result that has spared its task, and returns whether this build got it from the server. */
    boolean cameFromServer(Stored stored, String key, long savedMillis) {
        return remote != null && stored.archive().startsWith(downloaded) && remote.noteUse(key, savedMillis);
    }

    void save(Subject subject, TaskResult result, long millis) throws IOException {
        Path archive = own.resolve(subject.key() + RESULT);
        archives.write(archive, new ResultArchive.Listing(result, millis));
        grown = true;
        String tie = tieTo(sharing.checkout().get(), result);
        if (tie != null) {
            explain(subject.task() + " stays with this checkout: " + paths.relative(tie) + " depends on its path");
            return;
        }
        Path target = shared.resolve(subject.key() + RESULT);
        FileTrees.createParent(target);
        FileChanges.move(archive, target);
        if (receiptEnding != null) {
            FileChanges.delete(shared.resolve(subject.key() + receiptEnding));
            upload(subject);
        }
    }

    void delete(String key) throws IOException {
        for (Path folder : List.of(own, shared, downloaded)) {
            FileChanges.delete(folder.resolve(key + RESULT));
        }
    }

    /** Pruning goes by the time of last use. A result from a build that did not upload it is uploaded now. */
    void markUsed(Subject subject) {
        if (touch(shared.resolve(subject.key() + RESULT))) {
            upload(subject);
        } else if (!touch(own.resolve(subject.key() + RESULT))) {
            touch(downloaded.resolve(subject.key() + RESULT));
        }
    }

    void saveReports(String key, List<String> reports) throws IOException {
        Tables.save(shared.resolve(key + REPORTS), numbered(reports));
    }

    /** None when they are missing or damaged. */
    List<String> reports(String key) {
        for (Path folder : List.of(shared, downloaded)) {
            Path file = folder.resolve(key + REPORTS);
            Map<String, String> table = PlainFiles.isFile(file) ? Tables.load(file) : null;
            if (table != null) {
                touch(file);
                return List.copyOf(table.values());
            }
        }
        return List.of();
    }

    boolean hasGrown() {
        return grown;
    }

    /** False when there is no such file, or the cache is read-only. */
    static boolean touch(Path file) {
        return file.toFile().setLastModified(System.currentTimeMillis());
    }

    private @Nullable Stored findHere(String key) {
        for (Path folder : List.of(own, shared, downloaded)) {
            Path archive = folder.resolve(key + RESULT);
            ResultArchive.Listing listing = archives.listing(archive);
            if (listing != null) {
                return new Stored(archive, listing.result(), listing.millis());
            }
        }
        return null;
    }

    /** An output that would be wrong in another checkout, or null. */
    private @Nullable String tieTo(PathSpellings checkout, TaskResult result) throws IOException {
        for (Map.Entry<String, String> output : result.outputs().entrySet()) {
            Path path = FileNames.resolve(own, output.getKey());
            String state = output.getValue();
            if (checkout.occurInText(paths.relative(output.getKey()))
                    || (FileStates.isLink(state) && checkout.tieLink(path, FileStates.contentIn(state)))
                    || (FileStates.isFile(state) && checkout.occurInFile(path))) {
                return output.getKey();
            }
        }
        return null;
    }

    private void upload(Subject subject) {
        String key = subject.key();
        if (remote == null || receiptEnding == null || PlainFiles.isFile(shared.resolve(key + receiptEnding))) {
            return;
        }
        Path archive = shared.resolve(key + RESULT);
        ResultArchive.Listing listing = archives.listing(archive);
        try {
            long size = PlainFiles.size(archive);
            if (listing == null || size > mostBytes) {
                throw listing == null ? new IOException("it is damaged") : Parcel.tooLarge(mostBytes);
            }
            rulesFor(subject, listing).checkForServer();
            remote.upload(new RemoteCache.Offer(
                    subject.task().toString(),
                    key,
                    size,
                    out -> pack(key, archive, out),
                    shared.resolve(key + receiptEnding)));
        } catch (IOException e) {
            explain(subject.task() + " is not uploaded: " + e.getMessage());
        }
    }

    /** What a server gets: a table of the reports without what the tests have printed, and then the archive. */
    private void pack(String key, Path archive, OutputStream out) throws IOException {
        Tables.write(out, numbered(outlines(reports(key))));
        try (InputStream in = new BufferedInputStream(PlainFiles.open(archive))) {
            archives.copy(archives.readListing(in, ResultArchive.LARGEST_SHARED_TABLE), in, mostBytes, out);
        }
    }

    private RemoteCache.Wanted wanted(Subject subject) {
        Path archive = downloaded.resolve(subject.key() + RESULT);
        return new RemoteCache.Wanted(subject.task().toString(), subject.key(), archive, mostBytes, in -> {
            List<String> reports = outlines(
                    Parcel.readTable(in, ResultArchive.LARGEST_SHARED_TABLE).values());
            ResultArchive.Listing listing = archives.readListing(in, ResultArchive.LARGEST_SHARED_TABLE);
            rulesFor(subject, listing).checkForServer();
            grown = true;
            if (!reports.isEmpty()) {
                Tables.save(downloaded.resolve(subject.key() + REPORTS), numbered(reports));
            }
            AtomicFiles.write(archive, out -> archives.copy(listing, in, mostBytes, out));
        });
    }

    private static RestorablePaths rulesFor(Subject subject, ResultArchive.Listing listing) {
        return new RestorablePaths(
                listing.result(), subject.outputs(), subject.task().project().directory());
    }

    private void explain(String text) {
        if (receiptEnding != null) {
            events.info("The result of " + text + ".");
        } else {
            events.detail("The result of " + text + ".");
        }
    }

    private static List<String> outlines(Collection<String> reports) throws IOException {
        if (reports.size() > MOST_REPORTS) {
            throw new IOException("it has more than " + MOST_REPORTS + " test reports");
        }
        List<String> outlines = new ArrayList<>();
        for (String report : reports) {
            outlines.add(JunitXml.outline(report));
        }
        return outlines;
    }

    private static Map<String, String> numbered(List<String> texts) {
        Map<String, String> table = new LinkedHashMap<>();
        for (String text : texts) {
            table.put(Integer.toString(table.size()), text);
        }
        return table;
    }
}
