package io.github.jspnpm.freshness;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Compares {@code file:} folders, injected projects and local tarballs with what the lockfile knows of them. */
final class LocalPackageCheck {
    private final Comparison comparison;
    private final Workspace workspace;
    private final Set<SnapshotKey> seen = new HashSet<>();
    private final Deque<SnapshotKey> open = new ArrayDeque<>();

    LocalPackageCheck(Comparison comparison) {
        this.comparison = comparison;
        this.workspace = comparison.workspace();
    }

    /** Checks a dependency if it is local, and then the local packages that it depends on. */
    void check(String alias, String reference) throws IOException {
        offer(alias, reference);
        while (!open.isEmpty()) {
            SnapshotKey key = open.remove();
            LockfileIndex index = new LockfileIndex(comparison.lockfile());
            LockedPackage locked = index.entry(key);
            Snapshot snapshot = index.snapshot(key);
            if (locked == null || snapshot == null) {
                comparison.stale();
            } else if (locked.resolution() instanceof Resolution.Directory folder) {
                checkFolder(comparison.path(folder.directory()), locked, snapshot);
            } else if (locked.resolution() instanceof Resolution.Tarball tarball
                    && tarball.url().startsWith("file:")) {
                // Freshness looks at the content of every archive, whoever depends on it.
                if (tarball.integrity() == null
                        || !Files.isRegularFile(comparison.path(tarball.url().substring("file:".length())))) {
                    comparison.stale();
                }
            }
        }
    }

    private void offer(String alias, String reference) {
        SnapshotKey key = Reference.keyOf(alias, reference);
        if (key != null && PackageId.of(key).isLocal() && seen.add(key)) {
            open.add(key);
        }
    }

    private void checkFolder(Path folder, LockedPackage locked, Snapshot snapshot) throws IOException {
        Project project = workspace.projectIn(folder);
        Manifest written = project == null ? ManifestFile.readIn(folder, workspace.root()) : project.manifest();
        if (written == null || isPublishFolder(folder)) {
            if (!Files.isDirectory(folder) && !isPublishFolder(folder)) {
                comparison.outdated(
                        "The lockfile installs the folder " + workspace.label(folder) + ", which does not exist",
                        comparison.location());
            }
            return;
        }
        Manifest manifest = workspace.rewrite(written, folder);
        Map<String, String> references = new LinkedHashMap<>(snapshot.dependencies());
        references.putAll(snapshot.optionalDependencies());
        Set<String> unclaimed = new TreeSet<>(references.keySet());
        unclaimed.addAll(locked.peerDependencies().keySet());
        unclaimed.removeAll(manifest.document().mapping("peerDependenciesMeta").keys());
        for (Dependency dependency : manifest.allDependencies()) {
            if (dependency.field() != DependencyField.DEV && !isUnrecordedSelf(folder, dependency, references)) {
                unclaimed.remove(dependency.alias());
                checkDependency(manifest, dependency, locked, references.get(dependency.alias()));
            }
        }
        for (String alias : unclaimed) {
            comparison.outdated(
                    alias, "The lockfile still has " + alias + " for the copy of this package", manifest.location());
        }
    }

    /** A package's dependency on its own folder is not recorded. */
    private boolean isUnrecordedSelf(Path folder, Dependency dependency, Map<String, String> references) {
        String path =
                Specifier.parse(dependency.alias(), dependency.specifier()).localPath();
        return path != null
                && !references.containsKey(dependency.alias())
                && comparison.path(folder, path).equals(folder);
    }

    /** Such a folder is a build's output, which comes and goes. */
    private boolean isPublishFolder(Path folder) {
        for (Path above = folder.getParent(); above != null; above = above.getParent()) {
            Project project = workspace.projectIn(above);
            if (project != null) {
                String directory = project.manifest().publishDirectory();
                return directory != null && comparison.path(above, directory).equals(folder);
            }
        }
        return false;
    }

    private void checkDependency(
            Manifest manifest, Dependency dependency, LockedPackage locked, @Nullable String reference) {
        String alias = dependency.alias();
        String text =
                requireNonNullElse(workspace.catalogs().resolve(alias, dependency.specifier()), dependency.specifier());
        Mapping document = manifest.document();
        boolean fits = true;
        if (dependency.field() == DependencyField.PEER) {
            String recorded = locked.peerDependencies().get(alias);
            fits = recorded == null
                    ? document.mapping("dependencies").has(alias)
                            || document.mapping("optionalDependencies").has(alias)
                    : recorded.equals(text) || recorded.equals(dependency.specifier()) || text.startsWith("workspace:");
        } else if (reference != null) {
            offer(alias, reference);
            // A peer of the same name, or an optional entry, decides the version instead.
            boolean decides = !locked.peerDependencies().containsKey(alias)
                    && (dependency.field() == DependencyField.OPTIONAL
                            || !document.mapping("optionalDependencies").has(alias));
            fits = !decides || !Specifiers.excludes(Specifier.parse(alias, text), alias, reference);
        } else if (document.mapping("optionalDependencies").has(alias)) {
            comparison.stale();
        } else {
            fits = locked.peerDependencies().containsKey(alias)
                    || ProjectRequests.isBundled(manifest, alias)
                    || text.startsWith(SnapshotKey.LINK);
        }
        if (!fits) {
            comparison.outdated(
                    alias,
                    "The lockfile does not have " + Specifiers.label(alias, text) + " for the copy of this package",
                    manifest.location(dependency));
        }
    }
}
