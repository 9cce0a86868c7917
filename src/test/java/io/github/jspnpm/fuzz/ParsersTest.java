package io.github.jspnpm.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import io.github.jspnpm.document.Json;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the fuzz targets without Jazzer: on their seeds, on what fuzzing has found, and on seeded random edits. */
class ParsersTest {
    private static final String TROUBLE = "\0\t\n\r \"'\\/{}[]()*?!+|,.:#@^~<>=&-01x\u00e9\u2028\ud83d";

    static List<Parsers.Target> targets() {
        return Parsers.TARGETS;
    }

    @ParameterizedTest
    @MethodSource("targets")
    void holdsForEditsOfItsSeeds(Parsers.Target target) {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            StringBuilder input = new StringBuilder(target.seeds()[i % target.seeds().length]);
            for (int edits = i < target.seeds().length ? 0 : 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(input.length() + 1);
                input.delete(at, at + random.nextInt(3)).insert(at, TROUBLE.charAt(random.nextInt(TROUBLE.length())));
            }
            assertThatCode(() -> target.run(input.toString()))
                    .as(Json.quote(input.toString()))
                    .doesNotThrowAnyException();
        }
    }
}
