package io.github.jspnpm.run.internal.dev;

import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.run.internal.files.CheckoutState;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.workspace.Project;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Tells all builds in a checkout in which projects dev scripts may be writing. Nobody waits for it. Each mark is a list
 * of projects beside a lock, which the system releases however its build ends.
 */
public final class DevMark implements Closeable {
    private final FolderLock lock;

    private DevMark(FolderLock lock) {
        this.lock = lock;
    }

    static synchronized DevMark set(Path root, Collection<Project> projects) throws IOException {
        String session = UUID.randomUUID().toString();
        Map<String, String> listed = new TreeMap<>();
        for (Project project : projects) {
            listed.put(project.id(), session);
        }
        for (int number = 0; ; number++) {
            FolderLock lock = FolderLock.tryAcquire(lockFile(root, number));
            if (lock != null) {
                try {
                    Tables.save(listFile(root, number), listed);
                } catch (IOException e) {
                    lock.close();
                    throw e;
                }
                return new DevMark(lock);
            }
        }
    }

    /** Null while dev scripts may write in the project. Else a text that is the same until some do. */
    public static synchronized @Nullable String quietState(Path root, Project project) throws IOException {
        StringBuilder state = new StringBuilder();
        for (int number = 0; PlainFiles.isFile(lockFile(root, number)); number++) {
            Map<String, String> listed = Tables.load(listFile(root, number));
            String session = listed == null ? null : listed.get(project.id());
            if (session != null) {
                FolderLock free = FolderLock.tryAcquire(lockFile(root, number));
                if (free == null) {
                    return null;
                }
                free.close();
                state.append(session);
            }
        }
        return state.toString();
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static Path lockFile(Path root, int number) {
        return CheckoutState.turns(root).resolveSibling("dev").resolve(number + ".lock");
    }

    private static Path listFile(Path root, int number) {
        return lockFile(root, number).resolveSibling(number + ".projects");
    }
}
