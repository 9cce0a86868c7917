package io.github.jspnpm.run.internal.files;

import java.io.IOException;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;

/** Files that a task reads, as they were at one moment. Folders tell that a file came and went, and are in no key. */
public final class FileSet {
    private final SortedMap<String, FileStamp> stamps;
    private final SortedMap<String, String> states;
    private final String digest;

    public FileSet(SortedMap<String, FileStamp> stamps, FileStates reader, KeyForm form) throws IOException {
        this(stamps, reader.of(stamps), form);
    }

    /** @param states of the same paths; the set takes this map over */
    public FileSet(SortedMap<String, FileStamp> stamps, SortedMap<String, String> states, KeyForm form) {
        this.stamps = stamps;
        this.states = states;
        for (Iterator<String> all = states.values().iterator(); all.hasNext(); ) {
            if (FileStates.isFolder(all.next())) {
                all.remove();
            }
        }
        digest = form.digest(states);
    }

    /** By absolute path. */
    public SortedMap<String, String> states() {
        return states;
    }

    /** Stands for the paths, contents and modes. */
    public String digest() {
        return digest;
    }

    /** Whether not even a folder has changed since an earlier look. */
    public boolean isSameAs(FileSet earlier) {
        return digest.equals(earlier.digest) && stamps.equals(earlier.stamps);
    }

    /** The paths that were written, added or deleted since an earlier look, whatever their content is now. */
    public Set<String> touchedSince(FileSet earlier) {
        if (equals(earlier)) {
            return new TreeSet<>();
        }
        Set<String> touched = new TreeSet<>(Differences.ofFiles(stamps, earlier.stamps));
        touched.addAll(Differences.between(states, earlier.states));
        if (touched.isEmpty()) {
            for (Map.Entry<String, FileStamp> entry : stamps.entrySet()) {
                FileStamp before = earlier.stamps.get(entry.getKey());
                if (before != null && entry.getValue().isRewrittenSince(before)) {
                    touched.add(entry.getKey());
                }
            }
        }
        return touched;
    }
}
