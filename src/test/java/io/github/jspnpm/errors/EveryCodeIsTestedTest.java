package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds that each code of an error or a warning is named by a test. */
class EveryCodeIsTestedTest {
    /** The codes that no test can bring about, each with the reason. */
    private static final Map<String, String> OUT_OF_REACH =
            Map.of("JSPNPM_LINK_FAILED", "It takes Windows: the real cmd.exe has to fail at making a junction.");

    private static final Pattern WORD = Pattern.compile("\\b[A-Z][A-Z0-9_]+\\b");

    @Test
    void onlyTheCodesOutOfReachAreNamedByNoTest() throws IOException {
        Set<String> named = new TreeSet<>();
        SourceCodes.read(Path.of("src/test/java")).forEach((file, text) -> {
            if (!file.endsWith(getClass().getSimpleName() + ".java")) {
                WORD.matcher(text).results().forEach(word -> named.add(word.group()));
            }
        });
        Set<String> untested = SourceCodes.ofMain();
        untested.removeIf(code -> named.stream().anyMatch(word -> names(word, code)));

        assertThat(untested)
                .as("the codes that no test names; an environment variable among them belongs in SourceCodes.NO_CODES")
                .containsExactlyInAnyOrderElementsOf(OUT_OF_REACH.keySet());
    }

    @Test
    void aCodeIsFoundHoweverItIsWritten() {
        Map<Path, String> sources = Map.of(Path.of("Codes.java"), """
                static final String BASE = "ERR_PNPM_BASE";
                static final String OTHER = "EOTHER";
                static final String VARIABLE = "NODE_ENV";
                """, Path.of("Use.java"), """
                refuse("JSPNPM_HANDED_ON", message);
                refuse(Codes.BASE + "_" + status, message);
                refuse("JSPNPM_JOINED_" + kind, message);
                Problem.of(fatal ? Codes.OTHER : "EPLAIN", message);
                code.matches("ERR_PNPM_BASE_40[13]");
                """);
        assertThat(SourceCodes.in(sources))
                .containsExactly(
                        "EOTHER", "EPLAIN", "ERR_PNPM_BASE", "ERR_PNPM_BASE_*", "JSPNPM_HANDED_ON", "JSPNPM_JOINED_*");
    }

    private static boolean names(String word, String code) {
        return code.endsWith(SourceCodes.ANY) ? word.matches(code.replace(SourceCodes.ANY, ".+")) : word.equals(code);
    }
}
