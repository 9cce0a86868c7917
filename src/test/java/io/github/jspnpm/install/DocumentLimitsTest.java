package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Documents past the limits are refused by name in a JVM with a heap of 256 MB. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DocumentLimitsTest {
    private final InstallProcess process = new InstallProcess().ready();

    DocumentLimitsTest() throws IOException {}

    @AfterAll
    void stop() {
        process.close();
    }

    static Stream<Arguments> documents() {
        StringBuilder aliases = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 60; i++) {
            aliases.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
        }
        return Stream.of(
                Arguments.of("aliases", "pnpm-workspace.yaml", aliases.toString(), "", 0),
                Arguments.of("nested lists", "pnpm-lock.yaml", "a: ", "[", 1_000_000),
                Arguments.of("nested blocks", "packages/a/package.yaml", "", "- ", 1_000_000),
                Arguments.of("nested JSON", "packages/a/package.json", "", "{\"a\":", 1_000_000),
                Arguments.of("bytes", "pnpm-lock.yaml", "", "#", 65 << 20),
                Arguments.of("JSON values", "packages/a/package.json", "[", "0,", 9_000_000),
                Arguments.of("YAML values", "pnpm-lock.yaml", "a:\n", "- []\n", 3_800_000),
                Arguments.of("bytes for this heap", "pnpm-lock.yaml", "a:\n", "- 0\n", 15_000_000),
                Arguments.of("lines", ".npmrc", "", "a[]=0\n", 5_000_000));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("documents")
    void refuses(String kind, String file, String start, String piece, int times, @TempDir Path temporary)
            throws IOException {
        TestWorkspace files = new TestWorkspace(temporary).project(".", "{}").file(file, start + piece.repeat(times));
        assertThat(process.install(files.root(), "frozenLockfile=true"))
                .as(kind)
                .contains(file, "limit");
    }
}
