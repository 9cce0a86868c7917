package io.github.jspnpm.registry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegistryClientTest {
    private final LoopbackRegistry registry = new LoopbackRegistry();
    private RegistryClient client;

    @BeforeEach
    void connect(@TempDir Path temp) throws IOException {
        TestWorkspace workspace = new TestWorkspace(temp).option("registry", registry.url());
        client = new RegistryClient(workspace.load().settings(), workspace.events());
    }

    @AfterEach
    void stop() {
        client.close();
        registry.close();
    }

    @Test
    void revalidatesMetadata() throws IOException {
        registry.add("@s/a@1.0.0");
        Metadata.Fresh first = (Metadata.Fresh) client.metadata(registry.url(), "@s/a", false, null, null);

        assertThat(first.body()).asString(UTF_8).contains("1.0.0").doesNotContain("\"time\"");
        assertThat(client.metadata(registry.url(), "@s/a", false, first.etag(), null))
                .isInstanceOf(Metadata.Unchanged.class);
        assertThat(((Metadata.Fresh) client.metadata(registry.url(), "@s/a", true, first.etag(), null)).body())
                .asString(UTF_8)
                .contains("\"time\"");
        assertThat(((Metadata.Missing) client.metadata(registry.url(), "b", false, null, null))
                        .problem()
                        .code())
                .isEqualTo("ERR_PNPM_FETCH_404");
    }

    @Test
    void readsADocumentWithAByteOrderMarkAndAStrayByte() throws IOException {
        String bytes = "\u00EF\u00BB\u00BF{\"name\": \"a\", \"author\": \"Ren\u00E9\"}";
        registry.serve("a", bytes.getBytes(ISO_8859_1));

        assertThat(client.document(registry.url(), "a", true).text("name")).isEqualTo("a");
        assertThat(client.document(registry.url(), "b", true).keys()).isEmpty();
    }

    @Test
    void publishesOnceAndPassesOnTheRegistrysWords() throws IOException {
        byte[] document = ("{\"a\":\"" + "x".repeat(200_000) + "\"}").getBytes(UTF_8);
        registry.fail("busy", 1, (exchange, body) -> {
            exchange.sendResponseHeaders(503, 0);
            exchange.getResponseBody().write("{\"error\":\n\"down for repairs\"}".getBytes(UTF_8));
        });
        registry.fail("gate", 1, Fault.loginPage());

        assertThat(client.publish(registry.url(), "@s/a", document, "123456")).isNull();
        assertThat(registry.requests().get(0).body()).hasSize(document.length);
        assertThat(registry.requests().get(0).header("npm-otp")).isEqualTo("123456");
        assertThat(requireNonNull(client.publish(registry.url(), "busy", document, null))
                        .problem()
                        .toString())
                .contains("busy", "503", "down for repairs");
        assertThat(requireNonNull(client.publish(registry.url(), "gate", document, null))
                        .problem()
                        .message())
                .contains("web page");
        assertThat(registry.requests()).hasSize(3);
    }
}
