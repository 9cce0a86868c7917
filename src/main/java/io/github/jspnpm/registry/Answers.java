package io.github.jspnpm.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.http.Http;
import io.github.jspnpm.http.Response;
import io.github.jspnpm.http.TransferException;
import java.io.IOException;

/** Tells what a registry answers from what a gateway in front of it does. */
final class Answers {
    private static final int MAX_METADATA_BYTES = 256 << 20;

    private Answers() {}

    static Problem page(Response response) {
        return response.problem("ERR_PNPM_FETCH", "the answer is a web page (HTML)")
                .hint(Http.LOGIN_PAGE_HINT);
    }

    static byte[] jsonObject(Response response) throws IOException {
        // Reading takes twice the size for a moment, and parsing takes more.
        byte[] body = response.bytes(
                (int) Math.min(MAX_METADATA_BYTES, Runtime.getRuntime().maxMemory() / 4));
        int window = Math.min(body.length, 256);
        String start = new String(body, 0, window, UTF_8).replace("\uFEFF", "").strip();
        String end = new String(body, body.length - window, window, UTF_8).strip();
        if (!start.startsWith("{") || !end.endsWith("}")) {
            String reason = start.startsWith("<") ? "a web page (HTML), not JSON" : "no complete JSON document";
            throw TransferException.inContent(
                    "ERR_PNPM_BROKEN_METADATA_JSON", "the answer is " + reason, Http.LOGIN_PAGE_HINT);
        }
        return body;
    }
}
