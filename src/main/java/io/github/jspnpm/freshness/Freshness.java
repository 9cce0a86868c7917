package io.github.jspnpm.freshness;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.freshness.internal.LocalArchives;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.ForeignLockfiles;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * How a lockfile fits its workspace.
 *
 * @param problems why a frozen install must refuse it
 * @param warnings what could not be checked
 * @param upToDate whether an install that may write it has no reason to; false for some lockfiles without problems
 */
public record Freshness(List<Problem> problems, List<Problem> warnings, boolean upToDate) {
    /**
     * Where it finds a difference and a Node is at hand, it looks again through the hooks of the pnpmfiles.
     *
     * @param lockfile {@link Lockfile#EMPTY} when there is none
     * @param projects those that are to be installed from it; since pnpm 12, only they and the root give problems
     */
    public static Freshness check(Workspace workspace, Path lockfileFolder, Lockfile lockfile, List<Project> projects)
            throws IOException {
        Comparison comparison = new Comparison(workspace, lockfileFolder, lockfile);
        List<Project> covered = workspace.sharesLockfile() ? workspace.projects() : projects;
        Freshness seen = compare(comparison, covered, projects);
        Pnpmfiles pnpmfiles = comparison.pnpmfiles();
        // No checksum tells that the hooks of a Rush repository have changed, so they are always asked.
        if ((seen.problems.isEmpty() && seen.warnings.isEmpty() && !comparison.isRush())
                || lockfile.isEmpty()
                || !pnpmfiles.areWorthAsking(lockfile.config().pnpmfileChecksum())) {
            return seen;
        }
        Workspace hooked = workspace.through(pnpmfiles.hooks(), covered);
        return compare(new Comparison(hooked, lockfileFolder, lockfile), covered, projects);
    }

    /** @param covered the projects of the lockfile */
    private static Freshness compare(Comparison comparison, List<Project> covered, List<Project> projects)
            throws IOException {
        Workspace workspace = comparison.workspace();
        Lockfile lockfile = comparison.lockfile();
        if (lockfile.isEmpty()) {
            checkAbsence(comparison, covered);
            return comparison.result();
        }
        if (comparison.isRush()) {
            RushCheck.run(comparison);
        }
        new HeaderCheck(comparison).run();
        checkReferences(comparison);
        for (LockedPackage locked : lockfile.packages().values()) {
            // It may yet be generated, so only the linker refuses it.
            if (LocalArchives.changed(locked, comparison.folder()) != null) {
                comparison.stale();
            }
        }
        PnpmDialect dialect = workspace.settings().dialect();
        Set<Project> wanted = new HashSet<>(projects);
        Set<String> abandoned = new TreeSet<>(lockfile.importers().keySet());
        LocalPackageCheck localPackages = new LocalPackageCheck(comparison);
        for (Project project : covered) {
            String id = comparison.importerId(project);
            abandoned.remove(id);
            Importer importer = lockfile.importers().get(id);
            boolean binding = !dialect.has(PnpmTrait.COMPARES_SELECTED_IMPORTERS_ONLY)
                    || project.isRoot()
                    || wanted.contains(project);
            ImporterCheck check = new ImporterCheck(comparison, project);
            comparison.setBinding(binding);
            check.compareRequests(importer);
            // Before 12, pnpm looks at linked and local packages only to decide whether to resolve.
            comparison.setBinding(binding && (comparison.isRush() || dialect.has(PnpmTrait.COMPARES_LOCAL_TARGETS)));
            check.compareTargets(localPackages);
        }
        comparison.setBinding(dialect.has(PnpmTrait.REFUSES_ABANDONED_IMPORTERS) && wanted.size() >= covered.size());
        for (String id : abandoned) {
            checkAbandoned(comparison, id);
        }
        return comparison.result();
    }

    private static void checkAbsence(Comparison comparison, List<Project> projects) {
        comparison.stale();
        for (Project project : projects) {
            if (!ProjectRequests.of(comparison.workspace(), project).isEmpty()) {
                comparison.refuse(
                        "ERR_PNPM_NO_LOCKFILE",
                        "A frozen install needs " + comparison.label() + ", which is missing or empty"
                                + ForeignLockfiles.adviceFor(
                                        project.directory(),
                                        comparison.workspace().root()),
                        null);
                return;
            }
        }
    }

    private static void checkReferences(Comparison comparison) {
        for (Importer importer : comparison.lockfile().importers().values()) {
            for (Map.Entry<String, LockedDependency> entry :
                    importer.allDependencies().entrySet()) {
                checkReference(comparison, entry.getKey(), entry.getValue().version());
            }
        }
        for (Snapshot snapshot : comparison.lockfile().snapshots().values()) {
            for (Map.Entry<String, String> entry : snapshot.dependencies().entrySet()) {
                checkReference(comparison, entry.getKey(), entry.getValue());
            }
            for (Map.Entry<String, String> entry :
                    snapshot.optionalDependencies().entrySet()) {
                checkReference(comparison, entry.getKey(), entry.getValue());
            }
        }
    }

    private static void checkReference(Comparison comparison, String alias, String reference) {
        SnapshotKey key = Reference.keyOf(alias, reference);
        if (key != null && new LockfileIndex(comparison.lockfile()).snapshot(key) == null) {
            comparison.refuse(
                    "ERR_PNPM_LOCKFILE_MISSING_DEPENDENCY",
                    "The lockfile has no entry for " + Addresses.redactIfAddress(key.toString())
                            + ", probably because a merge went wrong",
                    comparison.location());
        }
    }

    /** A folder that is gone or empty is how a sparse checkout or an unfetched submodule looks. */
    private static void checkAbandoned(Comparison comparison, String id) throws IOException {
        if (id.equals(Lockfile.ROOT)
                && requireNonNull(comparison.lockfile().importers().get(id))
                        .allDependencies()
                        .isEmpty()) {
            return;
        }
        comparison.stale();
        Path folder = comparison.path(id);
        if (Files.isDirectory(folder) && !FileTrees.list(folder).isEmpty() && ManifestFile.find(folder) == null) {
            comparison.outdated(
                    "The lockfile lists the project " + id + ", whose folder has no manifest", comparison.location());
        }
    }
}
