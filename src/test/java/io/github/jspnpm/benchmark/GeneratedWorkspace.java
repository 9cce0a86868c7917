package io.github.jspnpm.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.registry.TestArchive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A workspace of any size over 1,500 made-up packages, the same on every run. */
final class GeneratedWorkspace {
    private static final int PACKAGES = 1500;
    private static final int FILES_PER_PACKAGE = 12;

    private final Random random = new Random(1);

    private GeneratedWorkspace() {}

    /** Writes it, serves its packages, and has pnpm write its lockfile. */
    static Path create(Bench bench, int projects) throws IOException {
        GeneratedWorkspace generator = new GeneratedWorkspace();
        for (int i = 0; i < PACKAGES; i++) {
            generator.servePackage(bench.mirror(), i);
        }
        Path root = bench.fresh("generated-" + projects);
        AtomicFiles.write(root.resolve("pnpm-workspace.yaml"), "packages:\n  - packages/*\n");
        AtomicFiles.write(root.resolve("package.json"), "{\"name\": \"root\", \"private\": true}\n");
        for (int i = 0; i < projects; i++) {
            generator.writeProject(root.resolve("packages/p" + i), i);
        }
        bench.lock(root);
        return root;
    }

    private void servePackage(Mirror mirror, int index) {
        String name = "made-up-" + index;
        Map<String, String> dependencies = new TreeMap<>();
        for (int i = random.nextInt(5); i > 0 && index > 0; i--) {
            dependencies.put("made-up-" + random.nextInt(index), "^1.0.0");
        }
        Mapping manifest = Mapping.EMPTY
                .with("name", name)
                .with("version", "1.0.0")
                .with("dependencies", Mapping.ofTexts(dependencies));
        if (index % 25 == 0) {
            manifest = manifest.with("bin", "lib/f0.js");
        }
        TestArchive archive = new TestArchive().file("package/package.json", Json.write(manifest, "  "));
        for (int i = 0; i < FILES_PER_PACKAGE; i++) {
            archive.file("package/lib/f" + i + ".js", source());
        }
        byte[] tarball = archive.tgz();
        String path = name + "/-/" + name + "-1.0.0.tgz";
        mirror.serve(path, tarball);
        Mapping dist =
                Mapping.EMPTY.with("tarball", mirror.url() + path).with("integrity", TestArchive.integrity(tarball));
        Mapping packument = Mapping.EMPTY
                .with("name", name)
                .with("dist-tags", Mapping.EMPTY.with("latest", "1.0.0"))
                .with("time", Mapping.EMPTY.with("1.0.0", "2020-01-01T00:00:00.000Z"))
                .with("versions", Mapping.EMPTY.with("1.0.0", manifest.with("dist", dist)));
        mirror.serve(name, Json.write(packument, "").getBytes(UTF_8));
    }

    private void writeProject(Path folder, int index) throws IOException {
        Map<String, String> dependencies = new TreeMap<>();
        for (int i = 0; i < 5; i++) {
            // The first 300 projects name every package between them.
            dependencies.put("made-up-" + (index * 5 + i) % PACKAGES, "^1.0.0");
            dependencies.put("made-up-" + random.nextInt(PACKAGES), "^1.0.0");
        }
        for (int i = 0; i < 3 && index > 0; i++) {
            dependencies.put("@generated/p" + random.nextInt(index), "workspace:^");
        }
        Mapping manifest = Mapping.EMPTY
                .with("name", "@generated/p" + index)
                .with("version", "1.0.0")
                .with("dependencies", Mapping.ofTexts(dependencies));
        AtomicFiles.write(folder.resolve("package.json"), Json.write(manifest, "  "));
        for (int i = 0; i < 5; i++) {
            AtomicFiles.write(folder.resolve("src/f" + i + ".js"), source());
        }
    }

    private String source() {
        StringBuilder text = new StringBuilder("#!/usr/bin/env node\n");
        for (int i = random.nextInt(150); i >= 0; i--) {
            text.append("export const value")
                    .append(i)
                    .append(" = compute(")
                    .append(random.nextInt())
                    .append(");\n");
        }
        return text.toString();
    }
}
