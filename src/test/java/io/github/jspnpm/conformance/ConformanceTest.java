package io.github.jspnpm.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The goals do what pnpm was recorded to do, in each case of {@code src/test/resources/conformance}. {@code -Dcases}
 * picks some cases, and {@code -Drecord} first records them again from real pnpm. Both take cases, groups or
 * {@code all}, with commas between.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The scripts of the cases need a POSIX shell")
class ConformanceTest {
    private static final Path KNOWN_DIFFERENCES = Case.FOLDER.resolve("known-differences.txt");

    @ParameterizedTest(name = "{0}")
    @MethodSource("chosenCases")
    void agreesWithPnpmUnlessKnownToDiffer(String name, @TempDir Path temporary) throws Exception {
        if (System.getProperty("record") != null) {
            Recorder.record(Case.read(name), temporary.resolve("pnpm"));
        }
        Case played = Case.read(name);

        Sandbox.Result result = Sandbox.play(played, new Plugin(), temporary.resolve("plugin"));

        List<String> differences = Differences.between(played, result);
        if (knownDifferences().contains(name)) {
            assertThat(differences)
                    .withFailMessage("%s agrees with pnpm now. Take it out of %s.", name, KNOWN_DIFFERENCES)
                    .isNotEmpty();
        } else {
            assertThat(differences)
                    .withFailMessage(
                            "%s differs from pnpm:%n%s%nThe last goal printed:%n%s",
                            name, String.join("\n", differences), result.output())
                    .isEmpty();
        }
    }

    @Test
    void eachKnownDifferenceIsACase() throws IOException {
        assertThat(knownDifferences()).isSubsetOf(Case.allNames());
    }

    static List<String> chosenCases() throws IOException {
        List<String> chosen = new ArrayList<>();
        for (String word :
                System.getProperty("record", System.getProperty("cases", "all")).split(",")) {
            List<String> matches = Case.allNames().stream()
                    .filter(name -> word.equals("all") || name.equals(word) || name.startsWith(word + "/"))
                    .toList();
            assertThat(matches)
                    .withFailMessage("%s has no case or group named %s.", Case.FOLDER, word)
                    .isNotEmpty();
            chosen.addAll(matches);
        }
        return chosen;
    }

    private static List<String> knownDifferences() throws IOException {
        return Files.readAllLines(KNOWN_DIFFERENCES).stream()
                .map(line -> line.replaceFirst("#.*", "").strip())
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
