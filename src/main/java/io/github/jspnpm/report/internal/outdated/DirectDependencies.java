package io.github.jspnpm.report.internal.outdated;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.report.internal.ProjectLinks;
import io.github.jspnpm.report.internal.locked.Lockfiles;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.SelectedFields;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Collects what some projects ask of registries, narrowed by {@code packages} and the choice of fields. */
final class DirectDependencies {
    /**
     * A dependency that projects have in common.
     *
     * @param specifier after overrides and catalogs
     * @param current null when the lockfile lacks it
     */
    record Use(
            String alias,
            String specifier,
            @Nullable String catalog,
            @Nullable Version current) {}

    /** One package in one registry. The prefix is null for the registry that serves the name. */
    record Source(String name, @Nullable String prefix) {}

    final Map<Source, Map<Use, List<OutdatedJson.Dependent>>> bySource = new LinkedHashMap<>();

    private final Workspace workspace;
    private final RegistryClient client;
    private final Events events;
    private final Predicate<String> selected;

    DirectDependencies(Workspace workspace, List<Project> projects, RegistryClient client, Events events)
            throws IOException {
        this.workspace = workspace;
        this.client = client;
        this.events = events;
        this.selected = selection(workspace.settings());
        Lockfiles lockfiles = new Lockfiles(workspace);
        lockfiles.staleness(projects).forEach(events::warn);
        Set<DependencyField> fields = SelectedFields.of(workspace.settings());
        for (Project project : projects) {
            Map<String, LockedDependency> locked = requireNonNullElse(lockfiles.importerOf(project), Importer.EMPTY)
                    .allDependencies();
            Set<String> linked = new HashSet<>();
            workspace
                    .graph()
                    .edgesFrom(project)
                    .forEach(edge -> linked.add(edge.dependency().alias()));
            for (Dependency dependency : ProjectLinks.installed(workspace.effective(project))) {
                if (fields.contains(dependency.field()) && !linked.contains(dependency.alias())) {
                    add(project, dependency, locked.get(dependency.alias()));
                }
            }
        }
    }

    /** As for {@code update}, the list of ignored packages yields to names that are asked for. */
    private static Predicate<String> selection(Settings settings) {
        List<String> patterns = settings.get(EditSettings.PACKAGES);
        NamePattern asked = NamePattern.of(patterns.isEmpty() ? List.of("*") : patterns);
        if (patterns.stream().anyMatch(pattern -> !pattern.startsWith("!"))) {
            return asked::matches;
        }
        NamePattern ignored = NamePattern.of(EditSettings.ignoredByUpdate(settings));
        return name -> asked.matches(name) && !ignored.matches(name);
    }

    private void add(Project project, Dependency dependency, @Nullable LockedDependency locked) {
        String alias = dependency.alias();
        String specifier = workspace.catalogs().resolve(alias, dependency.specifier());
        if (specifier == null) {
            events.warn(workspace
                    .catalogs()
                    .problem(alias, dependency.specifier())
                    .at(project.manifest().location(dependency)));
            return;
        }
        RegistryRequest request = RegistryRequest.of(alias, specifier, client);
        if (request == null || !selected.test(alias)) {
            return;
        }
        SnapshotKey key = locked == null ? null : Reference.keyOf(alias, locked.version());
        Version current = key == null || !key.name().equals(request.name())
                ? null
                : Version.parse(PackageId.of(key).version());
        String catalog =
                Specifier.parse(alias, dependency.specifier()) instanceof Specifier.Catalog named ? named.name() : null;
        bySource.computeIfAbsent(new Source(request.name(), request.prefix()), source -> new LinkedHashMap<>())
                .computeIfAbsent(new Use(alias, specifier, catalog, current), use -> new ArrayList<>())
                .add(new OutdatedJson.Dependent(
                        project.label(), project.id(), dependency.field().key()));
    }
}
