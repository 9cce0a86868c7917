package io.github.jspnpm.edit;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.LockfileJournal;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads what the lockfiles on disk give the projects, and mends their specifiers without resolving again. */
final class LockedVersions {
    private final Workspace workspace;
    private final Map<Path, Lockfile> lockfiles = new LinkedHashMap<>();

    LockedVersions(Workspace workspace) throws IOException {
        this.workspace = workspace;
        for (Path folder : folders(workspace)) {
            Path file = folder.resolve(Lockfile.FILE_NAME);
            Lockfile lockfile = LockfileReader.read(file, workspace.label(file));
            if (lockfile != null) {
                lockfiles.put(folder, lockfile);
            }
        }
    }

    private static List<Path> folders(Workspace workspace) {
        return workspace.sharesLockfile()
                ? List.of(workspace.root())
                : workspace.projects().stream().map(Project::directory).toList();
    }

    /** The projects that a lockfile of their own ties to the catalogs. */
    List<Project> withOwnCatalogs() {
        return workspace.projects().stream()
                .filter(project -> !lockfileOf(project).config().catalogs().isEmpty())
                .toList();
    }

    /** Null for what no registry serves, and for a version that an override chose against the draft. */
    @Nullable
    Version resolved(Change change) {
        Lockfile lockfile = lockfileOf(change.project());
        String catalog = change.catalog();
        LockedDependency entry = catalog == null
                ? null
                : lockfile.config().catalogs().getOrDefault(catalog, Map.of()).get(change.alias());
        SnapshotKey key = entry != null
                ? SnapshotKey.parse(change.alias() + "@" + entry.version())
                : keyOf(change.project(), change.alias());
        Version version = key == null ? null : Version.parse(key.version());
        RegistryRange draft = RegistryRange.parse(change.draft());
        return version != null && draft != null && (draft.isTag() || draft.admits(version)) ? version : null;
    }

    /** The names of a dependency and of all that is locked below it. */
    Set<String> namesFrom(Map<Project, Set<String>> aliases) {
        Set<String> names = new HashSet<>();
        Map<Path, Set<SnapshotKey>> seen = new HashMap<>();
        aliases.forEach((project, direct) -> {
            LockfileIndex index = new LockfileIndex(lockfileOf(project));
            Set<SnapshotKey> keys = seen.computeIfAbsent(workspace.lockfileFolder(project), folder -> new HashSet<>());
            Queue<SnapshotKey> open = new ArrayDeque<>();
            direct.stream()
                    .map(alias -> keyOf(project, alias))
                    .filter(Objects::nonNull)
                    .forEach(open::add);
            for (SnapshotKey key = open.poll(); key != null; key = open.poll()) {
                if (keys.add(key)) {
                    names.add(key.name());
                    for (Reference dependency : index.dependencies(key).values()) {
                        if (dependency instanceof Reference.ToSnapshot child) {
                            open.add(child.key());
                        }
                    }
                }
            }
        });
        return names;
    }

    /** Records the specifiers that took the place of the drafts, which the locked versions still satisfy. */
    void respecify(Workspace settled, LockfileJournal journal) throws IOException {
        Map<Path, List<Project>> byLockfile =
                settled.projects().stream().collect(Collectors.groupingBy(workspace::lockfileFolder));
        for (Map.Entry<Path, Lockfile> entry : lockfiles.entrySet()) {
            Lockfile old = entry.getValue();
            Map<String, Importer> importers = new LinkedHashMap<>(old.importers());
            for (Project project : byLockfile.getOrDefault(entry.getKey(), List.of())) {
                importers.computeIfPresent(
                        workspace.importerId(project), (id, importer) -> respecify(importer, project, settled));
            }
            Path file = entry.getKey().resolve(Lockfile.FILE_NAME);
            Lockfile lockfile = new Lockfile(
                    respecify(old.config(), settled), importers, old.packages(), old.snapshots(), old.envDocument());
            journal.save(
                    file, workspace.label(file), lockfile, settled.settings().pnpmMajor());
        }
    }

    private Importer respecify(Importer importer, Project project, Workspace settled) {
        Map<String, String> before =
                Declared.specifiers(workspace.effective(requireNonNullElse(workspace.project(project.id()), project)));
        Map<String, String> after = Declared.specifiers(settled.effective(project));
        return importer.withDependencies(
                respecify(importer.dependencies(), before, after),
                respecify(importer.devDependencies(), before, after),
                respecify(importer.optionalDependencies(), before, after));
    }

    private LockedConfig respecify(LockedConfig config, Workspace settled) {
        Map<String, Map<String, LockedDependency>> catalogs = new LinkedHashMap<>();
        config.catalogs()
                .forEach((name, entries) -> catalogs.put(
                        name,
                        respecify(
                                entries,
                                workspace.catalogs().entries(name),
                                settled.catalogs().entries(name))));
        // An override may stand for a catalog entry, or for one of the root's dependencies.
        Map<String, String> overrides = new LinkedHashMap<>(config.overrides());
        settled.rewriter().overrides().specifiers().forEach(overrides::replace);
        return new LockedConfig(
                config.settings(),
                catalogs,
                overrides,
                config.packageExtensionsChecksum(),
                config.pnpmfileChecksum(),
                config.patchedDependencies(),
                config.ignoredOptionalDependencies(),
                config.time(),
                config.other());
    }

    private static Map<String, LockedDependency> respecify(
            Map<String, LockedDependency> entries, Map<String, String> before, Map<String, String> after) {
        Map<String, LockedDependency> changed = new LinkedHashMap<>(entries);
        changed.replaceAll((alias, locked) -> locked.specifier().equals(before.get(alias))
                ? new LockedDependency(after.getOrDefault(alias, locked.specifier()), locked.version())
                : locked);
        return changed;
    }

    private @Nullable SnapshotKey keyOf(Project project, String alias) {
        LockedDependency locked = lockfileOf(project)
                .importers()
                .getOrDefault(workspace.importerId(project), Importer.EMPTY)
                .allDependencies()
                .get(alias);
        return locked == null ? null : Reference.keyOf(alias, locked.version());
    }

    private Lockfile lockfileOf(Project project) {
        return lockfiles.getOrDefault(workspace.lockfileFolder(project), Lockfile.EMPTY);
    }
}
