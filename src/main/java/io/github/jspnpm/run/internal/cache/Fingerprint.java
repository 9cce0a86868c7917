package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.run.internal.dependencies.Closure;
import io.github.jspnpm.run.internal.files.Differences;
import io.github.jspnpm.run.internal.files.FileSet;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that a task's result depends on, part by part, so that a miss can name what changed. */
final class Fingerprint {
    /** The name of the fact that stands for the shared files. */
    static final String SHARED = "a shared file";

    /** What the name of a variable's fact starts with. */
    static final String VARIABLE = "the variable ";

    private static final String FILE = "file ";
    private static final int NAMED = 3;

    private final Map<String, String> facts = new LinkedHashMap<>();
    private final Map<String, String> stamps = new HashMap<>();
    private final Map<Object, FileSet> watched = new LinkedHashMap<>();
    private final FileSet own;
    private final FileSet shared;
    private @Nullable Closure below;

    Fingerprint(FileSet own, FileSet shared) {
        this.own = own;
        this.shared = shared;
        facts.put(SHARED, shared.digest());
    }

    /** @param name the words that name the fact in a sentence. Two projects may have one name. */
    void addFact(String name, String value) {
        facts.put(name, facts.getOrDefault(name, "") + value);
    }

    /** Notes the files behind a fact, so that it shows when they are written with the same content. */
    void watch(Object key, FileSet files) {
        watched.put(key, files);
    }

    boolean watches(Object key) {
        return watched.containsKey(key);
    }

    /** The same for all projects that the task's own depends on. */
    void watch(Closure projects) {
        below = projects;
    }

    /** The same for a fact that has a stamp of its own. */
    void watch(String name, String stamp) {
        stamps.put(name, stamp);
    }

    FileSet own() {
        return own;
    }

    FileSet shared() {
        return shared;
    }

    Map<String, String> facts() {
        return facts;
    }

    /** The projects that the task's own depends on, directly or not. */
    List<Closure.Content> dependencies() {
        return below == null ? List.of() : below.contents();
    }

    /** The project's own files, the shared ones, and those behind the facts. */
    List<FileSet> fileSets() {
        List<FileSet> sets = new ArrayList<>(watched.values());
        sets.addAll(List.of(own, shared));
        return sets;
    }

    String key() throws IOException {
        return Digests.sha256Hex(Tables.digest(facts) + own.digest());
    }

    /** The facts and the project's own files. */
    Map<String, String> parts() {
        Map<String, String> parts = new LinkedHashMap<>(facts);
        for (Map.Entry<String, String> file : own.states().entrySet()) {
            parts.put(partOf(file.getKey()), file.getValue());
        }
        return parts;
    }

    /** The project's and the shared files that were written, added or deleted since an earlier fingerprint. */
    Set<String> filesTouchedSince(Fingerprint earlier) {
        Set<String> touched = own.touchedSince(earlier.own);
        touched.addAll(shared.touchedSince(earlier.shared));
        return touched;
    }

    /** The other parts that were touched since an earlier fingerprint, whatever they are now. */
    Set<String> othersTouchedSince(Fingerprint earlier) {
        Set<String> touched = new LinkedHashSet<>();
        for (Map.Entry<Object, FileSet> files : watched.entrySet()) {
            FileSet before = earlier.watched.get(files.getKey());
            for (String file :
                    before == null ? Set.<String>of() : files.getValue().touchedSince(before)) {
                touched.add(partOf(file));
            }
        }
        if (below != null && earlier.below != null) {
            for (String file : below.touchedSince(earlier.below)) {
                touched.add(partOf(file));
            }
        }
        touched.addAll(Differences.between(stamps, earlier.stamps));
        return touched.isEmpty() ? Differences.between(facts, earlier.facts) : touched;
    }

    static String partOf(String file) {
        return FILE + file;
    }

    /** The absolute path that a part stands for, or null if it is no file. */
    static @Nullable String fileOf(String part) {
        return part.startsWith(FILE) ? part.substring(FILE.length()) : null;
    }

    /** All variables and the first few other parts by name, and how many more there are. */
    static String describe(Collection<String> parts, Workspace workspace) {
        return describe(parts, 0, workspace);
    }

    /** @param further how many there are besides these parts */
    static String describe(Collection<String> parts, int further, Workspace workspace) {
        List<String> names = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (String part : parts) {
            (part.startsWith(VARIABLE) ? names : others).add(part);
        }
        for (Iterator<String> all = others.iterator(); all.hasNext() && names.size() < NAMED; ) {
            String part = all.next();
            String file = fileOf(part);
            names.add(file == null ? part : workspace.label(FileNames.resolve(workspace.root(), file)));
        }
        if (parts.size() + further > names.size()) {
            names.add((parts.size() + further - names.size()) + " more");
        }
        String last = names.remove(names.size() - 1);
        return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
    }
}
