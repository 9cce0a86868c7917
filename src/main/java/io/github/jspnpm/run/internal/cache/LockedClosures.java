package io.github.jspnpm.run.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * For each importer of one lockfile, a digest of all the packages that it reaches. The answers are kept under the
 * lockfile's own digest, so a lockfile is parsed once in its life and not in every build.
 */
final class LockedClosures {
    /** @param folders the linked and injected folders, whose content no lockfile records */
    record Closure(String digest, List<Path> folders) {}

    private final Path base;
    private final String content;
    private final Map<String, String> importers;

    /**
     * @param base the lockfile's folder
     * @param content the lockfile's digest, or nothing when there is none
     * @param memory the folder that keeps the answers
     */
    LockedClosures(Path base, Path file, String content, Path memory) throws IOException {
        this.base = base;
        this.content = content;
        importers = content.isEmpty() ? Map.of() : recallOrWorkOut(file, memory.resolve(content + ".locked"), content);
    }

    /** @param whole whether the project can reach packages that it does not depend on */
    Closure of(Project project, boolean whole) {
        String id = FileNames.relative(base, project.directory());
        String[] row =
                importers.getOrDefault(id.isEmpty() ? Lockfile.ROOT : id, "").split("\n", -1);
        List<Path> folders = new ArrayList<>();
        for (int i = 1; i < row.length; i++) {
            folders.add(FileNames.resolve(base, row[i]).normalize());
        }
        return new Closure(whole || importers.isEmpty() ? content : row[0], folders);
    }

    private static Map<String, String> recallOrWorkOut(Path file, Path kept, String content) throws IOException {
        Map<String, String> importers = Tables.load(kept);
        if (importers == null) {
            importers = workOut(file);
            // The file may have been replaced since its digest was taken.
            if (Digests.sha256Hex(Files.readAllBytes(file)).equals(content)) {
                Tables.save(kept, importers);
            }
        }
        return importers;
    }

    /** Each row is the digest and then the folders, on lines of their own. */
    private static Map<String, String> workOut(Path file) throws IOException {
        Lockfile lockfile;
        try {
            lockfile = Objects.requireNonNullElse(LockfileReader.read(file, Lockfile.FILE_NAME), Lockfile.EMPTY);
        } catch (JspnpmException e) {
            // Installing reports this. Here any change to the file then counts for every project.
            return Map.of();
        }
        Map<SnapshotKey, BigInteger> digests = new HashMap<>();
        Map<String, String> rows = new HashMap<>();
        for (Map.Entry<String, Importer> importer : lockfile.importers().entrySet()) {
            Map<String, String> direct = new TreeMap<>();
            importer.getValue().allDependencies().forEach((alias, locked) -> direct.put(alias, locked.version()));
            rows.put(importer.getKey(), row(lockfile, importer.getKey(), direct, digests));
        }
        return rows;
    }

    private static String row(
            Lockfile lockfile, String id, Map<String, String> direct, Map<SnapshotKey, BigInteger> digests) {
        Set<String> folders = new TreeSet<>();
        LockfileIndex index = new LockfileIndex(lockfile);
        Set<SnapshotKey> reached = new HashSet<>();
        Deque<SnapshotKey> open = new ArrayDeque<>();
        follow(direct, id, reached, open, folders);
        // A sum does not depend on the order, and lets importers share each package's digest.
        BigInteger sum = digest(direct.toString());
        while (!open.isEmpty()) {
            SnapshotKey key = open.remove();
            Snapshot snapshot = Objects.requireNonNullElse(index.snapshot(key), Snapshot.EMPTY);
            follow(snapshot.dependencies(), Lockfile.ROOT, reached, open, folders);
            follow(snapshot.optionalDependencies(), Lockfile.ROOT, reached, open, folders);
            LockedPackage locked = index.entry(key);
            Resolution resolution = locked == null ? null : locked.resolution();
            if (resolution instanceof Resolution.Directory local) {
                folders.add(local.directory());
            }
            sum = sum.add(digests.computeIfAbsent(
                    key,
                    any -> digest(
                            key.toString() + resolution + snapshot.dependencies() + snapshot.optionalDependencies())));
        }
        return sum.toString(16) + (folders.isEmpty() ? "" : "\n" + String.join("\n", folders));
    }

    private static void follow(
            Map<String, String> references,
            String from,
            Set<SnapshotKey> reached,
            Deque<SnapshotKey> open,
            Set<String> folders) {
        for (Map.Entry<String, String> reference : references.entrySet()) {
            Reference target = Reference.of(reference.getKey(), reference.getValue());
            if (target instanceof Reference.ToFolder folder) {
                String path = folder.path();
                folders.add(path.startsWith("/") || path.indexOf(':') == 1 ? path : from + "/" + path);
            } else if (target instanceof Reference.ToSnapshot snapshot && reached.add(snapshot.key())) {
                open.add(snapshot.key());
            }
        }
    }

    private static BigInteger digest(String text) {
        return new BigInteger(1, Digests.of("SHA-256").digest(text.getBytes(UTF_8)));
    }
}
