package io.github.jspnpm.workspace;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.semver.Range;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies {@code packageExtensions}, {@code overrides} and {@code ignoredOptionalDependencies} to any manifest. */
public final class ManifestRewriter {
    private static final List<String> EXTENDED =
            List.of("dependencies", "optionalDependencies", "peerDependencies", "peerDependenciesMeta");

    private record Extension(PackageSelector selector, Mapping fields) {}

    private final Overrides overrides;
    private final Catalogs catalogs;
    private final @Nullable PreferredRanges preferred;
    private final boolean seesThroughCatalogs;
    private final Map<String, List<Extension>> extensions = new HashMap<>();
    private final NamePattern ignoredOptional;

    ManifestRewriter(Settings settings, Catalogs catalogs, Overrides overrides, @Nullable PreferredRanges preferred) {
        this.preferred = preferred;
        this.overrides = overrides;
        this.catalogs = catalogs;
        this.seesThroughCatalogs = settings.dialect().has(PnpmTrait.OVERRIDES_SEE_THROUGH_CATALOGS);
        this.ignoredOptional = NamePattern.of(settings.get(ResolveSettings.IGNORED_OPTIONAL_DEPENDENCIES));
        Mapping configured = settings.get(ResolveSettings.PACKAGE_EXTENSIONS);
        for (String key : configured.keys()) {
            PackageSelector selector = PackageSelector.parse(key);
            extensions.putIfAbsent(selector.name(), new ArrayList<>());
            requireNonNull(extensions.get(selector.name())).add(new Extension(selector, configured.mapping(key)));
        }
    }

    public Overrides overrides() {
        return overrides;
    }

    /** @param folder where the manifest is; null for a package from a registry, a tarball or git */
    public Manifest rewrite(Manifest manifest, @Nullable Path folder) {
        return afterExtensions(extend(manifest), folder);
    }

    /** The steps that follow {@code packageExtensions}, and also a pnpmfile's {@code readPackage}. */
    Manifest afterExtensions(Manifest manifest, @Nullable Path folder) {
        Manifest result = preferred == null ? manifest : preferred.afterHooks(manifest);
        if (!overrides.specifiers().isEmpty()) {
            for (Dependency dependency : result.allDependencies()) {
                result = override(result, folder, dependency);
            }
            for (String name : result.document().mapping("peerDependenciesMeta").keys()) {
                if (Overrides.REMOVE.equals(
                                overrides.find(result, folder, new Dependency(DependencyField.PEER, name, "*")))
                        && !result.document()
                                .mapping(DependencyField.PEER.key())
                                .has(name)) {
                    result = remove(result, "peerDependenciesMeta", name);
                }
            }
        }
        for (String alias :
                result.document().mapping(DependencyField.OPTIONAL.key()).keys()) {
            if (ignoredOptional.matches(alias)) {
                result = remove(
                        remove(result, DependencyField.OPTIONAL.key(), alias),
                        DependencyField.DEPENDENCIES.key(),
                        alias);
            }
        }
        return result;
    }

    Manifest extend(Manifest manifest) {
        Mapping document = manifest.document();
        for (Extension extension : extensions.getOrDefault(requireNonNullElse(manifest.name(), ""), List.of())) {
            if (extension.selector().admits(manifest.version())) {
                document = extend(document, extension.fields());
            }
        }
        return preferred == null ? manifest.with(document) : preferred.beforeHooks(manifest.with(document));
    }

    /** Adds an extension's dependencies to a manifest, whose own entries win. */
    public static Mapping extend(Mapping manifest, Mapping extension) {
        Mapping extended = manifest;
        for (String field : EXTENDED) {
            if (extension.has(field)) {
                Map<String, Node> merged =
                        new LinkedHashMap<>(extension.mapping(field).entries());
                merged.putAll(extended.mapping(field).entries());
                extended = extended.with(field, Mapping.of(merged));
            }
        }
        return extended;
    }

    private Manifest override(Manifest manifest, @Nullable Path folder, Dependency dependency) {
        String alias = dependency.alias();
        String declared = seesThroughCatalogs ? catalogs.resolve(alias, dependency.specifier()) : null;
        String specifier = overrides.find(
                manifest,
                folder,
                new Dependency(dependency.field(), alias, requireNonNullElse(declared, dependency.specifier())));
        if (specifier == null) {
            return manifest;
        }
        boolean peer = dependency.field() == DependencyField.PEER;
        if (specifier.equals(Overrides.REMOVE)) {
            Manifest without = remove(manifest, dependency.field().key(), alias);
            if (dependency.field() == DependencyField.OPTIONAL) {
                return remove(without, DependencyField.DEPENDENCIES.key(), alias);
            }
            return peer ? remove(without, "peerDependenciesMeta", alias) : without;
        }
        boolean fitsPeer = Range.parse(specifier) != null || specifier.startsWith("workspace:");
        String field = (peer && !fitsPeer ? DependencyField.DEPENDENCIES : dependency.field()).key();
        Mapping document = manifest.document();
        return manifest.with(document.with(field, document.mapping(field).with(alias, specifier)));
    }

    private static Manifest remove(Manifest manifest, String field, String alias) {
        Mapping entries = manifest.document().mapping(field);
        return entries.has(alias) ? manifest.with(manifest.document().with(field, entries.without(alias))) : manifest;
    }
}
