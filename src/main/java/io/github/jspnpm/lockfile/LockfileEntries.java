package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** Turns the parts of a parsed lockfile into records, and says where one has the wrong shape. */
final class LockfileEntries {
    private static final Set<String> ROOT_FIELDS = Set.of(
            "lockfileVersion",
            "settings",
            "catalogs",
            "overrides",
            "packageExtensionsChecksum",
            "pnpmfileChecksum",
            "patchedDependencies",
            "ignoredOptionalDependencies",
            "time",
            "importers",
            "packages",
            "snapshots");
    private static final Set<String> IMPORTER_FIELDS = Set.of(
            "dependencies",
            "devDependencies",
            "optionalDependencies",
            "dependenciesMeta",
            "publishDirectory",
            "linkDirectory");
    private static final Set<String> PACKAGE_FIELDS = Set.of(
            "resolution",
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
    private static final Set<String> SNAPSHOT_FIELDS =
            Set.of("dependencies", "optionalDependencies", "transitivePeerDependencies", "optional");

    private final String label;

    LockfileEntries(String label) {
        this.label = label;
    }

    <T> Map<String, T> each(Mapping parent, String field, BiFunction<String, Node, T> read) {
        Node section = parent.get(field);
        if (section == null) {
            return Map.of();
        }
        Map<String, T> result = new LinkedHashMap<>();
        for (Map.Entry<String, Node> entry : mapping(section, field).entries().entrySet()) {
            result.put(entry.getKey(), read.apply(entry.getKey(), entry.getValue()));
        }
        return Collections.unmodifiableMap(result);
    }

    LockedConfig config(Mapping root) {
        Map<String, Map<String, LockedDependency>> catalogs = new LinkedHashMap<>();
        for (String name : root.mapping("catalogs").keys()) {
            catalogs.put(name, dependencies(root.mapping("catalogs"), name));
        }
        Mapping other = unknown(root, ROOT_FIELDS);
        return new LockedConfig(
                new LockedSettings(root.mapping("settings")),
                catalogs,
                texts(root, "overrides"),
                root.text("packageExtensionsChecksum"),
                root.text("pnpmfileChecksum"),
                each(root, "patchedDependencies", this::patch),
                root.texts("ignoredOptionalDependencies"),
                texts(root, "time"),
                // pnpm 10 writes this one field even when it is empty.
                root.has("time") && root.mapping("time").isEmpty() ? other.with("time", Mapping.EMPTY) : other);
    }

    private LockedPatch patch(String key, Node node) {
        if (node instanceof Scalar hash) {
            return new LockedPatch(hash.text(), null);
        }
        Mapping fields = mapping(node, key);
        return new LockedPatch(required(fields, "hash", key), fields.text("path"));
    }

    Importer importer(String id, Node node) {
        Mapping fields = mapping(node, id);
        return new Importer(
                dependencies(fields, "dependencies"),
                dependencies(fields, "devDependencies"),
                dependencies(fields, "optionalDependencies"),
                fields.mapping("dependenciesMeta"),
                fields.text("publishDirectory"),
                !"false".equals(fields.text("linkDirectory")),
                unknown(fields, IMPORTER_FIELDS));
    }

    private Map<String, LockedDependency> dependencies(Mapping parent, String field) {
        return each(parent, field, (alias, node) -> {
            Mapping fields = mapping(node, alias);
            return new LockedDependency(required(fields, "specifier", alias), required(fields, "version", alias));
        });
    }

    LockedPackage lockedPackage(String id, Node node) {
        Mapping fields = mapping(node, id);
        Mapping source = fields.mapping("resolution");
        Resolution resolution = resolution(id, source.isEmpty() ? fields : source);
        Mapping other = unknown(fields, PACKAGE_FIELDS);
        Mapping otherOfSource = source.keys().size() == 1
                ? Mapping.EMPTY
                : unknown(source, LockfileDocument.fields(resolution).keySet());
        Mapping peersMeta = fields.mapping("peerDependenciesMeta");
        Set<String> optionalPeers = peersMeta.isEmpty() ? Set.of() : new LinkedHashSet<>();
        for (String peer : peersMeta.keys()) {
            if (peersMeta.mapping(peer).isTrue("optional")) {
                optionalPeers.add(peer);
            }
        }
        return new LockedPackage(
                resolution,
                fields.text("version"),
                fields.has("engines") ? fields.mapping("engines").textEntries() : Map.of(),
                Platforms.of(fields),
                fields.text("deprecated"),
                fields.isTrue("hasBin"),
                texts(fields, "peerDependencies"),
                optionalPeers,
                fields.get("bundledDependencies"),
                otherOfSource.isEmpty() ? other : other.with("resolution", otherOfSource));
    }

    private Resolution resolution(String id, Mapping fields) {
        String type = fields.text("type");
        if (type != null) {
            return switch (type) {
                case "directory" -> new Resolution.Directory(required(fields, "directory", id));
                case "git" ->
                    new Resolution.Git(
                            required(fields, "repo", id), required(fields, "commit", id), fields.text("path"));
                default -> new Resolution.Other(type, fields);
            };
        }
        String url = fields.text("tarball");
        String integrity = fields.text("integrity");
        if (url != null) {
            return new Resolution.Tarball(url, integrity, fields.text("path"), fields.isTrue("gitHosted"));
        }
        if (integrity == null) {
            throw broken(fields, id + " has no resolution with an integrity or a tarball");
        }
        return new Resolution.Registry(integrity);
    }

    Snapshot snapshot(String key, Node node) {
        Mapping fields = mapping(node, key);
        if (fields.isEmpty()) {
            return Snapshot.EMPTY;
        }
        return new Snapshot(
                texts(fields, "dependencies"),
                texts(fields, "optionalDependencies"),
                fields.texts("transitivePeerDependencies"),
                fields.isTrue("optional"),
                unknown(fields, SNAPSHOT_FIELDS));
    }

    private Map<String, String> texts(Mapping parent, String field) {
        Node section = parent.get(field);
        if (section == null) {
            return Map.of();
        }
        Mapping fields = mapping(section, field);
        Map<String, String> texts = fields.textEntries();
        if (texts.size() < fields.keys().size()) {
            for (String key : fields.keys()) {
                required(fields, key, field);
            }
        }
        return Collections.unmodifiableMap(texts);
    }

    private String required(Mapping fields, String key, String owner) {
        String text = fields.text(key);
        if (text == null) {
            throw broken(fields.entries().getOrDefault(key, fields), owner + " has no text for \"" + key + '"');
        }
        return text;
    }

    Mapping mapping(Node node, String name) {
        if (node instanceof Mapping mapping) {
            return mapping;
        }
        if (node instanceof Scalar scalar && scalar.isNull()) {
            return Mapping.EMPTY;
        }
        throw broken(node, name + " is not a mapping");
    }

    private static Mapping unknown(Mapping fields, Set<String> known) {
        if (known.containsAll(fields.keys())) {
            return Mapping.EMPTY;
        }
        Map<String, Node> rest = new LinkedHashMap<>(fields.entries());
        rest.keySet().removeAll(known);
        return Mapping.of(rest);
    }

    JspnpmException broken(Node node, String cause) {
        return Problem.of("ERR_PNPM_BROKEN_LOCKFILE", "The lockfile is broken: " + cause)
                .at(new Location(label, node.line()))
                .hint("Restore it from version control, or delete it to resolve afresh.")
                .failure();
    }
}
