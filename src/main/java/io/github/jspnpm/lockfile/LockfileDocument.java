package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the records back into a document. Empty fields are left out, and keys are not yet in order. */
final class LockfileDocument {
    private final Map<String, Node> fields;

    private LockfileDocument(Mapping other) {
        fields = new LinkedHashMap<>(other.entries());
    }

    static Mapping of(Lockfile lockfile) {
        LockedConfig config = lockfile.config();
        return new LockfileDocument(config.other())
                .text("lockfileVersion", Lockfile.VERSION)
                .mapping("settings", config.settings().values())
                .mapping("catalogs", each(config.catalogs(), catalog -> each(catalog, LockfileDocument::dependency)))
                .texts("overrides", config.overrides())
                .text("packageExtensionsChecksum", config.packageExtensionsChecksum())
                .text("pnpmfileChecksum", config.pnpmfileChecksum())
                .mapping("patchedDependencies", each(config.patchedDependencies(), LockfileDocument::patch))
                .list("ignoredOptionalDependencies", config.ignoredOptionalDependencies())
                .texts("time", config.time())
                .node("importers", each(lockfile.importers(), LockfileDocument::importer))
                .mapping("packages", each(lockfile.packages(), LockfileDocument::lockedPackage))
                .mapping("snapshots", each(lockfile.snapshots(), LockfileDocument::snapshot))
                .build();
    }

    private static Node patch(LockedPatch patch) {
        return patch.path() == null
                ? Scalar.of(patch.hash())
                : empty().text("hash", patch.hash()).text("path", patch.path()).build();
    }

    private static Node dependency(LockedDependency dependency) {
        return empty().text("specifier", dependency.specifier())
                .text("version", dependency.version())
                .build();
    }

    private static Node importer(Importer importer) {
        return new LockfileDocument(importer.other())
                .mapping("dependencies", each(importer.dependencies(), LockfileDocument::dependency))
                .mapping("devDependencies", each(importer.devDependencies(), LockfileDocument::dependency))
                .mapping("optionalDependencies", each(importer.optionalDependencies(), LockfileDocument::dependency))
                .mapping("dependenciesMeta", importer.dependenciesMeta())
                .text("publishDirectory", importer.publishDirectory())
                .node("linkDirectory", importer.linkDirectory() ? null : Scalar.of(false))
                .build();
    }

    private static Node lockedPackage(LockedPackage locked) {
        Map<String, Node> resolution = fields(locked.resolution());
        resolution.putAll(locked.other().mapping("resolution").entries());
        LockfileDocument peersMeta = empty();
        for (String peer : locked.optionalPeers()) {
            peersMeta.node(peer, empty().flag("optional", true).build());
        }
        return new LockfileDocument(locked.other())
                .node("resolution", Mapping.of(resolution))
                .text("version", locked.version())
                .texts("engines", locked.engines())
                .node("os", locked.platforms().written("os"))
                .node("cpu", locked.platforms().written("cpu"))
                .node("libc", locked.platforms().written("libc"))
                .text("deprecated", locked.deprecated())
                .flag("hasBin", locked.hasBin())
                .texts("peerDependencies", locked.peerDependencies())
                .mapping("peerDependenciesMeta", peersMeta.build())
                .node("bundledDependencies", locked.bundledDependencies())
                .build();
    }

    static Map<String, Node> fields(Resolution resolution) {
        LockfileDocument document = empty();
        if (resolution instanceof Resolution.Registry registry) {
            document.text("integrity", registry.integrity());
        } else if (resolution instanceof Resolution.Tarball tarball) {
            document.text("tarball", tarball.url())
                    .text("integrity", tarball.integrity())
                    .text("path", tarball.path())
                    .flag("gitHosted", tarball.gitHosted());
        } else if (resolution instanceof Resolution.Directory directory) {
            document.text("type", "directory").text("directory", directory.directory());
        } else if (resolution instanceof Resolution.Git git) {
            document.text("type", "git")
                    .text("repo", git.repo())
                    .text("commit", git.commit())
                    .text("path", git.path());
        } else if (resolution instanceof Resolution.Other other) {
            document.text("type", other.type()).fields.putAll(other.fields().entries());
        }
        return document.fields;
    }

    private static Node snapshot(Snapshot snapshot) {
        return new LockfileDocument(snapshot.other())
                .texts("dependencies", snapshot.dependencies())
                .texts("optionalDependencies", snapshot.optionalDependencies())
                .list("transitivePeerDependencies", snapshot.transitivePeerDependencies())
                .flag("optional", snapshot.optional())
                .build();
    }

    private static <T> Mapping each(Map<String, T> values, Function<T, Node> convert) {
        LockfileDocument document = empty();
        for (Map.Entry<String, T> entry : values.entrySet()) {
            document.node(entry.getKey(), convert.apply(entry.getValue()));
        }
        return document.build();
    }

    private static LockfileDocument empty() {
        return new LockfileDocument(Mapping.EMPTY);
    }

    private LockfileDocument node(String key, @Nullable Node value) {
        if (value != null) {
            fields.put(key, value);
        }
        return this;
    }

    private LockfileDocument text(String key, @Nullable String text) {
        return node(key, text == null ? null : Scalar.of(text));
    }

    private LockfileDocument flag(String key, boolean on) {
        return node(key, on ? Scalar.of(true) : null);
    }

    private LockfileDocument mapping(String key, Mapping mapping) {
        return node(key, mapping.isEmpty() ? null : mapping);
    }

    private LockfileDocument texts(String key, Map<String, String> texts) {
        return node(key, texts.isEmpty() ? null : Mapping.ofTexts(texts));
    }

    private LockfileDocument list(String key, List<String> texts) {
        return node(key, texts.isEmpty() ? null : Sequence.ofTexts(texts));
    }

    private Mapping build() {
        return Mapping.of(fields);
    }
}
