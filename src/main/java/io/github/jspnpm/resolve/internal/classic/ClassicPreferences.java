package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.tree.PendingDependency;
import io.github.jspnpm.resolve.internal.tree.PlacedDependency;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.UpdateScope;
import io.github.jspnpm.resolve.internal.versions.VersionPreference;
import io.github.jspnpm.semver.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the versions of a package for one dependency. Each range or version has one weight, from the first of these
 * that names it: the manifests, the lockfile, the project's own dependencies, and what stands nearby.
 */
final class ClassicPreferences {
    private final ResolutionContext context;
    private final PnpmDialect dialect;
    private final UpdateScope updates;
    private final Map<String, Set<String>> declaredAnywhere = new HashMap<>();

    ClassicPreferences(ResolutionContext context, List<ProjectTree> projects) {
        this.context = context;
        this.dialect = context.settings().dialect();
        this.updates = context.updates();
        for (ProjectTree project : projects) {
            for (String alias : project.declared.keySet()) {
                String specifier = specifierBeforeEdit(project, alias);
                if (specifier != null && specifier.indexOf(':') < 0 && specifier.indexOf('/') < 0) {
                    declaredAnywhere
                            .computeIfAbsent(alias, unused -> new TreeSet<>())
                            .add(specifier);
                }
            }
        }
    }

    /** pnpm changes a manifest only after it has resolved, so what is being added does not count yet. */
    private @Nullable String specifierBeforeEdit(ProjectTree project, String alias) {
        Dependency declared = requireNonNull(project.declared.get(alias));
        if (declared.field() == DependencyField.PEER) {
            return null;
        } else if (!updates.isEdit() || !project.changed.contains(alias)) {
            return declared.specifier();
        }
        LockedDependency locked = project.locked.get(alias);
        return locked == null ? null : locked.specifier();
    }

    /** Whether {@code update} asks for this package at this place. */
    boolean isUpdated(PendingDependency edge, String name) {
        ProjectTree project = edge.project();
        if (updates.isEmpty() || !updates.unlocks(project.project, name, edge.depth())) {
            return false;
        }
        String top = topOf(edge);
        if (!project.declared.containsKey(top)) {
            return false;
        }
        return !dialect.has(PnpmTrait.UPDATES_ONLY_BELOW_NAMED_DEPENDENCIES)
                || updates.names(top)
                || project.declared.keySet().stream().noneMatch(updates::names);
    }

    private static String topOf(PendingDependency edge) {
        String alias = edge.wanted().alias();
        for (PlacedDependency step = edge.parent(); step != null; step = step.parent) {
            alias = step.alias;
        }
        return alias;
    }

    List<VersionPreference> of(PendingDependency edge, String name) {
        boolean updated = updates.unlocks(edge.project().project, name, edge.depth());
        String catalogued = updated ? null : versionInCatalog(edge);
        Map<String, Integer> weights =
                catalogued == null ? weights(edge, name) : Map.of(catalogued, VersionPreference.LOCKED);
        boolean dropsLocked = isUpdated(edge, name);
        List<VersionPreference> preferences = new ArrayList<>();
        weights.forEach((text, weight) -> {
            int rest = dropsLocked ? weight % VersionPreference.LOCKED : weight;
            if (rest > 0) {
                preferences.add(new VersionPreference(context.selectors().of(text), rest));
            }
        });
        return preferences;
    }

    /** A version above the locked one that a project has newly come to depend on, and that the range admits. */
    @Nullable
    String overtaking(PendingDependency edge, RegistryRequest request, Candidate locked) {
        PlacedDependency parent = edge.parent();
        if (parent == null
                || !dialect.has(PnpmTrait.FOLLOWS_HIGHER_DIRECT_VERSION)
                || !request.selector().text().equals(edge.wanted().specifier())
                || !PackageId.of(requireNonNull(parent.lockedKey)).equals(parent.candidate.packageId())
                || isUpdated(edge, locked.name())) {
            return null;
        }
        Version best = requireNonNull(context.selectors().of(locked.version()).version());
        String found = null;
        for (Map.Entry<String, Integer> weight : weights(edge, locked.name()).entrySet()) {
            Version version = context.selectors().of(weight.getKey()).version();
            if (weight.getValue() == VersionPreference.DECLARED
                    && version != null
                    && version.compareTo(best) > 0
                    && request.selector().admits(version)) {
                best = version;
                found = weight.getKey();
            }
        }
        return found;
    }

    private @Nullable String versionInCatalog(PendingDependency edge) {
        String alias = edge.wanted().alias();
        Dependency declared = edge.parent() == null ? edge.project().declared.get(alias) : null;
        if (declared == null || !(Specifier.parse(alias, declared.specifier()) instanceof Specifier.Catalog catalog)) {
            return null;
        }
        LockedDependency entry = context.previous()
                .lockfile()
                .config()
                .catalogs()
                .getOrDefault(catalog.name(), Map.of())
                .get(alias);
        return entry != null && entry.specifier().equals(edge.wanted().specifier()) ? entry.version() : null;
    }

    private Map<String, Integer> weights(PendingDependency edge, String name) {
        Map<String, Integer> weights = new TreeMap<>();
        if (!updates.isEmpty() && dialect.has(PnpmTrait.UPDATE_WEIGHS_OWN_RANGES_ONLY)) {
            addOwnRanges(edge.project(), name, weights);
        } else {
            declaredAnywhere
                    .getOrDefault(name, Set.of())
                    .forEach(range -> weights.put(range, VersionPreference.DECLARED));
            for (VersionPreference locked : context.previous().lockedVersions(name)) {
                if (dialect.has(PnpmTrait.PREFERS_LOCKED_TO_DECLARED_VERSIONS)) {
                    weights.merge(locked.selector().text(), VersionPreference.LOCKED, Integer::sum);
                } else {
                    weights.putIfAbsent(locked.selector().text(), VersionPreference.NEARBY);
                }
            }
        }
        Map<String, Integer> inSight = new HashMap<>();
        for (PlacedDependency level = edge.parent(); level != null; level = level.parent) {
            boolean direct = level.parent == null && edge.project().declared.containsKey(level.alias);
            for (PlacedDependency sibling : level.siblings) {
                if (sibling.candidate.name().equals(name) && sibling.candidate.kind() != Candidate.Kind.LINK) {
                    inSight.put(
                            sibling.candidate.version(),
                            direct ? VersionPreference.DECLARED : VersionPreference.NEARBY);
                }
            }
        }
        inSight.forEach(weights::putIfAbsent);
        return weights;
    }

    /** Aliases of the package count too. */
    private void addOwnRanges(ProjectTree project, String name, Map<String, Integer> weights) {
        for (String alias : project.declared.keySet()) {
            String specifier = specifierBeforeEdit(project, alias);
            if (specifier != null
                    && (alias.equals(name) || specifier.startsWith("npm:"))
                    && Specifier.parse(alias, specifier) instanceof Specifier.Registry registry
                    && registry.name().equals(name)) {
                weights.put(registry.range(), VersionPreference.NEARBY);
            }
        }
    }
}
