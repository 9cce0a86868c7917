package io.github.jspnpm.maven;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.maven.internal.ShownPaths;
import io.github.jspnpm.testing.TestWorkspace;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which words of a message are paths, for a Maven that was started in a module inside the workspace. */
class ShownPathsTest {
    private ShownPaths paths;

    @BeforeEach
    void startInServer(@TempDir Path temporary) {
        TestWorkspace files = new TestWorkspace(temporary).file("pom.xml", "").file("server/web/a.ts", "");
        files.project(".", "{}").project("packages/ui", "{}");
        paths = new ShownPaths(files.root(), files.path("server"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "server/web/a.ts, pom.xml changed    | web/a.ts, ../pom.xml changed",
                "server/web/deleted.ts changed       | web/deleted.ts changed",
                "a (packages/ui/package.json:3).     | a (../packages/ui/package.json:3).",
                "Add it to pnpm-workspace.yaml:      | Add it to ../pnpm-workspace.yaml:"
            })
    void pathsAreRewritten(String message, String shown) {
        assertThat(paths.in(message)).isEqualTo(shown);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A project needs a package.json, and ui's package.json has none",
                "Give its folder, such as packages/ui, or packages/* or packages/ui#build",
                "@scope/server 1.0.0 and/or  https://registry.example/server/web /etc/hosts",
                "Write '!server/web/a.ts' in pom.xml:3",
                "It points to ../gone, not to ../..",
                ""
            })
    void otherWordsStay(String message) {
        assertThat(paths.in(message)).isEqualTo(message);
    }

    @ParameterizedTest
    @CsvSource({"pnpm-lock.yaml, ../pnpm-lock.yaml", "pom.xml, pom.xml", "-Djspnpm.a, -Djspnpm.a", "mvn -o, mvn -o"})
    void aPlaceIsRewrittenIfItIsAFileOfTheWorkspace(String file, String shown) {
        Problem problem = Problem.of("CODE", "Wrong").at(new Location(file, 1)).hint("Write:\n  - server/web/a.ts");
        assertThat(paths.in(problem)).isEqualTo(problem.at(new Location(shown, 1)));
    }
}
