package io.github.jspnpm.freshness;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares one project's manifest with its importer. */
final class ImporterCheck {
    /** A request that the lockfile answers with a link, a folder or a local tarball. */
    private record Local(Dependency request, String reference) {}

    private final Comparison comparison;
    private final Workspace workspace;
    private final Project project;
    private final Manifest manifest;
    private final boolean linksRanges;
    private final List<Local> locals = new ArrayList<>();

    ImporterCheck(Comparison comparison, Project project) {
        this.comparison = comparison;
        this.workspace = comparison.workspace();
        this.project = project;
        this.manifest = project.manifest();
        this.linksRanges = !workspace
                .settings()
                .get(ResolveSettings.LINK_WORKSPACE_PACKAGES)
                .equals("false");
    }

    void compareRequests(@Nullable Importer importer) {
        Map<String, Dependency> requests = ProjectRequests.of(workspace, project);
        if (importer == null) {
            checkUnlisted(requests.values());
            return;
        }
        Map<String, LockedDependency> unclaimed = importer.allDependencies();
        for (Dependency request : requests.values()) {
            LockedDependency locked = unclaimed.remove(request.alias());
            if (locked == null) {
                checkAbsent(request);
            } else if (!sameSpecifier(request, locked.specifier())) {
                outdated(request, "but the lockfile has " + Addresses.redactIfAddress(locked.specifier()));
            } else if (!group(importer, request.field()).containsKey(request.alias())) {
                outdated(request, "but the lockfile has it in another field");
            } else {
                checkVersion(request, locked.version());
            }
        }
        for (Map.Entry<String, LockedDependency> entry : unclaimed.entrySet()) {
            String specifier = entry.getValue().specifier();
            if (!specifier.startsWith("runtime:") && !(excludesLinks() && specifier.startsWith(SnapshotKey.LINK))) {
                comparison.outdated(
                        entry.getKey(),
                        project.label() + " no longer depends on " + Specifiers.label(entry.getKey(), specifier)
                                + ", but the lockfile still has it",
                        manifest.location());
            }
        }
        checkOtherFields(importer);
    }

    /** Whether the projects and local packages behind the requests that fit are still what was locked. */
    void compareTargets(LocalPackageCheck localPackages) throws IOException {
        for (Local local : locals) {
            Specifier specifier = meaning(local.request());
            String folder = Reference.folderOf(local.reference());
            if (folder == null) {
                localPackages.check(local.request().alias(), local.reference());
            } else if (specifier instanceof Specifier.Project wanted) {
                checkLink(local.request(), wanted.name(), wanted.range(), folder);
            } else if (linksRanges && specifier instanceof Specifier.Registry wanted) {
                checkLink(local.request(), wanted.name(), wanted.range(), folder);
            }
        }
    }

    private void checkUnlisted(Collection<Dependency> requests) {
        comparison.stale();
        for (Dependency request : requests) {
            if (request.field() != DependencyField.PEER) {
                comparison.refuse(
                        workspace.settings().dialect().has(PnpmTrait.NAMES_MISSING_IMPORTER)
                                ? "ERR_PNPM_PACKAGE_MANAGER_NO_IMPORTER"
                                : "ERR_PNPM_OUTDATED_LOCKFILE",
                        "The lockfile does not list the project " + project.label() + ", which depends on "
                                + Specifiers.label(request.alias(), request.specifier()),
                        manifest.location(request));
                return;
            }
        }
    }

    private void checkAbsent(Dependency request) {
        Specifier specifier = meaning(request);
        boolean linked = specifier instanceof Specifier.Link
                || (linksRanges
                        && specifier instanceof Specifier.Registry range
                        && !workspace.named(range.name()).isEmpty());
        if (linked && excludesLinks()) {
            return;
        }
        Settings settings = workspace.settings();
        boolean optional = request.field() == DependencyField.OPTIONAL;
        if (optional && locksChosenPlatformsOnly(settings)) {
            comparison.stale();
        } else if (optional && settings.pinnedPnpm() == null) {
            // It is left out when it cannot be resolved, which only resolving again can tell.
            comparison.tolerate(Problem.of(
                            "JSPNPM_OPTIONAL_SKIPPED",
                            "The lockfile lacks " + request.alias() + ", an optional dependency of " + project.label())
                    .at(manifest.location(request))
                    .hint("pnpm refuses such a lockfile when it is frozen. Update it, or remove the dependency."));
        } else {
            outdated(request, "but the lockfile does not have it");
        }
    }

    private static boolean locksChosenPlatformsOnly(Settings settings) {
        return settings.dialect().has(PnpmTrait.LOCKS_CHOSEN_PLATFORMS_ONLY)
                && settings.get(LinkSettings.SUPPORTED_ARCHITECTURES).orElse(null) instanceof Mapping platforms
                && platforms.has("resolve");
    }

