package io.github.jspnpm.edit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Catalogs;
import io.github.jspnpm.workspace.Overrides;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether a specifier goes into a catalog or into the manifest, and which entries nothing uses. */
final class CatalogPolicy {
    private final Workspace workspace;
    private final SavedRanges ranges;
    private final Events events;
    private final String mode;
    private final @Nullable String target;

    CatalogPolicy(Workspace workspace, SavedRanges ranges, Events events) {
        Settings settings = workspace.settings();
        this.workspace = workspace;
        this.ranges = ranges;
        this.events = events;
        this.mode = settings.get(EditSettings.CATALOG_MODE);
        this.target = settings.get(EditSettings.SAVE_CATALOG_NAME)
                .orElse(settings.get(EditSettings.SAVE_CATALOG) ? Catalogs.DEFAULT : null);
    }

    static String reference(String catalog) {
        return catalog.equals(Catalogs.DEFAULT) ? "catalog:" : "catalog:" + catalog;
    }

    /** The catalog that a specifier refers to, or null. */
    static @Nullable String referredTo(@Nullable String specifier) {
        return specifier != null && Specifier.parse("", specifier) instanceof Specifier.Catalog catalog
                ? catalog.name()
                : null;
    }

    /** The catalog for a dependency: the one that it already uses, if any. */
    String catalogFor(String previous) {
        return requireNonNullElse(referredTo(previous), requireNonNullElse(target, Catalogs.DEFAULT));
    }

    boolean isManual() {
        return mode.equals("manual");
    }

    /**
     * Moves a change into the catalog, where the settings want that and the catalog allows it.
     *
     * @param requested the specifier as the user gave it
     * @param previous the one in the manifest, or empty
     */
    Change place(Change change, String requested, String previous) {
        Specifier specifier = Specifier.parse(change.alias(), change.draft());
        // A path leads from the project, and would mean another folder in the catalog.
        if ((isManual() && target == null) || specifier instanceof Specifier.Catalog || specifier.localPath() != null) {
            return change;
        }
        String catalog = catalogFor(previous);
        String entry = workspace.catalogs().find(catalog, change.alias());
        RegistryRange asked = RegistryRange.parse(requested);
        if (entry == null) {
            Version pin = change.pin();
            boolean tagged = asked != null && asked.isTag() && !asked.range().equals("latest");
            return (tagged && pin != null ? change.to(requireNonNull(asked).with(pin.toString()), pin) : change)
                    .inCatalog(catalog);
        }
        RegistryRange listed = RegistryRange.parse(entry);
        Version version = asked == null ? null : asked.version();
        if (version != null
                && listed != null
                && listed.admits(version)
                && listed.head().equals(requireNonNull(asked).head())) {
            return change.to(listed.with(ranges.moved(listed, version)), version)
                    .inCatalog(catalog);
        }
        if (entry.equals(requested) && (listed == null || listed.isTag() || requested.equals(previous))) {
            return change.to(entry, null).inCatalog(catalog);
        }
        Problem mismatch = Problem.of(
                        "ERR_PNPM_CATALOG_VERSION_MISMATCH",
                        change.alias() + "@" + Addresses.redactIfAddress(requested) + " is not a version within "
                                + Addresses.redactIfAddress(entry) + ", which the catalog \"" + catalog + "\" has")
                .at(workspace.catalogs().location(catalog, change.alias()))
                .hint("Ask for " + change.alias() + "@" + reference(catalog)
                        + " or for one version in that range, or change the entry.");
        if (mode.equals("strict")) {
            throw mismatch.failure();
        }
        events.warn(mismatch);
        return change;
    }

    /** pnpm 10 also takes the entry's own range for the catalog, and then moves the entry to the resolved version. */
    Change placeAsPnpm10(Change change, String requested, String previous) {
        String catalog = requireNonNullElse(referredTo(requested), catalogFor(previous));
        String entry = workspace.catalogs().find(catalog, change.alias());
        RegistryRange listed = entry == null ? null : RegistryRange.parse(entry);
        if (entry != null && listed != null && (referredTo(requested) != null || entry.equals(requested))) {
            return change.to(entry, null)
                    .inCatalog(catalog)
                    .settledBy(version -> listed.with(ranges.moved(listed, version)));
        }
        return change.draft().startsWith("workspace:") ? change : place(change, requested, previous);
    }

    /** Drops the entries that neither a project nor an override refers to, if the settings ask for that. */
    static void prune(Workspace workspace, EditedFiles files) {
        Settings settings = workspace.settings();
        if (!settings.get(
                settings.isSet(EditSettings.CATALOG_PRUNE)
                        ? EditSettings.CATALOG_PRUNE
                        : EditSettings.CLEANUP_UNUSED_CATALOGS)) {
            return;
        }
        Set<String> used = new HashSet<>();
        for (Project project : workspace.projects()) {
            Stream.of(project.manifest(), workspace.effective(project))
                    .flatMap(manifest -> manifest.allDependencies().stream())
                    .forEach(dependency -> used.add(referredTo(dependency.specifier()) + "\n" + dependency.alias()));
        }
        Map<String, String> overrides = settings.get(ResolveSettings.OVERRIDES).textEntries();
        for (String catalog : workspace.catalogs().names()) {
            for (String alias : workspace.catalogs().entries(catalog).keySet()) {
                boolean overridesWith = overrides.entrySet().stream()
                        .anyMatch(rule -> catalog.equals(referredTo(rule.getValue()))
                                && Overrides.targetOf(rule.getKey().strip()).matches(alias));
                if (!overridesWith && !used.contains(catalog + "\n" + alias)) {
                    files.removeCatalogEntry(catalog, alias);
                }
            }
        }
    }
}
