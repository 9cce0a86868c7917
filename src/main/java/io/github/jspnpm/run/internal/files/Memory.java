package io.github.jspnpm.run.internal.files;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The answers of a {@link Survey}, each kept until a task may have written where it looked. Thread-safe. */
final class Memory implements Witness {
    /** A build that runs a single script gains nothing by watching folders. */
    private static final int WATCHES_AFTER = 2;

    private static final long CLOCK_SLACK_MILLIS = 2000;

    private final Path root;
    private final WriteLog log;
    private final Map<Path, Map<String, Memo>> known = new HashMap<>();
    private final Set<FileStamp> newHardLinks = ConcurrentHashMap.newKeySet();

    /** Until a script has run, the looks that are remembered share what they find in each folder. */
    private final SortedMap<String, Listing> listings = new TreeMap<>();

    /** Until then too, the states of restored files, which spares reading them. */
    private final Map<Project, Map<String, String>> restored = new HashMap<>();

    private final AtomicLong entries = new AtomicLong();

    /** The look that the thread which holds the lock is taking. */
    private @Nullable Memo current;

    /** Stands for a look whose own answer is not kept. */
    private final Memo unkept = new Memo();

    private @Nullable FolderEvents events;
    private volatile long watchingSince = Long.MAX_VALUE;
    private int hardLinksSeen;
    private int anywhereSeen;
    private int confinedSeen;
    private int fullLooks;
    private int era;
    private volatile boolean lookingAhead;
    private boolean mayWatch = true;

    Memory(Path root, WriteLog log) {
        this.root = root;
        this.log = log;
        anywhereSeen = log.countAnywhere();
        confinedSeen = log.confinedAfter(0).size();
    }

    @SuppressWarnings("unchecked") // A name stands for one look, and so for one type.
    synchronized <T> T remember(Path folder, String name, Survey.Look<T> look, @Nullable Runnable whenForgotten)
            throws IOException {
        if (current == null) {
            forgetWhatWasWritten();
        }
        Map<String, Memo> inFolder = knownIn(folder);
        Memo memo = inFolder.get(name);
        if (memo == null || memo.isForgotten()) {
            memo = new Memo();
            memo.keep(requireNonNull(take(memo, look)), whenForgotten);
            inFolder.put(name, memo);
        }
        if (current != null && !current.equals(unkept)) {
            memo.addDependent(current);
        }
        return (T) requireNonNull(memo.answer());
    }

    /** Remembers an answer from {@link #lookAhead}, unless there is one. */
    synchronized void keep(Path folder, String name, Object answer) {
        Memo memo = new Memo();
        memo.keep(answer, null);
        if (events == null) {
            knownIn(folder).putIfAbsent(name, memo);
        }
    }

    synchronized void noteRestored(Project project, Map<String, String> states) throws IOException {
        forgetWhatWasWritten();
        if (fullLooks == 0) {
            restored.put(project, states);
        }
    }

    synchronized Map<String, String> restoredIn(Project project) {
        return restored.getOrDefault(project, Map.of());
    }

    @Override
    public synchronized <T> T atOnce(Survey.Look<T> look) throws IOException {
        if (current != null) {
            return look.take();
        }
        forgetWhatWasWritten();
        return take(unkept, look);
    }

    /** Takes the first looks of a goal side by side, while none of its tasks runs. They must not remember anything. */
    synchronized <T> List<T> lookAhead(List<Survey.Look<T>> looks) throws IOException {
        lookingAhead = true;
        try {
            return Parallel.map(looks, Parallel.diskThreads(), Survey.Look::take);
        } finally {
            lookingAhead = false;
        }
    }

    synchronized int era() {
        return era;
    }

    long entries() {
        return entries.get();
    }

    synchronized void stopWatching() {
        mayWatch = false;
        watchingSince = Long.MAX_VALUE;
        if (events != null) {
            events.close();
            events = null;
        }
    }

