package io.github.jspnpm.install;

import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.registry.MadeUpPackage;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A workspace with enough packages, links and commands for a fault to land anywhere. */
final class BusyWorkspace {
    static final int PACKAGES = 24;

    private final LoopbackRegistry registry;
    private final String lockfile;

    BusyWorkspace(LoopbackRegistry registry) {
        this.registry = registry;
        StringBuilder packages = new StringBuilder();
        StringBuilder snapshots = new StringBuilder();
        for (int i = 0; i < PACKAGES; i++) {
            boolean last = i == PACKAGES - 1;
            MadeUpPackage added = registry.add(
                            name(i) + "@1.0.0",
                            "'bin':{'tool" + i + "':'cli.js'}"
                                    + (last ? "" : ",'dependencies':{'" + name(i + 1) + "':'1.0.0'}"))
                    .file("cli.js", "#!/usr/bin/env node\n");
            for (int file = 0; file < 8; file++) {
                added.file("lib/" + file % 3 + "/" + file + ".js", (i + " " + file + "\n").repeat(200));
            }
            packages.append("  '%s@1.0.0': {resolution: {integrity: %s}, hasBin: true}\n"
                    .formatted(name(i), added.integrity()));
            snapshots.append("  '%s@1.0.0': {%s}\n"
                    .formatted(name(i), last ? "" : "dependencies: {'" + name(i + 1) + "': 1.0.0}"));
        }
        lockfile = """
                lockfileVersion: '9.0'
                settings: {autoInstallPeers: true, excludeLinksFromLockfile: false}
                importers:
                  .:
                    dependencies:
                      p0: {specifier: 1.0.0, version: 1.0.0}
                  packages/app:
                    dependencies:
                      '@s/p1': {specifier: 1.0.0, version: 1.0.0}
                      root: {specifier: 'workspace:*', version: 'link:../..'}
                packages:
                %ssnapshots:
                %s""".formatted(packages, snapshots);
    }

    /** Writes the workspace below a folder, and returns its root. */
    Path writeIn(Path folder) {
        return new TestWorkspace(folder)
                .project(".", "{name: 'root', version: '1.0.0', dependencies: {p0: '1.0.0'}}")
                .project("packages/app", "{name: 'app', dependencies: {'@s/p1': '1.0.0', root: 'workspace:*'}}")
                .file(".npmrc", "registry=" + registry.url())
                .file("pnpm-lock.yaml", lockfile)
                .root();
    }

    /** The same without a lockfile, so that an install resolves first. */
    Path writeUnlockedIn(Path folder) throws IOException {
        Path root = writeIn(folder);
        Files.delete(root.resolve("pnpm-lock.yaml"));
        return root;
    }

    /** Every path with what it is, apart from the records of an install, which hold times. */
    static Map<String, String> tree(Path root) throws IOException {
        Map<String, String> tree = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.toList()) {
                String name = FileNames.relative(root, path);
                if (Files.isSymbolicLink(path)) {
                    tree.put(name, "-> " + Files.readSymbolicLink(path));
                } else if (Files.isDirectory(path)) {
                    tree.put(name, "folder");
                } else if (!name.startsWith("node_modules/.jspnpm/")) {
                    // Commands name the workspace's folder.
                    String text = Files.readString(path).replaceAll("/[^\\s\"':]*/workspace/", "ROOT/");
                    tree.put(name, (Files.isExecutable(path) ? "* " : "") + Digests.sha256Hex(text));
                }
            }
        }
        return tree;
    }

    private static String name(int index) {
        return (index % 2 == 0 ? "p" : "@s/p") + index;
    }
}
