package io.github.jspnpm.link.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.packages.LinkWriter;
import io.github.jspnpm.testing.RecordedEvents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JunctionsTest {
    private final List<String> batches = new ArrayList<>();
    private final Junctions junctions = new Junctions(batches::add);

    @Test
    void oneBatchFileMakesAllLinksWithAbsoluteTargets(@TempDir Path temporary) throws IOException {
        Path root = Files.createDirectory(temporary.toRealPath().resolve("50% & more"));
        LayoutPaths places = new LayoutPaths(root);
        FolderMaker folders = new FolderMaker(places);
        folders.base("node_modules");
        Layout layout = new Layout();
        layout.link("node_modules", "@s/a", "packages/a");
        layout.link("node_modules", "b", "packages/b");

        new LinkWriter(places, folders, junctions, () -> {}, new RecordedEvents()).write(layout);

        String base = root.toString().replace('/', '\\').replace("%", "%%");
        assertThat(batches).hasSize(1);
        assertThat(batches.get(0).lines())
                .containsSubsequence(
                        "setlocal DisableDelayedExpansion",
                        "mklink /J \"" + base + "\\node_modules\\@s\\a\" \"" + base
                                + "\\packages\\a\" >nul || exit /b 1",
                        "mklink /J \"" + base + "\\node_modules\\b\" \"" + base + "\\packages\\b\" >nul || exit /b 1");
        assertThat(root.resolve("node_modules/@s")).isDirectory();
    }

    @Test
    void liftsTheLimitForALongPath() throws IOException {
        junctions.create(Path.of("a".repeat(250)), "C:/" + "b".repeat(250));
        junctions.flush();

        assertThat(batches).singleElement().asString().contains("/J \"\\\\?\\", "a\" \"\\\\?\\C:\\bbb");
    }

    @Test
    void startsNoShellWithoutLinks() throws IOException {
        junctions.flush();

        assertThat(batches).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"C:/a\" & calc & \"", "C:/a\r\ncalc"})
    void refusesATargetThatWouldEndItsQuotes(String target) {
        assertThatThrownBy(() -> junctions.create(Path.of("link"), target))
                .hasMessageContaining("no valid path on Windows");
    }

    @ParameterizedTest
    @CsvSource({"C:/w/a/b,C:/w/c,../../c", "C:/w,D:/x,D:/x", "/w/ab,/w/a,../a", "/w/a,/w/a,.", "/w/a/b,/w,../.."})
    void findsTheWayBetweenFolders(String from, String to, String way) {
        assertThat(LayoutPaths.relative(from, to)).isEqualTo(way);
    }
}
