package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The entries of one folder, with the stamps of those that somebody has asked for. */
final class Listing {
    private final Path folder;
    private final String[] names;
    private final Set<String> nameSet;
    private final Map<String, Path> unspellable;
    private final Map<String, FileStamp> stamps = new ConcurrentHashMap<>();

    private Listing(Path folder, String[] names, Map<String, Path> unspellable) {
        this.folder = folder;
        this.names = names;
        this.unspellable = unspellable;
        Arrays.sort(names);
        nameSet = new HashSet<>(Arrays.asList(names));
    }

    /** Empty for a missing folder. A cold JVM lists through {@code java.io} several times faster, where that works. */
    static Listing of(Path folder) throws IOException {
        String text = folder.toString();
        String[] names = isSpelt(text) ? new File(text).list() : null;
        for (int i = 0; names != null && i < names.length; i++) {
            names = isSpelt(names[i]) ? names : null;
        }
        if (names != null) {
            return new Listing(folder, names, Map.of());
        }
        Map<String, Path> entries = new HashMap<>();
        for (Path entry : FileTrees.list(folder)) {
            entries.put(FileNames.name(entry), entry);
        }
        return new Listing(folder, entries.keySet().toArray(new String[0]), entries);
    }

    /** In their order. */
    List<String> names() {
        return Arrays.asList(names);
    }

    Set<String> nameSet() {
        return nameSet;
    }

    Path pathOf(String name) {
        Path known = unspellable.get(name);
        return known != null ? known : folder.resolve(name);
    }

    @Nullable
    FileStamp stampOf(String name) throws IOException {
        FileStamp stamp = stamps.get(name);
        if (stamp == null) {
            stamp = FileStamp.of(pathOf(name));
            if (stamp != null) {
                stamps.put(name, stamp);
            }
        }
        return stamp;
    }

    /** The JVM puts one of these in place of what the locale cannot spell. */
    private static boolean isSpelt(String name) {
        return name.indexOf('\uFFFD') < 0 && name.indexOf('?') < 0;
    }
}
