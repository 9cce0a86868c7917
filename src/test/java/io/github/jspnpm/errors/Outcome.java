package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.error.JspnpmException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/** What a user is shown after a run: its warnings, and the failure if there was one. */
record Outcome(String warnings, @Nullable Exception failure) {
    /** A message up to its code, and the indented lines of its hint. */
    private static final Pattern PROBLEM = Pattern.compile("(?s).*?\\[[A-Z][A-Z0-9_]+](\n  [^\n]*)*");

    /** The failure is of a kind that Maven shows without a stack trace, and one of its problems has all of this. */
    void failsWith(String code, String... messageParts) {
        assertThat(failure)
                .as("the failure, after the warnings: %s", warnings)
                .isInstanceOfAny(MojoFailureException.class, MavenExecutionException.class, JspnpmException.class);
        assertHolds(failure.getMessage(), code, messageParts);
    }

    /** The run succeeded, and one of its warnings has all of this. */
    void warnsOf(String code, String... messageParts) {
        succeeds();
        assertHolds(warnings, code, messageParts);
    }

    void succeeds() {
        assertThat(failure).isNull();
    }

    private static void assertHolds(String text, String code, String... messageParts) {
        assertThat(PROBLEM.matcher(text).results().map(MatchResult::group))
                .as("the problems in: %s", text)
                .anySatisfy(problem ->
                        assertThat(problem).contains("[" + code + "]").contains(messageParts));
    }
}
