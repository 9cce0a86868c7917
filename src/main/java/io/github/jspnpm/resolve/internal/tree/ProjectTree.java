package io.github.jspnpm.resolve.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A project while it is resolved: what it asks for, and what stands at its top level so far. */
public final class ProjectTree {
    public final Project project;

    /** The importer's id in the lockfile. */
    public final String id;

    public final Manifest manifest;

    /** As the manifest has them, so with {@code catalog:}. */
    public final Map<String, Dependency> declared = new LinkedHashMap<>();

    public final Map<String, WantedDependency> wanted = new LinkedHashMap<>();

    /** Its entries in the previous lockfile. */
    public final Map<String, LockedDependency> locked;

    /** The aliases that are being updated, or whose specifier is not the one that the lockfile was made for. */
    public final Set<String> changed = new HashSet<>();

    /** Declared dependencies, then peers that were installed for them. Only the former are linked into the project. */
    public final Map<String, Occurrence> top = new LinkedHashMap<>();

    /** The aliases that are taken at the top, which includes optional dependencies that could not be resolved. */
    public final Set<String> taken = new HashSet<>();

    /** The optional peers that it goes without, because they are at odds with its own dependencies. */
    public final Set<String> refusedPeers = new HashSet<>();

    private final Set<Occurrence> borrowed = new HashSet<>();

    public ProjectTree(ResolutionContext context, Project project, String id, Findings findings) {
        Workspace workspace = context.workspace();
        PreviousLockfile previous = context.previous();
        this.project = project;
        this.id = id;
        this.manifest = workspace.effective(project);
        boolean withPeers = workspace.settings().get(ResolveSettings.AUTO_INSTALL_PEERS);
        for (DependencyField field : List.of(
                DependencyField.PEER, DependencyField.DEV, DependencyField.DEPENDENCIES, DependencyField.OPTIONAL)) {
            if (withPeers || field != DependencyField.PEER) {
                for (Map.Entry<String, String> entry :
                        manifest.dependencies(field).entrySet()) {
                    declared.put(entry.getKey(), new Dependency(field, entry.getKey(), entry.getValue()));
                }
            }
        }
        this.locked = previous.importer(id).allDependencies();
        keepRuntimes(previous.importer(id));
        for (Dependency dependency : declared.values()) {
            String alias = dependency.alias();
            String specifier = workspace.catalogs().resolve(alias, dependency.specifier());
            if (specifier == null) {
                findings.error(workspace
                        .catalogs()
                        .problem(alias, dependency.specifier())
                        .at(manifest.location(dependency)));
                continue;
            }
            boolean injected = manifest.document()
                    .mapping("dependenciesMeta")
                    .mapping(alias)
                    .isTrue("injected");
            wanted.put(
                    alias,
                    new WantedDependency(alias, specifier, dependency.field() == DependencyField.OPTIONAL, injected));
            if ((context.updates().unlocks(project, alias, 0) && !specifier.startsWith("runtime:"))
                    || !specifier.equals(lockedSpecifier(
                            alias, locked.get(alias), previous.lockfile().config()))) {
                changed.add(alias);
            }
        }
        taken.addAll(declared.keySet());
    }

    private static @Nullable String lockedSpecifier(
            String alias, @Nullable LockedDependency locked, LockedConfig config) {
        if (locked != null && Specifier.parse(alias, locked.specifier()) instanceof Specifier.Catalog catalog) {
            LockedDependency entry =
                    config.catalogs().getOrDefault(catalog.name(), Map.of()).get(alias);
            return entry == null ? null : entry.specifier();
        }
        return locked == null ? null : locked.specifier();
    }

    /** Offers a provider from inside the tree to the whole project. */
    public void borrow(String alias, Occurrence provider) {
        top.put(alias, provider);
        taken.add(alias);
        borrowed.add(provider);
    }

    public boolean isBorrowed(Occurrence occurrence) {
        return borrowed.contains(occurrence);
    }

    public boolean isRoot() {
        return id.equals(Lockfile.ROOT);
    }

    boolean isOptional(String alias) {
        WantedDependency own = wanted.get(alias);
        return own != null && own.optional();
    }

    public String linkTo(ResolvedPackage link) {
        return SnapshotKey.LINK + FileNames.relative(project.directory(), requireNonNull(link.origin.directory()));
    }

    /** pnpm locks the runtime that a project asks for in its engines like a dependency. Such an entry stays as it is. */
    private void keepRuntimes(Importer importer) {
        for (Map.Entry<String, LockedDependency> entry : locked.entrySet()) {
            boolean development = importer.devDependencies().containsKey(entry.getKey());
            String specifier = entry.getValue().specifier();
            if (specifier.startsWith("runtime:")
                    && manifest.document()
                            .mapping(development ? "devEngines" : "engines")
                            .has("runtime")) {
                declared.putIfAbsent(
                        entry.getKey(),
                        new Dependency(
                                development ? DependencyField.DEV : DependencyField.DEPENDENCIES,
                                entry.getKey(),
                                specifier));
            }
        }
    }
}
