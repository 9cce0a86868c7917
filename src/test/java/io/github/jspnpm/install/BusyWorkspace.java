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

    BusyWorkspace(LoopbackRegistry registry) {
        this.registry = registry;
        for (int i = 0; i < PACKAGES; i++) {
            String next = i == PACKAGES - 1 ? "" : ",'dependencies':{'" + name(i + 1) + "':'1.0.0'}";
            MadeUpPackage added = registry.add(name(i) + "@1.0.0", "'bin':{'tool" + i + "':'cli.js'}" + next)
                    .file("cli.js", "#!/usr/bin/env node\n");
            for (int file = 0; file < 8; file++) {
                added.file("lib/" + file % 3 + "/" + file + ".js", (i + " " + file + "\n").repeat(200));
            }
        }
    }

    /** Writes the workspace below a folder, and returns its root. It has no lockfile, so an install resolves too. */
    Path writeIn(Path folder) {
        return new TestWorkspace(folder)
                .project(".", "{name: 'root', version: '1.0.0', dependencies: {p0: '1.0.0'}}")
                .project("packages/app", "{name: 'app', dependencies: {'@s/p1': '1.0.0', root: 'workspace:*'}}")
                .file(".npmrc", "registry=" + registry.url())
                .root();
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
                } else if (name.equals("node_modules/.pnpm-workspace-state-v1.json")) {
                    tree.put(name, "there");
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
