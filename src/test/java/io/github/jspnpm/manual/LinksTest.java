package io.github.jspnpm.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every relative link in the README and the manual leads to a file, and to a heading in it if it names one. */
class LinksTest {
    @Test
    void everyRelativeLinkResolves() throws IOException {
        List<String> broken = brokenLinks(Path.of("README.md"));
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".md")).toList()) {
                broken.addAll(brokenLinks(file));
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("b.md"), "# What `pack` does\n## Twice\n## Twice\n```sh\n# comment\n```\n");
        Path page = Files.writeString(folder.resolve("a.md"), """
                # Top
                Whole: [a](#top), [b](b.md#what-pack-does), [c](b.md#twice-1), [d](https://x.example/), `[e](code)`.
                Broken: [f](#bottom), [`g`](b.md#comment), ![h](gone.png).
                """);

        assertThat(brokenLinks(page)).containsExactly("a.md: #bottom", "a.md: b.md#comment", "a.md: gone.png");
    }

    private static List<String> brokenLinks(Path file) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : Page.read(file).links()) {
            if (!link.contains("://") && !resolves(file, link)) {
                broken.add(file.getFileName() + ": " + link);
            }
        }
        return broken;
    }

    private static boolean resolves(Path from, String link) throws IOException {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? from : from.resolveSibling(parts[0]);
        return parts.length == 1
                ? Files.exists(target)
                : Files.isRegularFile(target) && Page.read(target).anchors().contains(parts[1]);
    }
}
