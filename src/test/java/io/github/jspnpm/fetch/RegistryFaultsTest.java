package io.github.jspnpm.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.registry.Fault;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistryFaultsTest extends Fetching {
    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("stalled", Fault.stall()),
                Arguments.of("stalled", Fault.stallInBody()),
                Arguments.of("reset or closed", Fault.reset()),
                Arguments.of("reset or closed", Fault.truncate()),
                Arguments.of("429", Fault.status(429, "Retry-After", "3600")),
                Arguments.of("500", Fault.status(500)),
                Arguments.of("503", Fault.status(503, "Retry-After", "Wed, 21 Oct 2015 07:28:00 GMT")),
                Arguments.of("web page", Fault.loginPage()));
    }

    @ParameterizedTest(name = "{index} {0}")
    @MethodSource("faults")
    void aLastingFaultEndsInAMessageWithPackageAndCause(String cause, Fault fault) throws IOException {
        PackageSource source = published("a@1.0.0");
        registry.fail("a", 100, fault);
        workspace.option("fetchRetries", 1).option("fetchTimeout", cause.equals("stalled") ? 100 : 60_000);

        assertThatThrownBy(() -> fetch(source))
                .isInstanceOf(JspnpmException.class)
                .hasMessageContainingAll("a@1.0.0", cause, "2 attempts");
        try (Fetcher fetcher = fetcher()) {
            assertThatThrownBy(() -> fetcher.client().metadata(registry.url(), "a", false, null, null))
                    .hasMessageContainingAll("Cannot download a from", cause, "2 attempts");
        }
        assertThat(storeEntries()).isEmpty();
    }

    @ParameterizedTest(name = "{index} {0}")
    @MethodSource("faults")
    void aPassingFaultIsOvercome(String cause, Fault fault) throws IOException {
        PackageSource source = published("a@1.0.0");
        registry.fail("a", 1, fault);
        workspace.option("fetchRetries", 9).option("fetchTimeout", cause.equals("stalled") ? 300 : 60_000);

        assertThat(fetch(source).has("index.js")).isTrue();
        assertThat(workspace.events().infos().get(0)).contains(cause, "Trying again");
    }

    @Test
    void otherContentIsNeverStored() throws IOException {
        PackageSource source = published("a@1.0.0");
        String actual = registry.add("a@1.0.0").file("index.js", "swapped").integrity();

        assertThatThrownBy(() -> fetch(source))
                .hasMessageContainingAll("a@1.0.0", actual, "ERR_PNPM_TARBALL_INTEGRITY");
        assertThat(storeEntries()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 403, 404})
    void aRefusalIsNotRepeated(int status) {
        PackageSource source = published("a@1.0.0");
        registry.fail("a", 100, Fault.status(status));

        assertThatThrownBy(() -> fetch(source)).hasMessageContainingAll("a@1.0.0", "ERR_PNPM_FETCH_" + status);
        assertThat(registry.requests()).hasSize(1);
    }

    @Test
    void followsRedirectsButNotForEver() throws IOException {
        PackageSource source = published("a@1.0.0");
        registry.serve("moved here", registry.add("a@1.0.0").tarball());
        registry.fail("a-1", 1, Fault.redirect("../../moved here"));
        registry.fail("loop", 100, Fault.redirect("/loop"));
        registry.fail(
                "local", 1, Fault.redirect(workspace.path("secret").toUri().toString()));

        assertThat(fetch(source).has("index.js")).isTrue();
        assertThatThrownBy(() -> fetch(published("loop@1.0.0"))).hasMessageContaining("more than 20 times");
        assertThatThrownBy(() -> fetch(published("local@1.0.0"))).hasMessageContaining("not an http or https address");
    }

    @Test
    void aRegistryThatIsDownIsNamed() {
        PackageSource source = published("a@1.0.0");
        registry.close();

        assertThatThrownBy(() -> fetch(source)).hasMessageContainingAll("a@1.0.0", "no connection to 127.0.0.1");
    }
}
