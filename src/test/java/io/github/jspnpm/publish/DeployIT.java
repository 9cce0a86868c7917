package io.github.jspnpm.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.ToolRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Releases the example to a real registry, and installs it from there with the real package managers. */
@DisabledOnOs(OS.WINDOWS)
class DeployIT {
    private static final String USE = """
        import { total } from '@example/basket'
        import { Receipt } from '@example/ui'
        console.log(total([{ name: 'tea', price: 1.5, quantity: 2 }]), Receipt({ items: [] }).type)""";

    @TempDir
    Path folder;

    @Test
    void deployPublishesTheExampleOnce() throws IOException, InterruptedException {
        Path tools = Files.createDirectories(Path.of("target/release-tools").toAbsolutePath());
        run(
                tools,
                "npm",
                "install",
                "--prefix",
                ".",
                "--prefer-offline",
                "--no-audit",
                "--no-fund",
                "verdaccio@6.8.0",
                "pnpm@12.30.1");
        try (Verdaccio registry = new Verdaccio(tools.resolve("node_modules"), folder.resolve("registry"))) {
            Path example = example(registry);
            registry.awaitStart();

            String first = maven(example, "-X", "deploy");
            assertThat(first)
                    .containsSubsequence("Published @example/basket@1.0.0", "Published @example/ui@1.0.0")
                    .doesNotContain(Verdaccio.PASSWORD);
            Map<String, String> stored = registry.stored();
            assertThat(stored.keySet())
                    .filteredOn(path -> path.endsWith(".tgz"))
                    .containsExactly("@example/basket/basket-1.0.0.tgz", "@example/ui/ui-1.0.0.tgz");
            Path attached = folder.resolve("maven/example/shop/1.0.0/shop-1.0.0-example-ui.tgz");
            assertThat(stored)
                    .containsEntry("@example/ui/ui-1.0.0.tgz", Digests.sha256Hex(Files.readAllBytes(attached)));

            assertThat(maven(example, "-ntp", "deploy"))
                    .contains("Skipped @example/ui@1.0.0: already published")
                    .doesNotContain("Published @");
            assertThat(registry.stored()).isEqualTo(stored);

            // The installs below must still get the release.
            Path pom = example.resolve("pom.xml");
            Files.writeString(
                    pom,
                    Files.readString(pom)
                            .replace(
                                    "<extensions>",
                                    "<configuration><newVersion>1.1-SNAPSHOT</newVersion></configuration><extensions>"));
            assertThat(maven(example, "jspnpm:version", "jspnpm:publish@npm"))
                    .containsPattern("Published @example/ui@1\\.1\\.0-SNAPSHOT\\.\\d{14} .* as snapshot");
            assertThat(example.resolve("packages/ui/package.json")).content().contains("1.1.0-SNAPSHOT.");

            String npmrc = registry.npmrc("@example");
            assertImports("npm", npmrc, "npm", "install", "--no-audit", "--no-fund", "@example/ui", "@example/basket");
            assertImports(
                    "pnpm",
                    npmrc,
                    tools.resolve("node_modules/.bin/pnpm").toString(),
                    "add",
                    "--config.minimum-release-age=0",
                    "--store-dir=" + folder.resolve("store"),
                    "--config.cache-dir=" + folder.resolve("cache"),
                    "@example/ui",
                    "@example/basket");
            assertImports(
                    "tarballs",
                    "",
                    "npm",
                    "install",
                    "--no-audit",
                    "--no-fund",
                    attached.toString(),
                    example.resolve("target/jspnpm/example-basket-1.0.0.tgz").toString());
        }
    }

    /** A copy of the example that lists the goal. Only Maven's settings have the password. */
    private Path example(Verdaccio registry) throws IOException {
        Path source = Path.of("it/example");
        Path copy = folder.resolve("example");
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String path = FileNames.relative(source, file);
                if (!path.matches("(.*/)?(node_modules|target|dist)/.*")) {
                    AtomicFiles.write(copy.resolve(path), Files.readAllBytes(file));
                }
            }
        }
        Path pom = copy.resolve("pom.xml");
        String extension = "<extensions>true</extensions>";
        Files.writeString(pom, Files.readString(pom).replace(extension, extension + """
            <executions><execution><id>npm</id><goals><goal>publish</goal></goals>
              <configuration><registry>%s</registry><serverId>npm-releases</serverId></configuration>
            </execution></executions>""".formatted(registry.url())));
        Files.writeString(folder.resolve("settings.xml"), """
            <settings><servers><server>
              <id>npm-releases</id><username>%s</username><password>%s</password>
            </server></servers></settings>""".formatted(Verdaccio.USER, Verdaccio.PASSWORD));
        return copy;
    }

    /** The test's settings go in as the global ones, so that the user's own mirrors still apply. */
    private String maven(Path example, String first, String second) throws IOException {
        return run(
                example,
                Path.of(System.getProperty("maven.home"), "bin/mvn").toString(),
                "-B",
                first,
                second,
                "-gs",
                folder.resolve("settings.xml").toString(),
                "-Dmaven.repo.local=" + System.getProperty("maven.repo.local"),
                "-Dmaven.test.skip",
                "-Dmaven.install.skip",
                "-DaltDeploymentRepository=test::default::"
                        + folder.resolve("maven").toUri());
    }

    private void assertImports(String name, String npmrc, String... install) throws IOException {
        Path consumer = folder.resolve("with-" + name);
        AtomicFiles.write(consumer.resolve("package.json"), "{}");
        AtomicFiles.write(consumer.resolve(".npmrc"), npmrc);
        run(consumer, install);
        assertThat(consumer.resolve("node_modules/@example/ui/package.json"))
                .content()
                .doesNotContain("SNAPSHOT");
        assertThat(run(consumer, "node", "--input-type=module", "-e", USE).strip())
                .isEqualTo("$3.00 section");
    }

    private static String run(Path in, String... command) throws IOException {
        ToolRun run = ToolRun.of(List.of(command), in, System.getenv(), Duration.ofMinutes(10));
        String output = run.output();
        assertThat(run.succeeded())
                .as(output.substring(Math.max(0, output.length() - 6000)) + run.errors())
                .isTrue();
        return output;
    }
}
