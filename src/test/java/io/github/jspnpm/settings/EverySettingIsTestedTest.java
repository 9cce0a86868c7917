package io.github.jspnpm.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.config.KnownSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Fails when a setting is added without a test. It sees only that a test names the setting, not what it asserts. */
class EverySettingIsTestedTest {
    /** The settings that no test needs to name, each with the reason. */
    private static final Map<String, String> EXCEPTIONS = Map.of(
            "trustLockfile", "It has no effect, since locked versions are never checked again.",
            "minimumReleaseAgeExcludePrune", "It has no effect, since unused exclusions always stay.",
            "trustPolicyExcludePrune", "It has no effect, since unused exclusions always stay.");

    @Test
    void aTestNamesEachSetting() throws IOException {
        Set<String> words = wordsInOtherTests();
        List<String> unnamed = KnownSettings.names().stream()
                .filter(name -> !EXCEPTIONS.containsKey(name))
                .filter(name -> spellings(name).noneMatch(words::contains))
                .toList();
        assertThat(unnamed).as("the settings that no test names").isEmpty();
    }

    @Test
    void eachExceptionIsASetting() {
        assertThat(KnownSettings.names()).containsAll(EXCEPTIONS.keySet());
    }

    /** As an option, as a key of {@code .npmrc}, and as a constant. */
    private static Stream<String> spellings(String name) {
        return Stream.of(
                name,
                name.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT),
                name.replaceAll("[A-Z]", "_$0").toUpperCase(Locale.ROOT));
    }

    private static Set<String> wordsInOtherTests() throws IOException {
        // A word may follow a line break that is escaped in a string.
        Pattern word = Pattern.compile("\\\\n|[\\w-]+");
        Set<String> words = new HashSet<>();
        try (Stream<Path> all = Files.walk(Path.of("src/test/java"))) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                if (!file.endsWith("EverySettingIsTestedTest.java")) {
                    word.matcher(Files.readString(file))
                            .results()
                            .map(MatchResult::group)
                            .forEach(words::add);
                }
            }
        }
        return words;
    }
}
