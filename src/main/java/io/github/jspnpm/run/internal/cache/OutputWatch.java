package io.github.jspnpm.run.internal.cache;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Looks at a task's outputs before and after its script, and tells what the script made from what is left over and from
 * what is the user's.
 */
final class OutputWatch implements Closeable {
    /**
     * @param made see {@link LastRun#made}, as {@code leftovers}
     * @param empties whether the script deleted what was there
     * @param foreign a path that keeps the result from being restored, or null when the run made all of it
     */
    record Verdict(
            SortedMap<String, String> outputs,
            Map<String, String> made,
            Map<String, String> leftovers,
            boolean empties,
            @Nullable String foreign) {}

    private final PathPatterns patterns;
    private final Survey survey;
    private final LastRun last;
    private final SortedMap<String, FileStamp> stamps;
    private final SortedMap<String, String> states;
    private final Map<String, FileStamp> bases = new HashMap<>();
    private final List<Closeable> heldOpen = new ArrayList<>();

    @SuppressWarnings("StreamResourceLeak") // The folders are closed with the watch.
    OutputWatch(PathPatterns patterns, Survey survey, LastRun last) throws IOException {
        this.patterns = patterns;
        this.survey = survey;
        this.last = last;
        stamps = survey.files().outputs(patterns);
        states = survey.states().of(stamps);
        for (PathPatterns.Rooted pattern : patterns.included()) {
            FileStamp base = FileStamp.of(pattern.base());
            if (base != null) {
                bases.put(FileNames.text(pattern.base()), base);
                if (FileStamp.UNIX && base.isFolder() && Files.isReadable(pattern.base())) {
                    // While it is open, a folder that is made in its place cannot get the same inode.
                    heldOpen.add(Files.newDirectoryStream(pattern.base()));
                }
            }
        }
    }

    /**
     * @param sources the paths of the project's inputs
     * @param ofOtherTask whether another task has written a path in this build
     */
    Verdict judge(Set<String> sources, Predicate<String> ofOtherTask) throws IOException {
        SortedMap<String, FileStamp> now = survey.files().outputs(patterns);
        SortedMap<String, String> outputs = survey.states().of(now);
        Set<String> replacedBases = replacedBases();
        Set<String> basesWithUsersFiles = basesWithUsersFiles();
        Map<String, String> made = new TreeMap<>();
        Map<String, String> rewritten = new TreeMap<>();
        String foreign = newLinkAsBase();
        for (Map.Entry<String, String> output : outputs.entrySet()) {
            String path = output.getKey();
            String state = output.getValue();
            boolean old = states.containsKey(path) && !liesIn(replacedBases, path);
            boolean untouched = old && isUntouched(path, requireNonNull(now.get(path)), outputs);
            boolean own = untouched ? wasMade(path) : isTheTasks(path, basesWithUsersFiles);
            if (own) {
                made.put(path, state);
            }
            boolean ofThisRun = own && !untouched && FileStates.isReadable(state) && !(old && ofOtherTask.test(path));
            if (!ofThisRun && !isFilledFolder(path, outputs)) {
                foreign = path;
            }
            if (old && !untouched && FileStates.isFile(state)) {
                rewritten.put(path, state);
            }
        }
        boolean empties = !replacedBases.isEmpty()
                || (foreign == null && !outputs.keySet().containsAll(states.keySet()));
        Map<String, String> leftovers = empties ? Map.of() : withoutSource(rewritten, sources);
        for (String leftover : leftovers.keySet()) {
            foreign = leftover;
        }
        return new Verdict(outputs, made, leftovers, empties, foreign);
    }

    @Override
    public void close() throws IOException {
        for (Closeable folder : heldOpen) {
            folder.close();
        }
    }

    /** A folder that holds something follows from what it holds. */
    static boolean isFilledFolder(String path, SortedMap<String, String> files) {
        return !PathPatterns.below(files, path).isEmpty();
    }

    /** A folder that the script merely emptied is as much a leftover as one that it never looked at. */
    private boolean isUntouched(String path, FileStamp stamp, Map<String, String> outputs) {
        String before = requireNonNull(states.get(path));
        String after = requireNonNull(outputs.get(path));
        if (stamp.isFolder() && isFilledFolder(path, states)) {
            return true;
        }
        return !stamp.isRewrittenSince(requireNonNull(stamps.get(path)))
                && (!FileStates.isFile(after) || FileStates.contentIn(after).equals(FileStates.contentIn(before)));
    }

    private boolean wasMade(String path) {
        return last.hasMade(path, requireNonNull(states.get(path)));
    }

    /** For a path that was written during the run. Beside the user's files, a new one may as well be theirs. */
    private boolean isTheTasks(String path, Set<String> basesWithUsersFiles) throws IOException {
        boolean plainlyOwn = states.containsKey(path) ? wasMade(path) : !liesIn(basesWithUsersFiles, path);
        return plainlyOwn || survey.files().isInScratchFolder(path);
    }

    private Set<String> basesWithUsersFiles() {
        Set<String> found = new HashSet<>();
        for (String base : bases.keySet()) {
            for (Map.Entry<String, String> file :
                    PathPatterns.below(states, base).entrySet()) {
                if (!FileStates.isFolder(file.getValue()) && !wasMade(file.getKey())) {
                    found.add(base);
                }
            }
        }
        return found;
    }

    /** The output folders that the script deleted and made again. */
    private Set<String> replacedBases() throws IOException {
        Set<String> replaced = new HashSet<>();
        for (Map.Entry<String, FileStamp> base : bases.entrySet()) {
            FileStamp now = FileStamp.of(survey.files().path(base.getKey()));
            if (base.getValue().isFolder()
                    && now != null
                    && now.inode() != base.getValue().inode()) {
                replaced.add(base.getKey());
            }
        }
        return replaced;
    }

    /** An output folder is listed through a link, so a restore would not bring back one that the script made. */
    private @Nullable String newLinkAsBase() throws IOException {
        for (PathPatterns.Rooted pattern : patterns.included()) {
            String base = FileNames.text(pattern.base());
            FileStamp now = FileStamp.of(pattern.base());
            if (now != null && !now.isFolder() && Files.isDirectory(pattern.base()) && !now.equals(bases.get(base))) {
                return base;
            }
        }
        return null;
    }

    /**
     * A script that ends by going over its whole output folder also rewrites what earlier runs left. Such a file shows
     * by bearing the name of a source that has gone.
     */
    private Map<String, String> withoutSource(Map<String, String> rewritten, Set<String> sources) {
        Set<String> gone = new HashSet<>();
        for (String part : last.inputs().keySet()) {
            gone.add(stemOf(requireNonNullElse(Fingerprint.fileOf(part), "")));
        }
        for (String path : last.leftovers().keySet()) {
            gone.add(stemOf(path));
        }
        gone.remove("");
        for (String source : sources) {
            gone.remove(stemOf(source));
        }
        Map<String, String> leftovers = new TreeMap<>(rewritten);
        leftovers.keySet().removeIf(path -> !gone.contains(stemOf(path)));
        return leftovers;
    }

    private static String stemOf(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        return name.substring(0, (name + ".").indexOf('.'));
    }

    private static boolean liesIn(Set<String> folders, String path) {
        for (String folder : folders) {
            if (path.equals(folder) || PathPatterns.isBelow(path, folder)) {
                return true;
            }
        }
        return false;
    }
}
