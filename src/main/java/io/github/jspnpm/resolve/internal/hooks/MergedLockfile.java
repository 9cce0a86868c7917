package io.github.jspnpm.resolve.internal.hooks;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.manifest.DependencyField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The shape in which pnpm before 12 shows a lockfile to a hook. It has no {@code snapshots}: each is in {@code
 * packages}, together with its package's fields. An importer has its versions in one map and its specifiers in another.
 */
final class MergedLockfile {
    private static final List<String> SNAPSHOT_FIELDS =
            List.of("dependencies", "optionalDependencies", "transitivePeerDependencies", "optional", "id");

    /** Any other field that a hook adds to a package is not written. */
    private static final List<String> PACKAGE_FIELDS = List.of(
            "resolution",
            "name",
            "version",
            "engines",
            "os",
            "cpu",
            "libc",
            "deprecated",
            "hasBin",
            "peerDependencies",
            "peerDependenciesMeta",
            "bundledDependencies");

    /** The settings that the hook sees, and that the file has only with another value. */
    private static final Map<String, Node> UNWRITTEN =
            Map.of("peersSuffixMaxLength", Scalar.of(1000), "injectWorkspacePackages", Scalar.of(false));

    private MergedLockfile() {}

    static Mapping of(Mapping file) {
        Map<String, Node> importers = new LinkedHashMap<>();
        for (String id : file.mapping("importers").keys()) {
            importers.put(id, withSpecifiersApart(file.mapping("importers").mapping(id)));
        }
        Map<String, Node> packages = new LinkedHashMap<>();
        for (String key : file.mapping("snapshots").keys()) {
            Map<String, Node> fields = new LinkedHashMap<>(file.mapping("packages")
                    .mapping(SnapshotKey.parse(key).packageId())
                    .entries());
            fields.putAll(file.mapping("snapshots").mapping(key).entries());
            packages.put(key, Mapping.of(fields));
        }
        Map<String, Node> settings =
                new LinkedHashMap<>(file.mapping("settings").entries());
        UNWRITTEN.forEach(settings::putIfAbsent);
        return file.without("snapshots")
                .with("importers", Mapping.of(importers))
                .with("packages", Mapping.of(packages))
                .with("settings", Mapping.of(settings))
                .with("catalogs", file.mapping("catalogs"))
                .with("overrides", file.mapping("overrides"))
                .with("patchedDependencies", file.mapping("patchedDependencies"))
                .with("ignoredOptionalDependencies", Sequence.ofTexts(file.texts("ignoredOptionalDependencies")));
    }

    static Mapping toFile(Mapping merged) {
        Map<String, Node> importers = new LinkedHashMap<>();
        for (String id : merged.mapping("importers").keys()) {
            importers.put(id, withSpecifiersInline(merged.mapping("importers").mapping(id)));
        }
        Map<String, Node> packages = new LinkedHashMap<>();
        Map<String, Node> snapshots = new LinkedHashMap<>();
        for (String key : merged.mapping("packages").keys()) {
            Mapping fields = merged.mapping("packages").mapping(key);
            packages.putIfAbsent(SnapshotKey.parse(key).packageId(), only(PACKAGE_FIELDS, fields));
            snapshots.put(key, only(SNAPSHOT_FIELDS, fields));
        }
        Map<String, Node> settings =
                new LinkedHashMap<>(merged.mapping("settings").entries());
        UNWRITTEN.forEach(settings::remove);
        return merged.with("importers", Mapping.of(importers))
                .with("packages", Mapping.of(packages))
                .with("snapshots", Mapping.of(snapshots))
                .with("settings", Mapping.of(settings));
    }

    private static Mapping withSpecifiersApart(Mapping importer) {
        Mapping changed = importer;
        Map<String, String> specifiers = new LinkedHashMap<>();
        for (DependencyField field : DependencyField.INSTALLED) {
            Mapping locked = importer.mapping(field.key());
            Map<String, String> versions = new LinkedHashMap<>();
            for (String alias : locked.keys()) {
                specifiers.put(alias, requireNonNullElse(locked.mapping(alias).text("specifier"), ""));
                versions.put(alias, requireNonNullElse(locked.mapping(alias).text("version"), ""));
            }
            changed = changed.with(field.key(), Mapping.ofTexts(versions));
        }
        return changed.with("specifiers", Mapping.ofTexts(specifiers));
    }

    private static Mapping withSpecifiersInline(Mapping importer) {
        Mapping changed = only(List.of("dependenciesMeta", "publishDirectory"), importer);
        for (DependencyField field : DependencyField.INSTALLED) {
            Map<String, Node> locked = new LinkedHashMap<>();
            for (Map.Entry<String, Node> version :
                    importer.mapping(field.key()).entries().entrySet()) {
                Mapping entry = Mapping.EMPTY.with("version", version.getValue());
                Node specifier = importer.mapping("specifiers").get(version.getKey());
                locked.put(version.getKey(), specifier == null ? entry : entry.with("specifier", specifier));
            }
            changed = changed.with(field.key(), Mapping.of(locked));
        }
        return changed;
    }

    private static Mapping only(List<String> keys, Mapping fields) {
        Map<String, Node> kept = new LinkedHashMap<>(fields.entries());
        kept.keySet().retainAll(keys);
        return Mapping.of(kept);
    }
}
