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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Opens the page in headless Chromium, inside a frame whose parent uses it as a person would and notes what it shows. */
class GraphPageIT {
    private static final String DRIVER = """
            <!doctype html><meta charset="utf-8"><pre id="notes"></pre>
            <iframe src="graph.html" width="1400" height="900"></iframe>
            <script>
            onload = async () => {
              let page = frames[0].document;
              const all = selector => [...page.querySelectorAll(selector)].filter(found => !found.hidden);
              const texts = selector => all(selector).map(found => found.textContent);
              const click = (selector, text) => all(selector).find(found => found.textContent.startsWith(text)).click();
              const search = text => {
                page.getElementById('search').value = text;
                page.getElementById('search').dispatchEvent(new Event('input'));
              };
              const lines = () => all('.edge .line').map(line => frames[0].getComputedStyle(line));
              const isRed = line => line.stroke.match(/[0-9]+/g).map(Number).every((part, i) => i ? part < 120 : part > 200);
              const press = key => page.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
              const reload = async () => {
                await new Promise(done => {
                  document.querySelector('iframe').onload = done;
                  frames[0].location.reload();
                });
                page = frames[0].document;
              };
              const style = found => frames[0].getComputedStyle(found);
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

    private Mapping use(TestWorkspace files, String script, String... flags) throws Exception {
        files.file("out/driver.html", DRIVER.formatted(script));
        Path dump = folder.resolve("dump.html");
        List<String> command = new ArrayList<>(List.of(
                chromiumFile.toString(),
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--allow-file-access-from-files",
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=60000",
                "--dump-dom",
                files.path("out/driver.html").toUri().toString()));
        command.addAll(1, List.of(flags));
        Process chromium = new ProcessBuilder(command)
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
        files.project("packages/long", "{name: '" + "long".repeat(50) + "'}");
        Mapping notes = use(
                GraphReportTest.write(files, project -> "module-" + project.id().hashCode() % 12), """
                const boxes = all('.project').map(project => project.getBoundingClientRect());
                notes.shown = boxes.length;
                notes.overlaps = boxes.filter(a => boxes.some(b => a !== b
                  && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).length;
                notes.illegible = all('.project').filter(project => project.scrollWidth > project.clientWidth
                  || project.scrollHeight > project.clientHeight
                  || parseFloat(frames[0].getComputedStyle(project).fontSize) < 12).length;
                search('project-99');
                click('.link', '@shop/project-99');
                notes.lines = lines().length;
                click('#focus', '');
                notes.neighbours = texts('.project').map(name => name.split('-')[1]);
                """);
        assertThat(notes.textEntries())
                .isEqualTo(Map.of("shown", "301", "overlaps", "0", "illegible", "0", "lines", "4"));
        assertThat(notes.texts("neighbours")).containsExactlyInAnyOrder("33", "99", "297", "298", "299");
    }

    @Test
    void linksAreMarkedAndOnlyCyclesThatAreDrawnAreRed() throws Exception {
        Mapping notes = use(GraphReportTest.drawLinks(new TestWorkspace(folder), "10.0.0"), """
                const state = () => [texts('#summary')[0].split(' · ').slice(2), texts('.project.cycle'), texts('h3.cycle'),
                  lines().filter(isRed).length].join(' / ');
                notes.all = state();
                page.getElementById('dev').click();
                notes.withoutDev = state();
                notes.dotted = lines().filter(line => line.strokeDasharray.startsWith('0')).length;
                click('.project', 'linked');
                notes.dependents = texts('section.dependent .link');
                """);
        assertThat(notes.text("all")).isEqualTo("6 edges,1 cycle / a,b,c / Cycle of 3 / 4");
        assertThat(notes.text("withoutDev")).isEqualTo("5 edges,1 cycle / a,b / Cycle of 2 / 2");
        assertThat(notes.text("dotted")).isEqualTo("1");
        assertThat(notes.texts("dependents")).containsExactly("alink");
    }

    @Test
    void searchAndSelectionServeTheKeyboardAndSurviveAReload() throws Exception {
        TestWorkspace files = new TestWorkspace(folder);
        StringJoiner many = new StringJoiner(",");
        for (int i = 0; i < 70; i++) {
            files.project("packages/a" + i, "{name: 'a-ui-" + i + "'}");
            many.add("'a-ui-" + i + "': 'workspace:*'");
        }
        files.project("packages/first", "{name: 'Ui'}")
                .project("packages/s & t", "{name: 'Ui', dependencies: {" + many + "}}");
        Mapping notes = use(GraphReportTest.write(files, project -> "web"), """
                const panel = page.getElementById('details');
                press('/');
                search('uI');
                notes.first = texts('.link').slice(0, 3);
                const stops = all('input, button');
                notes.afterTab = stops[stops.indexOf(page.activeElement) + 1].textContent;
                ['ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp'].forEach(press);
                panel.scrollTop = 300;
                page.activeElement.click();
                notes.selection = [panel.scrollTop, panel.scrollHeight > panel.clientHeight + 300,
                  panel.contains(page.activeElement), all('.project.match').length].join();
                page.getElementById('dev').click();
                await reload();
                notes.reloaded = [texts('.project.selected'), page.getElementById('dev').checked].join();
                press('Escape');
                await reload();
                notes.cleared = all('.project.selected').length;
                """);
        assertThat(notes.texts("first")).containsExactly("Uipackages/first", "Uipackages/s & t", "a-ui-0");
        assertThat(notes.textEntries())
                .containsEntry("afterTab", "Uipackages/first")
                .containsEntry("selection", "0,true,true,0")
                .containsEntry("reloaded", "Uipackages/s & t,false")
                .containsEntry("cleared", "0");
    }

    @ParameterizedTest
    @CsvSource({"1, false", "0, true"})
    void everyNameIsWholeAndInContrastAndTheLegendHasEveryColour(int scheme, String dark) throws Exception {
        TestWorkspace files = new TestWorkspace(folder)
                .project("packages/a", "{name: '@s/a', dependencies: {'@s/b': 'workspace:*'}}")
                .project("packages/b", "{name: '@s/b', dependencies: {'@s/c': 'workspace:*'}}")
                .project("packages/c", "{name: '@s/c'}")
                .project("packages/d", "{name: '@s/" + "wide-".repeat(16) + "'}");
        Mapping notes = use(
                GraphReportTest.write(files, project -> "web"), """
                const light = colour => colour.match(/[0-9.]+/g).slice(0, 3).map(part => part / 255)
                  .map(part => part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4)
                  .reduce((sum, part, i) => sum + part * [0.2126, 0.7152, 0.0722][i], 0.05);
                const contrasts = () => all('.project, .project *').map(text => light(style(text).color)
                  / light(style(text.closest('.project')).backgroundColor)).map(ratio => Math.max(ratio, 1 / ratio));
                const fills = () => all('.project:is(.selected, .dependency, .dependent, .match)').map(found => style(found).backgroundColor);
                click('.project', '@s/b');
                const [ratios, colours] = [contrasts(), fills()];
                notes.dimmed = all('.project.dim').length;
                search('@s/a');
                notes.contrast = Math.min(...ratios, ...contrasts());
                notes.colours = [...new Set([...colours, ...fills()])];
                notes.legend = all('#legend b').map(found => style(found).backgroundColor);
                notes.wide = all('.project').filter(found => found.offsetWidth > 400 && found.scrollWidth <= found.clientWidth).length;
                notes.dark = frames[0].matchMedia('(prefers-color-scheme: dark)').matches;
                """, "--blink-settings=preferredColorScheme=" + scheme);
        assertThat(notes.textEntries())
                .containsEntry("dark", dark)
                .containsEntry("dimmed", "1")
                .containsEntry("wide", "1");
        assertThat(Double.parseDouble(notes.text("contrast"))).isGreaterThanOrEqualTo(4.5);
        assertThat(notes.texts("colours")).hasSize(4).containsExactlyInAnyOrderElementsOf(notes.texts("legend"));
    }
}