    /** An override's path is rewritten for each project, and pnpm versions spell the result differently. */
    private boolean sameSpecifier(Dependency request, String locked) {
        if (Specifiers.same(request.specifier(), locked)) {
            return true;
        }
        String now = Specifier.parse(request.alias(), request.specifier()).localPath();
        String then = Specifier.parse(request.alias(), locked).localPath();
        return now != null
                && then != null
                && request.specifier().regionMatches(0, locked, 0, locked.indexOf(':') + 1)
                && !request.specifier()
                        .equals(manifest.dependencies(request.field()).get(request.alias()))
                && comparison.path(project.directory(), now).equals(comparison.path(project.directory(), then));
    }

    private void checkVersion(Dependency request, String reference) {
        Specifier specifier = Specifier.parse(request.alias(), request.specifier());
        SnapshotKey key = Reference.keyOf(request.alias(), reference);
        if (key == null || PackageId.of(key).isLocal()) {
            locals.add(new Local(request, reference));
        }
        if (specifier instanceof Specifier.Catalog catalog) {
            checkCatalogVersion(request, catalog.name(), reference);
        } else if (Specifiers.excludes(specifier, request.alias(), reference)) {
            outdated(request, "but the lockfile resolves that to " + Specifiers.version(request.alias(), reference));
        }
    }

    private void checkLink(Dependency request, String name, String range, String folder) {
        Path target = comparison.path(project.directory(), folder);
        Project match = workspace.match(name, range);
        if (match != null) {
            if (!target.startsWith(match.directory()) && !target.equals(publishFolder(match))) {
                comparison.stale();
            }
            return;
        }
        Project linked = workspace.projectIn(target);
        if (linked != null && name.equals(linked.name())) {
            outdated(request, "but the linked project " + linked.id() + " now has version " + linked.version());
        } else if (linked != null || !workspace.named(name).isEmpty()) {
            outdated(request, "but the lockfile links " + workspace.label(target) + ", which no longer fits");
        } else {
            comparison.stale();
        }
    }

    private @Nullable Path publishFolder(Project target) {
        String folder = target.manifest().publishDirectory();
        return folder == null ? null : comparison.path(target.directory(), folder);
    }

    private void checkCatalogVersion(Dependency request, String catalog, String reference) {
        LockedDependency entry = comparison
                .lockfile()
                .config()
                .catalogs()
                .getOrDefault(catalog, Map.of())
                .get(request.alias());
        Version inCatalog = entry == null ? null : Version.parse(entry.version());
        Version inProject = Specifiers.version(request.alias(), reference);
        if (inCatalog != null
                && inProject != null
                && !inCatalog.equals(inProject)
                && workspace.settings().dialect().has(PnpmTrait.COMPARES_CATALOG_VERSIONS)) {
            outdated(
                    request,
                    "and the lockfile has " + inProject + " for the project but " + inCatalog + " for the catalog");
        }
    }

    private void checkOtherFields(Importer importer) {
        Manifest effective = workspace.effective(project);
        Mapping document = effective.document();
        String directory = effective.publishDirectory();
        boolean linked = directory == null || effective.linkedDirectory() != null;
        if (!Objects.equals(directory, importer.publishDirectory())) {
            changed("publishConfig", "directory");
        } else if (linked != importer.linkDirectory()
                && workspace.settings().dialect().has(PnpmTrait.LOCKS_LINK_DIRECTORY)) {
            changed("publishConfig", "linkDirectory");
        }
        if (!document.mapping("dependenciesMeta").equals(importer.dependenciesMeta())) {
            changed("dependenciesMeta");
        }
    }

    private void changed(String... keys) {
        comparison.outdated(
                keys[0],
                String.join(".", keys) + " of " + project.label() + " has changed since the lockfile was written",
                manifest.location(keys));
    }

    private Specifier meaning(Dependency request) {
        String text = workspace.catalogs().resolve(request.alias(), request.specifier());
        return Specifier.parse(request.alias(), text == null ? request.specifier() : text);
    }

    private boolean excludesLinks() {
        return workspace.settings().get(ResolveSettings.EXCLUDE_LINKS_FROM_LOCKFILE);
    }

    private static Map<String, LockedDependency> group(Importer importer, DependencyField field) {
        if (field == DependencyField.DEV) {
            return importer.devDependencies();
        }
        return field == DependencyField.OPTIONAL ? importer.optionalDependencies() : importer.dependencies();
    }

    private void outdated(Dependency request, String difference) {
        comparison.outdated(
                request.alias(),
                project.label() + " asks for " + Specifiers.label(request.alias(), request.specifier()) + " in "
                        + request.field().key() + ", " + difference,
                manifest.location(request));
    }
}
