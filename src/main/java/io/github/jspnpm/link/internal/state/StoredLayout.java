package io.github.jspnpm.link.internal.state;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.link.internal.graph.DependencyTarget;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Platforms;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A layout as {@link NulSeparatedFields}, with as much of each package as linking and building need. An empty field ends a list. */
public final class StoredLayout {
    private StoredLayout() {}

    /** Local folders and archives can change while the lockfile stays, and repositories are too rare to matter. */
    public static boolean canHold(Layout layout) {
        for (PackageNode node : layout.packages().values()) {
            Resolution resolution = node.locked().resolution();
            boolean remote = resolution instanceof Resolution.Tarball tarball
                    && !tarball.url().startsWith("file:")
                    && tarball.integrity() != null
                    && tarball.path() == null;
            if (!remote && !(resolution instanceof Resolution.Registry)) {
                return false;
            }
        }
        return !layout.packages().isEmpty();
    }

    public static void write(Layout layout, StringBuilder out) {
        Set<PackageNode> nodes = new LinkedHashSet<>(layout.packages().values());
        for (PackageNode node : nodes) {
            write(node, out);
        }
        NulSeparatedFields.append(out, "");
        for (PackageNode node : nodes) {
            for (Map.Entry<String, DependencyTarget> edge : node.dependencies().entrySet()) {
                PackageNode target = edge.getValue().node();
                if (target != null && nodes.contains(target)) {
                    NulSeparatedFields.append(out, edge.getKey(), target.key().toString());
                }
            }
            NulSeparatedFields.append(out, "");
        }
        for (Map.Entry<String, PackageNode> placed : layout.packages().entrySet()) {
            NulSeparatedFields.append(
                    out, placed.getKey(), placed.getValue().key().toString());
        }
        NulSeparatedFields.append(out, "");
        for (Map.Entry<String, Map<String, String>> inFolder : layout.links().entrySet()) {
            for (Map.Entry<String, String> link : inFolder.getValue().entrySet()) {
                NulSeparatedFields.append(out, inFolder.getKey(), link.getKey(), link.getValue());
            }
        }
        NulSeparatedFields.append(out, "");
        for (Map.Entry<String, List<Layout.Provider>> inFolder :
                layout.providers().entrySet()) {
            for (Layout.Provider provider : inFolder.getValue()) {
                PackageNode node =
                        provider.node() == null ? null : layout.packages().get(provider.folder());
                NulSeparatedFields.append(
                        out,
                        inFolder.getKey(),
                        provider.folder(),
                        node == null ? "" : node.key().toString(),
                        Boolean.toString(provider.direct()));
            }
        }
    }

    public static Layout read(NulSeparatedFields in) {
        Map<String, PackageNode> nodes = new LinkedHashMap<>();
        for (String key = in.next(); !key.isEmpty(); key = in.next()) {
            nodes.put(key, read(key, in));
        }
        for (PackageNode node : nodes.values()) {
            for (String alias = in.next(); !alias.isEmpty(); alias = in.next()) {
                node.dependencies().put(alias, new DependencyTarget(nodes.get(in.next()), ""));
            }
        }
        Layout layout = new Layout();
        for (String folder = in.next(); !folder.isEmpty(); folder = in.next()) {
            layout.packages().put(folder, requireNonNull(nodes.get(in.next())));
        }
        for (String modules = in.next(); !modules.isEmpty(); modules = in.next()) {
            layout.link(modules, in.next(), in.next());
        }
        for (String modules = in.next(); !modules.isEmpty(); modules = in.next()) {
            layout.expose(modules, in.next(), nodes.get(in.next()), in.flag());
        }
        return layout;
    }

    private static void write(PackageNode node, StringBuilder out) {
        LockedPackage locked = node.locked();
        if (locked.resolution() instanceof Resolution.Tarball tarball) {
            NulSeparatedFields.append(
                    out,
                    node.key().toString(),
                    requireNonNull(tarball.integrity()),
                    tarball.url(),
                    Boolean.toString(tarball.gitHosted()));
        } else {
            NulSeparatedFields.append(
                    out, node.key().toString(), ((Resolution.Registry) locked.resolution()).integrity(), "");
        }
        Node bundled = locked.bundledDependencies();
        NulSeparatedFields.append(
                out,
                node.version(),
                Boolean.toString(locked.hasBin()),
                bundled == null ? "" : Json.write(bundled, ""),
                Boolean.toString(node.snapshot().optional()));
    }

    private static PackageNode read(String key, NulSeparatedFields in) {
        String integrity = in.next();
        String url = in.next();
        Resolution resolution = url.isEmpty()
                ? new Resolution.Registry(integrity)
                : new Resolution.Tarball(url, integrity, null, in.flag());
        String version = in.next();
        boolean hasBin = in.flag();
        String bundled = in.next();
        LockedPackage locked = new LockedPackage(
                resolution,
                version,
                Map.of(),
                Platforms.ANY,
                null,
                hasBin,
                Map.of(),
                Set.of(),
                bundled.isEmpty() ? null : Json.parse(bundled, "the link plan"),
                Mapping.EMPTY);
        return new PackageNode(
                SnapshotKey.parse(key), locked, new Snapshot(Map.of(), Map.of(), List.of(), in.flag(), Mapping.EMPTY));
    }
}
