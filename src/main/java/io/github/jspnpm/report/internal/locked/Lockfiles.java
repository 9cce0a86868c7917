package io.github.jspnpm.report.internal.locked;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.freshness.Freshness;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lockfiles of a workspace, each read when it is first needed. One that is missing counts as empty. */
public final class Lockfiles {
    private final Workspace workspace;
    private final Map<Path, Lockfile> byFolder = new HashMap<>();

    public Lockfiles(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Null for a project that its lockfile does not know. */
    public @Nullable Importer importerOf(Project project) throws IOException {
        return in(workspace.lockfileFolder(project)).importers().get(workspace.importerId(project));
    }

    /** Where the lockfiles no longer say what these projects' manifests ask for. */
    public List<Problem> staleness(List<Project> projects) throws IOException {
        Map<Path, List<Project>> byLockfile = new LinkedHashMap<>();
        for (Project project : projects) {
            byLockfile
                    .computeIfAbsent(workspace.lockfileFolder(project), folder -> new ArrayList<>())
                    .add(project);
        }
        List<Problem> problems = new ArrayList<>();
        for (Map.Entry<Path, List<Project>> entry : byLockfile.entrySet()) {
            Lockfile lockfile = in(entry.getKey());
            if (!lockfile.isEmpty()) {
                problems.addAll(Freshness.check(workspace, entry.getKey(), lockfile, entry.getValue())
                        .problems());
            }
        }
        return problems;
    }

    Lockfile in(Path folder) throws IOException {
        Lockfile lockfile = byFolder.get(folder);
        if (lockfile == null) {
            Path file = workspace.lockfileOf(folder);
            lockfile = requireNonNullElse(LockfileReader.read(file, workspace.label(file)), Lockfile.EMPTY);
            byFolder.put(folder, lockfile);
        }
        return lockfile;
    }
}
