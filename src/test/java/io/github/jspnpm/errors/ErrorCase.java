package io.github.jspnpm.errors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.install.Installer;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * A sound build for a test to spoil: one module, a private root, the project {@code a}, and a registry with {@code leaf}
 * 1.0.0 and 2.0.0.
 */
abstract class ErrorCase {
    final LoopbackRegistry registry = new LoopbackRegistry();
    TestWorkspace files;

    @BeforeEach
    void checkOut(@TempDir Path temporary) {
        files = new TestWorkspace(temporary)
                .option("registry", registry.url())
                .option("fetchRetries", 0)
                .file("../home/.npmrc", "")
                .file(".gitignore", "dist\nnode_modules\ntarget\n")
                .project(".", "{name:'root',private:true}");
        plugin("");
        project("a", "");
        registry.add("leaf@1.0.0");
        registry.add("leaf@2.0.0");
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    /** Writes the module's POM with this inside the plugin. */
    void plugin(String content) {
        files.file("pom.xml", Pom.single(Pom.plugin(content)));
    }

    /** Writes {@code packages/NAME} at version 1.0.0 with these JSON5 members. */
    void project(String name, String members) {
        files.project("packages/" + name, "{name:'" + name + "',version:'1.0.0'," + members + "}");
    }

    /** Gives the project {@code a} one dependency. */
    void dependOn(String name, String specifier) {
        project("a", "dependencies:{'" + name + "':'" + specifier + "'}");
    }

    void pin(String pnpm) {
        files.project(".", "{name:'root',private:true,packageManager:'pnpm@" + pnpm + "'}");
    }

    /** Writes a shell script into {@code ../bin}. */
    void program(String name, String body) {
        files.file("../bin/" + name, "#!/bin/sh\n" + body + "\n");
        assertThat(files.path("../bin/" + name).toFile().setExecutable(true)).isTrue();
    }

    /** Leaves the library with no program but those from {@link #program}. */
    void emptyThePath() {
        files.variable("PATH", files.path("../bin").toString());
    }

    void editLockfile(String pattern, String replacement) throws IOException {
        assertThat(files.read("pnpm-lock.yaml")).containsPattern(pattern);
        files.file("pnpm-lock.yaml", files.read("pnpm-lock.yaml").replaceAll(pattern, replacement));
    }

    /** Runs goals from the command line: {@code "add filter=a"} is {@code jspnpm:add -Djspnpm.filter=a}. */
    Outcome goal(String line) {
        List<String> words = new ArrayList<>();
        for (String word : line.split(" ", -1)) {
            words.add((word.contains("=") ? "-Djspnpm." : "jspnpm:") + word);
        }
        return mvn(words.toArray(String[]::new));
    }

    /** Runs Maven with the test's registry, and with {@code ../home/.npmrc} as the user's file. */
    Outcome mvn(String... words) {
        List<String> all = new ArrayList<>(List.of(
                "-Djspnpm.registry=" + registry.url(),
                "-Djspnpm.npmrcAuthFile=" + files.path("../home/.npmrc"),
                "-Djspnpm.fetchRetries=0"));
        all.addAll(List.of(words));
        InProcessMaven maven = new InProcessMaven(files, all.toArray(String[]::new));
        Exception failure = failureOf(maven::run);
        return new Outcome(maven.warnings().replace("[WARNING] ", ""), failure);
    }

    /** Calls the library, for what needs another platform or environment than the one that a goal gets. */
    Outcome call(InProcessMaven.Step step) {
        Exception failure = failureOf(step);
        return new Outcome(String.join("\n", files.events().warnings()), failure);
    }

    Outcome callInstall() {
        return call(() -> {
            Workspace workspace = files.load();
            new Installer(workspace, files.events()).install(workspace.projects());
        });
    }

    /** Runs git in a folder, apart from the configuration of this machine, and returns what it printed. */
    String git(String folder, String line) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("git", "-c", "user.name=test", "-c", "user.email=test@example"));
        command.addAll(List.of(line.split(" ", -1)));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(Files.createDirectories(files.path(folder)).toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
        builder.environment()
                .put("GIT_CONFIG_GLOBAL", files.path("../home/.gitconfig").toString());
        builder.environment().put("GIT_CONFIG_NOSYSTEM", "1");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    /** Makes a folder a repository whose branch {@code main} has one commit, with all that the folder holds. */
    void commitAll(String folder) throws IOException, InterruptedException {
        git(folder, "init -q -b main");
        git(folder, "add -A");
        git(folder, "commit -q -m first");
    }

    private static @Nullable Exception failureOf(InProcessMaven.Step step) {
        try {
            step.run();
            return null;
        } catch (Exception e) {
            return e;
        }
    }
}
