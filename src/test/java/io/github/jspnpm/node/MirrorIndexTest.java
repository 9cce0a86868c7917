package io.github.jspnpm.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MirrorIndexTest {
    @Test
    void takesTheVersionsWithTheBuildAndPassesOverOddEntries() {
        assertThat(read("""
                        [{"version": "v22.2.0", "date": "2024-05-15", "files": [null, {}, "linux-x64"], "lts": false},
                         {"version": "v22.1.0", "files": ["win-x64-exe"]},
                         {"version": "v22.0.0", "files": {"a": "linux-x64"}},
                         {"version": "v21.0.0", "date": null, "files": null},
                         {"version": "v20.0.0", "date": [], "files": "linux-x64"},
                         {"version": "v18.0.0"},
                         {"version": "latest"}, {"version": 16}, {}, null, "v14.0.0", []]""")).containsExactly("22.2.0 2024-05-15", "21.0.0 ", "20.0.0 ", "18.0.0 ");
        assertThat(read("{\"a\": {\"version\": \"v18.0.0\"}}")).isEmpty();
        assertThat(read("null")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\n<html>", "[\n{\"version\": ", "[]\n[]"})
    void anIndexThatIsNoJsonIsRefusedWithItsLine(String text) {
        assertThatThrownBy(() -> read(text)).hasMessageContainingAll("ERR_PNPM_JSON_PARSE", "index.json:2");
    }

    @Test
    void anIndexPastTheLimitsOfTheParserIsRefused() {
        assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("nested deeper");
        assertThatThrownBy(() -> read("[" + "1".repeat(5000) + "]"))
                .hasMessageContainingAll("ERR_PNPM_JSON_PARSE", "index.json");
    }

    private static List<String> read(String text) {
        return MirrorIndex.releaseDays(text, "index.json", "linux-x64").entrySet().stream()
                .map(release -> release.getKey() + " " + release.getValue())
                .toList();
    }
}
