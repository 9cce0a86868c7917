package io.github.jspnpm.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.document.internal.JsonRecords;
import io.github.jspnpm.fs.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;

/** Writes a diagram as one HTML page that loads nothing else. */
final class GraphPage {
    private GraphPage() {}

    static String of(Diagram diagram) throws IOException {
        String script = resource("graph-layout.js") + resource("graph-panel.js") + resource("graph-page.js");
        byte[] hash = Digests.of("SHA-256").digest(script.getBytes(UTF_8));
        // The data goes in last, so that nothing in it is taken for a placeholder.
        // Without a < it cannot end its element.
        return resource("graph.html")
                .replace("{{style}}", resource("graph.css"))
                .replace("{{hash}}", Base64.getEncoder().encodeToString(hash))
                .replace("{{script}}", script)
                .replace("{{data}}", JsonRecords.oneLine(diagram.toJson()).replace("<", "\\u003c"));
    }

    /** With the line ends that a browser hashes, however the sources were checked out. */
    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(GraphPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }
}
