package io.github.jspnpm.publish;

import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.lockfile.internal.LockfileJournal;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Carries changed ranges over into the lockfiles, so that a frozen install still accepts them. */
final class LockedSpecifiers {
    private final Workspace workspace;
    private final Map<Path, Optional<Lockfile>> lockfiles = new LinkedHashMap<>();

    LockedSpecifiers(Workspace workspace) {
        this.workspace = workspace;
    }

    void inImporter(Project project, String alias, String before, String after) throws IOException {
        Path folder = workspace.lockfileFolder(project);
        Lockfile lockfile = read(folder);
        String id = workspace.importerId(project);
        Importer old = lockfile == null ? null : lockfile.importers().get(id);
        if (lockfile == null || old == null) {
            return;
        }
        lockfile.importers()
                .put(
                        id,
                        old.withDependencies(
                                respecified(old.dependencies(), alias, before, after),
                                respecified(old.devDependencies(), alias, before, after),
                                respecified(old.optionalDependencies(), alias, before, after)));
    }

    /** Writes every lockfile that was touched. */
    void save(LockfileJournal journal) throws IOException {
        for (Map.Entry<Path, Optional<Lockfile>> entry : lockfiles.entrySet()) {
            Path file = entry.getKey().resolve(Lockfile.FILE_NAME);
            if (entry.getValue().isPresent()) {
                journal.save(
                        file,
                        workspace.label(file),
                        entry.getValue().get(),
                        workspace.settings().pnpmMajor());
            }
        }
    }

    /** The lockfile, with importers that may be replaced. */
    private @Nullable Lockfile read(Path folder) throws IOException {
        Optional<Lockfile> known = lockfiles.get(folder);
        if (known == null) {
            Path file = folder.resolve(Lockfile.FILE_NAME);
            known = Optional.ofNullable(LockfileReader.read(file, workspace.label(file)))
                    .map(read -> read.withImporters(new HashMap<>(read.importers())));
            lockfiles.put(folder, known);
        }
        return known.orElse(null);
    }

    private static Map<String, LockedDependency> respecified(
            Map<String, LockedDependency> dependencies, String alias, String before, String after) {
        Map<String, LockedDependency> changed = new HashMap<>(dependencies);
        changed.computeIfPresent(
                alias, (key, old) -> old.specifier().equals(before) ? new LockedDependency(after, old.version()) : old);
        return changed;
    }
}
