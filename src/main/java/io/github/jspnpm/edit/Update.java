package io.github.jspnpm.edit;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.resolve.Picked;
import io.github.jspnpm.resolve.Resolver;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out what {@code update} writes for one dependency. */
final class Update extends ChangePlanner {
    Update(Workspace workspace, Resolver resolver, Events events) {
        super(workspace, resolver, events);
    }

    /** The dist-tag that all ranges move to, or null when they bound the update. */
    static @Nullable String targetTag(Settings settings) {
        Entry tag = settings.entry(PackSettings.TAG);
        if (tag != null && tag.origin() == Origin.COMMAND_LINE) {
            return settings.get(PackSettings.TAG).orElse(null);
        }
        return settings.get(EditSettings.LATEST) ? "latest" : null;
    }

    /**
     * Null when the manifest and the catalogs stay as they are.
     *
     * @param requested what followed the name in {@code packages}, or null
     */
    @Nullable
    Change plan(Project project, Dependency dependency, @Nullable String requested) throws IOException {
        String alias = dependency.alias();
        String written = workspace.catalogs().resolve(alias, dependency.specifier());
        if (written == null) {
            return null;
        }
        Change change = Change.of(project, alias, List.of(dependency.field()), written)
                .inCatalog(CatalogPolicy.referredTo(dependency.specifier()));
        RegistryRange declared = RegistryRange.parse(written);
        if (!settings.get(EditSettings.SAVE)) {
            return declared == null || requested == null ? null : unsaved(change, declared, requested);
        }
        if (settings.get(EditSettings.WORKSPACE)) {
            return toProject(change, declared, requested);
        }
        if (requested != null) {
            Change moved = toRequested(change, declared, requested);
            if (change.catalog() == null || catalogs.isManual()) {
                return moved;
            }
            return catalogs.place(moved.inCatalog(null).to(requested, moved.pin()), requested, dependency.specifier());
        }
        return declared == null || declared.isTag() || isOverridden(change) ? null : toBest(change, declared);
    }

    private @Nullable Change toProject(Change change, @Nullable RegistryRange declared, @Nullable String requested) {
        Project local = workspace.match(change.alias(), requireNonNullElse(requested, "*"));
        if (local == null) {
            return null;
        }
        String range = requireNonNullElse(requested, declared == null ? "" : declared.range());
        return change.inCatalog(null)
                .to(ranges.forProject(change.alias(), local, "workspace:" + range, change.draft()), null);
    }

    /** To the target tag, or else to what the range resolves to once its locked version is given up. */
    private @Nullable Change toBest(Change change, RegistryRange declared) throws IOException {
        String tag = targetTag(settings);
        Version target = tag == null ? null : pick(change, declared.with(tag));
        if (target != null && !(settings.get(EditSettings.LATEST) && declared.liesAbove(target))) {
            return change.to(declared.with(ranges.moved(declared, target)), target);
        }
        return declared.range().isEmpty()
                ? null
                : change.settledBy(version -> declared.with(ranges.moved(declared, version)));
    }

    /** Under {@code latest}, an override of the whole package holds it back, and so has to move in its place. */
    void moveOverride(Project project, String alias, EditedFiles files) throws IOException {
        String tag = targetTag(settings);
        String rule = settings.get(ResolveSettings.OVERRIDES).text(alias);
        if (tag == null
                || rule == null
                || !settings.get(EditSettings.SAVE)
                || !settings.dialect().has(PnpmTrait.UPDATE_MOVES_OVERRIDE)) {
            return;
        }
        Mapping overrides = settings.workspaceFile().mapping("overrides");
        boolean grouped = overrides.get("rules") instanceof Mapping;
        RegistryRange declared = RegistryRange.parse(rule);
        Version target = declared == null || declared.isTag() || rule.startsWith("$")
                ? null
                : pick(Change.of(project, alias, List.of(), rule), declared.with(tag));
        if (declared != null && target != null && (grouped ? overrides.mapping("rules") : overrides).has(alias)) {
            List<String> path = grouped ? List.of("overrides", "rules", alias) : List.of("overrides", alias);
            files.settings().edit(document -> document.set(path, declared.with(ranges.moved(declared, target))));
        } else if (!rule.startsWith("$") && CatalogPolicy.referredTo(rule) == null) {
            events.warn(Problem.of("JSPNPM_OVERRIDE_HOLDS", "An override keeps " + alias + " from being updated")
                    .at(settings.location(ResolveSettings.OVERRIDES, alias))
                    .hint("Change the override by hand."));
        }
    }

    private Change toRequested(Change change, @Nullable RegistryRange declared, String requested) throws IOException {
        RegistryRange asked = RegistryRange.parse(requested);
        if (declared == null || asked == null || !asked.head().isEmpty()) {
            return change.to(requested, null);
        }
        Version version = asked.version();
        if (version != null) {
            // Without this question, a version that does not exist would be saved as the start of a range.
            return change.to(
                    declared.with(ranges.movedToExactly(declared, version)), pick(change, declared.with(requested)));
        }
        Version tagged = asked.isTag() && !declared.isTag() ? pick(change, declared.with(requested)) : null;
        if (tagged != null) {
            return change.to(declared.with(ranges.moved(declared, tagged)), tagged);
        }
        Change ranged = change.to(declared.with(requested), null);
        return !settings.dialect().has(PnpmTrait.REWRITES_EVERY_RANGE) || asked.isTag()
                ? ranged
                : ranged.settledBy(resolved -> declared.with(ranges.added(resolved, requested, declared.range())));
    }

    private @Nullable Change unsaved(Change change, RegistryRange declared, String requested) throws IOException {
        Version version = pick(change, declared.with(requested));
        if (version != null && declared.admits(version)) {
            return change.to(change.draft(), version);
        }
        events.warn(Problem.of(
                        "JSPNPM_OUTSIDE_RANGE",
                        change.alias() + "@" + Addresses.redactIfAddress(requested) + " lies outside the range "
                                + declared.range() + " of " + change.project().label())
                .hint("It is updated within that range. Leave save at true to change the range."));
        return null;
    }

    /** An override that follows this very declaration through {@code $name} does not count. */
    private boolean isOverridden(Change change) {
        Project project = change.project();
        String rule = requireNonNullElse(settings.get(ResolveSettings.OVERRIDES).text(change.alias()), "");
        boolean follows = change.catalog() == null && project.isRoot() && rule.equals("$" + change.alias());
        Dependency dependency = new Dependency(change.fields().get(0), change.alias(), change.draft());
        return !follows && overrideOf(project, dependency) != null;
    }

    /** Null when a project of the workspace is chosen. */
    private @Nullable Version pick(Change change, String specifier) throws IOException {
        Picked picked = resolver.pick(change.alias(), specifier, change.project());
        return picked.project() == null ? Version.parse(picked.version()) : null;
    }
}
