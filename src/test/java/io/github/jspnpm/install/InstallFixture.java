package io.github.jspnpm.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A workspace with a registry of its own, and a way to look at what an install left. */
final class InstallFixture implements AutoCloseable {
    final LoopbackRegistry registry;
    final TestWorkspace files;

    InstallFixture(Path temporary) {
        this(temporary, "workspace", new LoopbackRegistry());
        registry.add("leaf@1.0.0");
        registry.add("leaf@2.0.0");
        registry.add("branch@1.0.0", "'dependencies':{'leaf':'1.0.0'}");
        registry.add("@s/tool@1.0.0", "'bin':'run'").file("run", "#!/bin/sh\necho tool \"$@\"\n");
    }

    InstallFixture(Path temporary, String folder, LoopbackRegistry registry) {
        this.registry = registry;
        this.files = new TestWorkspace(temporary, folder)
                .option("registry", registry.url())
                .option("fetchRetries", 0)
                .option("nodeVersion", "22.0.0")
                .platform("linux", "x64", "glibc")
                .project(".", "{name:'root'}");
    }

    /** Writes {@code packages/NAME} at version 1.0.0 with these JSON5 members. */
    InstallFixture project(String name, String members) {
        files.project("packages/" + name, "{name:'" + name + "',version:'1.0.0'," + members + "}");
        return this;
    }

    /** Returns the last thing that the install said. */
    String install() throws IOException {
        Workspace workspace = files.load();
        new Installer(workspace, files.events()).install(ProjectFilter.select(workspace, files.events()));
        List<String> infos = files.events().infos();
        return infos.get(infos.size() - 1);
    }

    void installWith(String option, Object value) throws IOException {
        files.option(option, value);
        try {
            install();
        } finally {
            files.withoutOption(option);
        }
    }

    boolean has(String path) {
        return Files.exists(files.path(path), NOFOLLOW_LINKS);
    }

    /** The made-up package at a path, as {@code name@version}. */
    String packageAt(String path) throws IOException {
        return files.read(path + "/index.js").split("'", -1)[1];
    }

    List<String> names(String folder) throws IOException {
        return FileTrees.list(files.path(folder)).stream()
                .map(FileNames::name)
                .filter(name -> !name.startsWith("."))
                .toList();
    }

    List<String> slots() throws IOException {
        return names("node_modules/.pnpm").stream()
                .filter(name -> name.contains("@"))
                .toList();
    }

    /** Every link and file below any {@code node_modules}, without the install's own records. */
    Map<String, String> tree() throws IOException {
        Map<String, String> tree = new TreeMap<>();
        try (Stream<Path> walk = Files.walk(files.root())) {
            for (Path path : walk.toList()) {
                String name = FileNames.relative(files.root(), path);
                if (!name.contains("node_modules/") || isRecord(name)) {
                    continue;
                }
                if (Files.isSymbolicLink(path)) {
                    tree.put(name, "-> " + FileNames.text(Files.readSymbolicLink(path)));
                } else if (Files.isRegularFile(path)) {
                    tree.put(name, Files.readString(path));
                }
            }
        }
        return tree;
    }

    private static boolean isRecord(String path) {
        return path.contains(".jspnpm/")
                || path.endsWith("lock.yaml")
                || path.endsWith(".modules.yaml")
                || path.contains(".pnpm-workspace-state");
    }

    /** Runs a command line with the system's shell in the workspace, and returns what it printed. */
    String shell(String line) throws IOException, InterruptedException {
        Process process = new ProcessBuilder("/bin/sh", "-c", line)
                .directory(files.root().toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    void editLockfile(String old, String replacement) throws IOException {
        assertThat(files.read("pnpm-lock.yaml")).contains(old);
        files.file("pnpm-lock.yaml", files.read("pnpm-lock.yaml").replace(old, replacement));
    }

    @Override
    public void close() {
        registry.close();
    }
}
