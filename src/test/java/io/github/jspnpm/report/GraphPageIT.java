package io.github.jspnpm.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.ToolRun;
import io.github.jspnpm.testing.TestWorkspace;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the page in headless Chromium, inside a frame whose parent uses it as a person would and notes what it shows. */
class GraphPageIT {
    private static final String DRIVER = """
            <!doctype html><meta charset="utf-8"><pre id="notes"></pre>
            <iframe src="graph.html" width="1400" height="900"></iframe>
            <script>
            onload = () => {
              const page = frames[0].document;
              const all = selector => [...page.querySelectorAll(selector)].filter(found => !found.hidden);
              const texts = selector => all(selector).map(found => found.textContent);
              const click = (selector, text) => all(selector).find(found => found.textContent.startsWith(text)).click();
              const search = text => {
                page.getElementById('search').value = text;
                page.getElementById('search').dispatchEvent(new Event('input'));
              };
              const lines = () => all('.edge .line').map(line => frames[0].getComputedStyle(line));
              const isRed = line => line.stroke.match(/[0-9]+/g).map(Number).every((part, i) => i ? part < 120 : part > 200);
              const notes = {};
              try { %s } catch (error) { notes.error = String(error); }
              document.getElementById('notes').textContent = encodeURIComponent(JSON.stringify(notes));
            };
            </script>
            """;

    @TempDir
    Path folder;

    private Path chromiumFile;

    @BeforeEach
    void findChromium() {
        String path = System.getenv().getOrDefault("PATH", "");
        chromiumFile = Stream.of("chromium", "chromium-browser", "google-chrome")
                .map(name -> ToolRun.find(name, path))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        assumeTrue(chromiumFile != null || System.getenv("CI") != null, "Chromium is not installed");
        assertThat(chromiumFile).as("Chromium, which CI must have").isNotNull();
    }

    private Mapping use(TestWorkspace files, String script) throws Exception {
        files.file("out/driver.html", DRIVER.formatted(script));
        Path dump = folder.resolve("dump.html");
        Process chromium = new ProcessBuilder(
                        chromiumFile.toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--allow-file-access-from-files",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--dump-dom",
                        files.path("out/driver.html").toUri().toString())
                .redirectOutput(dump.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(chromium.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            chromium.destroyForcibly();
        }
        String notes = Files.readString(dump).split("<pre id=\"notes\">|</pre>")[1];
        Mapping parsed = (Mapping) Json.parse(URLDecoder.decode(notes, UTF_8), "notes");
        assertThat(parsed.text("error")).isNull();
        return parsed;
    }

    @Test
    void showsModulesCyclesAndNeighboursAndKeepsMarkupAsText() throws Exception {
        Mapping notes = use(GraphReportTest.draw(new TestWorkspace(folder)), """
                notes.modules = texts('.module');
                notes.names = texts('.project');
                notes.cycle = texts('.project.cycle');
                notes.lines = lines().map(line => (isRed(line) ? 'red ' : '') + (line.strokeDasharray === 'none' ? 'solid' : 'dashed'));
                click('.project', 'ui');
                notes.dependencies = texts('section.dependency .link span');
                notes.dependents = texts('section.dependent .link span');
                click('.link', 'core');
                notes.description = texts('.description')[0];
                search('APP');
                notes.found = texts('.project.match');
                notes.images = all('img').length;
                """);
        assertThat(notes.texts("modules")).containsExactly("web", "libs");
        assertThat(notes.texts("names")).containsExactly("app", "core", GraphReportTest.MARKUP, "ui");
        assertThat(notes.texts("cycle")).containsExactly("core", "ui");
        assertThat(notes.texts("lines")).containsExactly("solid", "red dashed", "red solid");
        assertThat(notes.texts("dependencies")).containsExactly("core");
        assertThat(notes.texts("dependents")).containsExactly("app", "core");
        assertThat(notes.text("description")).isEqualTo(GraphReportTest.MARKUP);
        assertThat(notes.texts("found")).containsExactly("app");
        assertThat(notes.text("images")).isEqualTo("0");
    }

    @Test
    void threeHundredProjectsAreAllLegibleAndNoneCoversAnother() throws Exception {
        TestWorkspace files = new TestWorkspace(folder);
        for (int i = 0; i < 300; i++) {
            files.project(
                    "packages/p" + i,
                    "{name: '@shop/project-" + i + "', dependencies: {'@shop/project-" + i / 3 + "': 'workspace:*'}}");
        }
        Mapping notes = use(
                GraphReportTest.write(files, project -> "module-" + project.id().hashCode() % 12), """
                const boxes = all('.project').map(project => project.getBoundingClientRect());
                notes.shown = boxes.length;
                notes.overlaps = boxes.filter(a => boxes.some(b => a !== b
                  && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).length;
                notes.illegible = all('.project').filter(project => project.scrollWidth > project.clientWidth
                  || parseFloat(frames[0].getComputedStyle(project).fontSize) < 12).length;
                search('project-99');
                click('.link', '@shop/project-99');
                notes.lines = lines().length;
                click('#focus', '');
                notes.neighbours = texts('.project').map(name => name.split('-')[1]);
                """);
        assertThat(notes.textEntries())
                .isEqualTo(Map.of("shown", "300", "overlaps", "0", "illegible", "0", "lines", "4"));
        assertThat(notes.texts("neighbours")).containsExactlyInAnyOrder("33", "99", "297", "298", "299");
    }
}
