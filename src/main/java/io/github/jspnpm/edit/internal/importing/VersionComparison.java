package io.github.jspnpm.edit.internal.importing;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.edit.internal.oldlockfile.OldGraph;
import io.github.jspnpm.edit.internal.oldlockfile.OldPackage;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Walks the old and the new lockfile side by side, and finds all that differs. */
final class VersionComparison {
    private record Pair(OldPackage before, SnapshotKey after) {}

    final PeerRepairs peerRepairs = new PeerRepairs();

    private final Workspace workspace;
    private final OldGraph old;
    private final Set<String> moved = new TreeSet<>();
    private final Set<String> present = new TreeSet<>();

    /** The packages, old and new, that were found at the two ends of one edge. */
    private final Set<String> matched = new HashSet<>();

    private final Findings findings = new Findings();
    private final String label;

    /** @param label that of the old lockfile; empty when there is none */
    VersionComparison(Workspace workspace, OldGraph old, String label) {
        this.workspace = workspace;
        this.old = old;
        this.label = label;
    }

    /** Fails when a package of the same name and version has other content than was locked. */
    void compare(InstallRoot root, Lockfile lockfile) {
        LockfileIndex index = new LockfileIndex(lockfile);
        index.ids().forEach(id -> present.add(nameOf(id, index)));
        Deque<Pair> open = new ArrayDeque<>();
        for (Project project : root.projects()) {
            OldPackage before = old.projects().get(project.directory());
            Map<String, Reference> after = new HashMap<>();
            lockfile.importers()
                    .getOrDefault(workspace.importerId(project), Importer.EMPTY)
                    .allDependencies()
                    .forEach((alias, locked) -> after.put(alias, Reference.of(alias, locked.version())));
            if (before != null) {
                compare(project.label(), before, after, index, open);
            }
        }
        Set<Pair> seen = new HashSet<>();
        while (!open.isEmpty()) {
            Pair pair = open.remove();
            if (seen.add(pair)) {
                checkContent(pair, requireNonNull(index.entry(pair.after())));
                compare(pair.before().toString(), pair.before(), index.dependencies(pair.after()), index, open);
            }
        }
        findings.failOnErrors();
    }

    private void compare(
            String dependent, OldPackage before, Map<String, Reference> after, LockfileIndex index, Deque<Pair> open) {
        after.forEach((alias, reference) -> {
            OldPackage was = before.child(alias);
            if (was == null) {
                return;
            }
            String edge = dependent + " > " + alias + ": ";
            if (!(reference instanceof Reference.ToSnapshot to)) {
                matched.add(was.toString());
                if (was.isFromRegistry()) {
                    moved.add(edge + was.version + " is now a link");
                }
                return;
            }
            PackageId id = PackageId.of(to.key());
            String now = nameOf(id, index);
            if (was.folder != null && !id.isLocal()) {
                moved.add(edge + "a link is now " + id.label());
            } else if (was.folder != null && workspace.projectIn(was.folder) == null) {
                moved.add(edge + "a link is now a copy of the folder, so that pnpm installs its dependencies");
            }
            matched.addAll(List.of(was.toString(), now));
            if (isSame(was, id, now)) {
                open.add(new Pair(was, to.key()));
                checkPeers(before, was, to.key(), index);
            } else if (was.folder == null) {
                moved.add(edge + was + " is now " + (now.equals(was.toString()) ? id.label() : now));
            }
        });
    }

    private void checkPeers(OldPackage parent, OldPackage before, SnapshotKey after, LockfileIndex index) {
        LockedPackage entry = requireNonNull(index.entry(after));
        entry.peerDependencies().forEach((alias, range) -> {
            String now = index.dependencies(after).get(alias) instanceof Reference.ToSnapshot to
                    ? nameOf(PackageId.of(to.key()), index)
                    : null;
            if (now != null || !entry.optionalPeers().contains(alias)) {
                peerRepairs.check(parent, before, alias, range, now);
            }
        });
    }

    private static boolean isSame(OldPackage was, PackageId id, String now) {
        String commit = was.commit();
        if (commit != null) {
            return id.source().contains(commit);
        }
        return was.isFromRegistry() ? now.equals(was.toString()) : Version.parse(id.version()) == null;
    }

    private void checkContent(Pair pair, LockedPackage entry) {
        String now = entry.resolution() instanceof Resolution.Registry registry
                ? registry.integrity()
                : entry.resolution() instanceof Resolution.Tarball tarball ? tarball.integrity() : null;
        // An archive of a commit is made anew by each tool and host.
        String before = pair.before().commit() == null ? pair.before().integrity : null;
        if (now == null || before == null) {
            return;
        }
        List<String> comparable = Stream.of(before.split(" "))
                .filter(hash -> hash.length() == now.length())
                .toList();
        if (!comparable.isEmpty() && !comparable.contains(now)) {
            findings.error(
                    Problem.of(
                                    "ERR_PNPM_TARBALL_INTEGRITY",
                                    pair.before() + " has other content than was locked: " + now + ", not "
                                            + comparable.get(0))
                            .at(new Location(label, 0))
                            .hint(
                                    "Check that the registry is the one that it was locked from. If the change is meant, update the old lockfile first."));
        }
    }

    /** Returns the outcome in words, to follow the number of packages. */
    String reportTo(ImportReport report) {
        if (label.isEmpty()) {
            return "";
        }
        Set<String> locked = new TreeSet<>();
        old.packages().stream().filter(each -> each.folder == null).forEach(each -> locked.add(each.toString()));
        List<String> dropped = locked.stream()
                .filter(each -> !present.contains(each) && !matched.contains(each))
                .toList();
        List<String> added = present.stream()
                .filter(each -> !locked.contains(each) && !matched.contains(each))
                .toList();
        Location where = new Location(label, 0);
        if (!moved.isEmpty()) {
            report.notKept(
                    "These dependencies could not be kept as they were locked:\n  " + String.join("\n  ", moved),
                    where,
                    "That happens when the lockfile is older than package.json, when the registry lacks a version, and where pnpm"
                            + " shares a package that npm had twice, or takes a peer from its dependent. An override can force a version.");
        }
        if (!added.isEmpty()) {
            report.notKept(
                    "These packages were not locked, and are new: " + String.join(", ", added),
                    where,
                    "Check them before you commit the lockfile.");
        }
        if (!dropped.isEmpty()) {
            report.notKept(
                    "These locked packages are no longer installed: " + String.join(", ", dropped),
                    where,
                    "If a project needs one, declare it in its package.json.");
        }
        return " from " + label + (moved.isEmpty() && dropped.isEmpty() ? ", with every locked version kept" : "");
    }

    private static String nameOf(PackageId id, LockfileIndex index) {
        String version = requireNonNull(index.entry(id)).version();
        return version == null ? id.label() : id.name() + "@" + version;
    }
}