    @Override
    public void looksAt(Path path) {
        if (isWatched()) {
            requireNonNull(events).watchPath(path, requireNonNull(current));
        }
    }

    @Override
    public Listing list(Path folder, String text, Set<String> skipped) throws IOException {
        if (isWatched()) {
            requireNonNull(events).watchFolder(folder, skipped, requireNonNull(current));
        }
        boolean reuses = (lookingAhead || Thread.holdsLock(this)) && fullLooks == 0;
        Listing listing = null;
        if (reuses) {
            synchronized (listings) {
                listing = listings.get(text);
            }
        }
        if (listing == null) {
            listing = Listing.of(folder);
            if (reuses) {
                synchronized (listings) {
                    listings.put(text, listing);
                }
            }
        }
        count(listing.names().size());
        return listing;
    }

    @Override
    public void sawLink(Path path, @Nullable FileStamp behind) {
        if (isWatched()) {
            requireNonNull(events).watchLink(path, behind, requireNonNull(current));
        }
        // Its other name may be that of a file which had none when it was looked at.
        if (behind != null && behind.hardLinked() && TimeUnit.NANOSECONDS.toMillis(behind.changed()) >= watchingSince) {
            newHardLinks.add(behind);
        }
    }

    void count(int more) {
        entries.addAndGet(more);
    }

    private Map<String, Memo> knownIn(Path folder) {
        Map<String, Memo> inFolder = known.get(folder);
        if (inFolder == null) {
            inFolder = new HashMap<>();
            known.put(folder, inFolder);
        }
        return inFolder;
    }

    private boolean isWatched() {
        return watchingSince != Long.MAX_VALUE && Thread.holdsLock(this) && current != null && !current.equals(unkept);
    }

    private <T> T take(Memo memo, Survey.Look<T> look) throws IOException {
        Memo outer = current;
        current = memo;
        try {
            return look.take();
        } finally {
            current = outer;
        }
    }

    private void forgetWhatWasWritten() throws InterruptedIOException {
        int anywhere = log.countAnywhere();
        if (anywhere != anywhereSeen) {
            if (events == null) {
                forgetAll();
                if (++fullLooks >= WATCHES_AFTER && mayWatch) {
                    startWatching();
                }
            } else if (!events.forgetWritten()) {
                stopWatching();
                forgetAll();
            }
            anywhereSeen = anywhere;
        }
        if (newHardLinks.size() != hardLinksSeen) {
            hardLinksSeen = newHardLinks.size();
            forgetAll();
        }
        for (WriteLog.Confined write : log.confinedAfter(confinedSeen)) {
            Project project = write.project();
            confinedSeen++;
            if (project.isRoot()) {
                forgetAll();
            }
            restored.remove(project);
            forgetListings(write.places());
            // A project's files take in those of the projects inside it. The shared files lie in none but the root.
            for (Path folder = project.directory(); folder != null; folder = folder.getParent()) {
                for (Map.Entry<String, Memo> memo :
                        known.getOrDefault(folder, Map.of()).entrySet()) {
                    if (!memo.getKey().startsWith("shared")) {
                        memo.getValue().forget();
                    }
                }
            }
        }
    }

    private void forgetListings(PathPatterns places) {
        synchronized (listings) {
            for (PathPatterns.Rooted place : places.included()) {
                String base = FileNames.text(place.base());
                PathPatterns.below(listings, base).clear();
                for (String folder = base; !folder.isEmpty(); folder = PathPatterns.parentOf(folder)) {
                    listings.remove(folder);
                }
            }
        }
    }

    private void startWatching() {
        mayWatch = false;
        events = FolderEvents.open(root);
        if (events != null) {
            watchingSince = System.currentTimeMillis() - CLOCK_SLACK_MILLIS;
        }
    }

    private void forgetAll() {
        for (Map<String, Memo> inFolder : known.values()) {
            for (Memo memo : inFolder.values()) {
                memo.forget();
            }
        }
        known.clear();
        restored.clear();
        synchronized (listings) {
            listings.clear();
        }
        era++;
    }
}
