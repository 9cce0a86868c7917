package io.github.jspnpm.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.config.internal.pnpm.PnpmSettingNames;
import io.github.jspnpm.fs.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SettingsReferenceTest {
    private static final Path PAGE = Path.of("docs/settings.md");
    private static final String HEADING = "## Reference\n";

    @Test
    void theManualListsEverySetting() throws IOException {
        String page = Files.readString(PAGE);
        String expected = page.substring(0, page.indexOf(HEADING)) + HEADING + SettingsReference.markdown();
        if (System.getProperty("rewrite") != null) {
            AtomicFiles.write(PAGE, expected);
        }
        assertThat(Files.readString(PAGE))
                .as("docs/development.md says how to rewrite it")
                .isEqualTo(expected);
    }

    @Test
    void noSettingIsAlsoListedAsHavingNoEffect() {
        assertThat(KnownSettings.names()).isNotEmpty().noneMatch(PnpmSettingNames::hasNoEffect);
    }

    @Test
    void helpFindsSettingsByPartOfTheirName() {
        assertThat(SettingsReference.lines("SUFFIXMAX"))
                .hasSize(3)
                .contains("Resolving", "  peersSuffixMaxLength (number; default 1000)");
    }
}
