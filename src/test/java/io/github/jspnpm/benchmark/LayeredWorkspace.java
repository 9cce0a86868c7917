package io.github.jspnpm.benchmark;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Projects in layers whose scripts copy their sources, beside files of documentation. It is the same on every run. */
final class LayeredWorkspace {
    private static final int DEPENDENCIES = 3;
    private static final int SOURCES = 20;
    private static final int SOURCE_BYTES = 2048;
    private static final int PAGES_IN_A_FOLDER = 50;

    private LayeredWorkspace() {}

    /** Writes it for the plugin and for Turborepo, and has pnpm write its lockfile. */
    static Path create(Bench bench, int projects, int layers, int pages) throws IOException {
        Path root = bench.fresh("layered");
        String task = "{\"build\": {\"dependsOn\": [\"^build\"], \"outputs\": [\"dist/**\"]}}";
        AtomicFiles.write(root.resolve("turbo.json"), "{\"tasks\": " + task + "}\n");
        AtomicFiles.write(
                root.resolve("pnpm-workspace.yaml"),
                "packages:\n  - packages/*\ntasks:\n  build:\n    dependsOn: ['^build']\n    outputs: ['dist/**']\n");
        AtomicFiles.write(
                root.resolve("package.json"),
                "{\"name\": \"root\", \"private\": true, \"packageManager\": \"pnpm@" + bench.pnpmVersion() + "\"}\n");
        AtomicFiles.write(root.resolve(".gitignore"), "node_modules\ndist\ntarget\n.turbo\n");
        for (int i = 0; i < projects; i++) {
            writeProject(root.resolve("packages/p" + i), i, projects / layers);
        }
        for (int i = 0; i < pages; i++) {
            AtomicFiles.write(root.resolve("docs/d" + i / PAGES_IN_A_FOLDER + "/page" + i + ".md"), text("Page " + i));
        }
        bench.lock(root);
        return root;
    }

    private static void writeProject(Path folder, int index, int width) throws IOException {
        Map<String, String> dependencies = new TreeMap<>();
        for (int i = 0; i < DEPENDENCIES && index >= width; i++) {
            dependencies.put("p" + ((index / width - 1) * width + (index + i) % width), "workspace:*");
        }
        Mapping manifest = Mapping.EMPTY
                .with("name", "p" + index)
                .with("version", "1.0.0")
                .with("scripts", Mapping.EMPTY.with("build", "mkdir -p dist && cp src/* dist"))
                .with("dependencies", Mapping.ofTexts(dependencies));
        AtomicFiles.write(folder.resolve("package.json"), Json.write(manifest, "  "));
        for (int i = 0; i < SOURCES; i++) {
            AtomicFiles.write(folder.resolve("src/f" + i + ".js"), text("// Source " + i + " of p" + index));
        }
    }

    private static String text(String line) {
        return (line + "\n").repeat(SOURCE_BYTES / line.length()).substring(0, SOURCE_BYTES);
    }
}
