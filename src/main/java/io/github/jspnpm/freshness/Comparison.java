package io.github.jspnpm.freshness;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A lockfile beside its workspace, and the differences that were found so far. */
final class Comparison {
    private static final String REMEDY =
            "Run \"mvn jspnpm:install -Djspnpm.frozenLockfile=false\" or \"pnpm install\", and commit the lockfile.";

    private static final String RUSH_REMEDY = "Run \"rush update\", and commit the lockfile.";

    private final Workspace workspace;
    private final Path folder;
    private final Lockfile lockfile;
    private final Pnpmfiles pnpmfiles;
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final List<Problem> warnings = new ArrayList<>();
    private boolean stale;
    private boolean binding = true;

    Comparison(Workspace workspace, Path folder, Lockfile lockfile) throws IOException {
        this.workspace = workspace;
        this.folder = folder;
        this.lockfile = lockfile;
        this.pnpmfiles = new Pnpmfiles(workspace, folder);
    }

    Workspace workspace() {
        return workspace;
    }

    Settings settings() {
        return workspace.settings();
    }

    boolean isRush() {
        return settings().rush() != null;
    }

    Path folder() {
        return folder;
    }

    Lockfile lockfile() {
        return lockfile;
    }

    Pnpmfiles pnpmfiles() {
        return pnpmfiles;
    }

    String label() {
        return workspace.label(workspace.lockfileOf(folder));
    }

    Location location() {
        return new Location(label(), 0);
    }

    String importerId(Project project) {
        String id = folder.equals(workspace.root()) ? project.id() : relative(project.directory());
        return id.isEmpty() ? Lockfile.ROOT : id;
    }

    String relative(Path path) {
        return FileNames.relative(folder, path);
    }

    /** A path that the lockfile gives from its own folder. */
    Path path(String recorded) {
        return path(folder, recorded);
    }

    Path path(Path base, String recorded) {
        try {
            return FileNames.resolve(base, recorded).normalize();
        } catch (IllegalArgumentException e) {
            throw Problem.of("ERR_PNPM_BROKEN_LOCKFILE", Json.quote(recorded) + " is not a valid path")
                    .at(location())
                    .hint("Restore the lockfile from version control, or delete it to resolve afresh.")
                    .failure(e);
        }
    }

    /** Whether the differences that follow stop a frozen install, or only make the lockfile stale. */
    void setBinding(boolean binding) {
        this.binding = binding;
    }

    void stale() {
        stale = true;
    }

    /** A difference with which a frozen install goes ahead. */
    void tolerate(Problem warning) {
        stale = true;
        if (binding) {
            warnings.add(warning);
        }
    }

    void refuse(String code, String message, @Nullable Location where) {
        stale = true;
        if (binding) {
            problems.add(new Problem(code, message, where, isRush() ? RUSH_REMEDY : REMEDY));
        }
    }

    void outdated(String message, Location where) {
        refuse("ERR_PNPM_OUTDATED_LOCKFILE", message, where);
    }

    /** A difference in one dependency or field, which a hook may have made on purpose. */
    void outdated(String alias, String message, Location where) {
        if (!pnpmfiles.mayRewrite(alias)) {
            outdated(message, where);
        } else if (binding) {
            warnings.add(
                    Problem.of(
                                    "JSPNPM_UNCHECKED_LOCKFILE",
                                    message + ". The pnpmfile names it, so the lockfile is trusted")
                            .at(where)
                            .hint(
                                    isRush()
                                            ? "Install where Node is at hand, to have the hook check this."
                                            : "Install with frozenLockfile=false, or where Node is at hand, to have the hook check this."));
        }
    }

    Freshness result() {
        return new Freshness(List.copyOf(problems), List.copyOf(warnings), !stale);
    }
}
