package io.github.jspnpm.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.ToolRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/getting-started.md from top to bottom. A code block is a file when the text before it ends with the
 * file's name and a colon. Otherwise {@code sh} holds a command, {@code text} holds lines that the last command printed,
 * and {@code html} holds the page in the jar.
 */
@DisabledOnOs(OS.WINDOWS)
class GettingStartedIT {
    private static final Pattern FILE_NAME = Pattern.compile("`([^`]+)`:$");

    @TempDir
    Path project;

    @TempDir
    Path caches;

    @Test
    void theStepsPutAPageIntoAJar() throws IOException {
        Page page = Page.read(Path.of("docs/getting-started.md"));
        assertThat(page.text())
                .as("The page must use the plugin that this build has installed")
                .containsIgnoringWhitespaces("jspnpm-maven-plugin</artifactId><version>" + pluginVersion() + "<");
        assertThat(page.blocks()).extracting(Page.Block::language).contains("sh", "text", "html");

        String output = "";
        for (Page.Block block : page.blocks()) {
            Matcher file = FILE_NAME.matcher(block.lead());
            if (file.find()) {
                AtomicFiles.write(project.resolve(file.group(1)), block.content());
                continue;
            }
            switch (block.language()) {
                case "sh" -> output = run(block.content().strip());
                case "text" ->
                    assertThat(output.lines())
                            .containsSubsequence(block.content().lines().toList());
                case "html" -> assertThat(pageInJar()).isEqualTo(block.content().strip());
                default -> fail("This block is no file, command or result:\n" + block.content());
            }
        }

        assertThat(project.resolve("web/pnpm-lock.yaml")).content().contains("snarkdown");
    }

    /** Runs {@code mvn} of this build with empty caches, or a tool of the JDK. */
    private String run(String line) throws IOException {
        List<String> command = new ArrayList<>(List.of(line.split(" ")));
        boolean maven = command.get(0).equals("mvn");
        String home = System.getProperty(maven ? "maven.home" : "java.home");
        command.set(0, Path.of(home, "bin", command.get(0)).toString());
        if (maven) {
            command.addAll(List.of(
                    "-B",
                    "-Dmaven.repo.local=" + System.getProperty("maven.repo.local"),
                    "-Djspnpm.storeDir=" + caches.resolve("store"),
                    "-Djspnpm.cacheDir=" + caches.resolve("cache")));
        }
        ToolRun run = ToolRun.of(command, project, System.getenv(), Duration.ofMinutes(10));
        assertThat(run.succeeded()).as(run.output() + run.errors()).isTrue();
        return run.output();
    }

    private String pageInJar() throws IOException {
        try (ZipFile jar = new ZipFile(project.resolve("target/hello-1.0.jar").toFile())) {
            ZipEntry entry = jar.getEntry("META-INF/resources/index.html");
            assertThat(entry).as("The page in the jar").isNotNull();
            return new String(jar.getInputStream(entry).readAllBytes(), UTF_8);
        }
    }

    private static String pluginVersion() throws IOException {
        return Files.readString(Path.of("pom.xml")).split("</?version>", 3)[1];
    }
}
