package io.github.jspnpm.edit;

import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A specifier to be written for one dependency of one project.
 *
 * @param fields those of the manifest that are set
 * @param catalog the catalog that gets the specifier while the fields refer to it, or null
 * @param draft the specifier that is resolved
 * @param pin the version that the draft must resolve to, or null to leave that to the resolver
 * @param settle makes the specifier to keep from the resolved version; null when the draft is that
 */
record Change(
        Project project,
        String alias,
        List<DependencyField> fields,
        @Nullable String catalog,
        String draft,
        @Nullable Version pin,
        @Nullable Function<Version, String> settle) {
    static Change of(Project project, String alias, List<DependencyField> fields, String specifier) {
        return new Change(project, alias, fields, null, specifier, null, null);
    }

    Change to(String specifier, @Nullable Version version) {
        return new Change(project, alias, fields, catalog, specifier, version, null);
    }

    Change settledBy(Function<Version, String> rule) {
        return new Change(project, alias, fields, catalog, draft, pin, rule);
    }

    Change inCatalog(@Nullable String name) {
        return new Change(project, alias, fields, name, draft, pin, settle);
    }
}
