package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds that the manual explains every code and no other. With {@code -Drewrite} it first updates the rows. */
class ErrorIndexTest {
    private static final Path PAGE = Path.of("docs/errors.md");

    @Test
    void theManualExplainsEveryCode() throws IOException {
        Set<String> codes = SourceCodes.ofMain();
        if (System.getProperty("rewrite") != null) {
            AtomicFiles.write(
                    PAGE, new ErrorIndex(Files.readString(PAGE)).update(codes).markdown());
        }
        ErrorIndex index = new ErrorIndex(Files.readString(PAGE));

        assertThat(index.unexplained())
                .as("the rows of %s that lack a meaning or a remedy", PAGE)
                .isEmpty();
        assertThat(codes)
                .filteredOn(code -> !index.codes().contains(code))
                .as("the codes that %s lacks, which -Drewrite adds", PAGE)
                .isEmpty();
        assertThat(index.codes())
                .filteredOn(code -> !codes.contains(code))
                .as("the stale codes in %s, which -Drewrite removes", PAGE)
                .isEmpty();
        assertThat(Files.readString(PAGE)).as("%s, which -Drewrite sorts", PAGE).isEqualTo(index.markdown());
    }

    @Test
    void theTextOfARenamedCodeStaysUntilTheNewRowHasItsOwn() {
        String kept = "| `KEPT` | a \\| b | c |\n";
        String old = "| `OLD` | d | e |\n";
        Set<String> codes = Set.of("KEPT", "NEW");

        ErrorIndex renamed = new ErrorIndex(page(old + kept)).update(codes);
        assertThat(renamed.markdown()).isEqualTo(page(kept + "| `NEW` |  |  |\n" + old));
        assertThat(renamed.unexplained()).containsExactly("NEW");

        String written = "| `NEW` | d | e |\n";
        assertThat(new ErrorIndex(page(kept + written + old)).update(codes).markdown())
                .isEqualTo(page(kept + written));
    }

    @Test
    void aRowWithHalfOfItsTextIsUnexplained() {
        assertThat(new ErrorIndex(page("| `A` | a | |\n| `B` | | b |\n")).unexplained())
                .containsExactly("A", "B");
    }

    @Test
    void aTableThatWouldLoseTextIsRefused() {
        assertThatThrownBy(() -> new ErrorIndex(page("| `A` | a | b | c |\n"))).hasMessageContaining("| b | c |");
        assertThatThrownBy(() -> new ErrorIndex(page("| `A` | a | b |\n| `A` | c | d |\n")))
                .hasMessageContaining("an earlier row for A");
    }

    private static String page(String rows) {
        return "Before.\n\n| Code | Meaning | Remedy |\n|---|---|---|\n" + rows + "\nAfter.\n";
    }
}
