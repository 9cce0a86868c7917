package example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs after the package phase, with the jar on the class path. */
class ServerIT {
    @Test
    void servesThePageAndItsScriptFromTheJar() throws IOException {
        assertEquals(
                "jar",
                Server.class.getResource("/META-INF/resources/index.html").getProtocol());
        HttpServer server = Server.start(0);
        try {
            String page = fetch(server, "/");
            assertTrue(page.contains("<title>"), page);

            Matcher script = Pattern.compile("src=\"(/assets/[^\"]+\\.js)\"").matcher(page);
            assertTrue(script.find(), page);
            assertTrue(fetch(server, script.group(1)).contains("One more"), "The bundle holds the UI package");
        } finally {
            server.stop(0);
        }
    }

    private static String fetch(HttpServer server, String path) throws IOException {
        URI address = URI.create("http://localhost:" + server.getAddress().getPort() + path);
        try (InputStream body = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
            return new String(body.readAllBytes(), UTF_8);
        }
    }
}
