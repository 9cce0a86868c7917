package io.github.jspnpm.http;

import java.io.IOException;
import java.net.ProtocolException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The status and the headers of an answer.
 *
 * @param headers the first value of each, by its name in lower case
 * @param keepsAlive whether the connection can carry another exchange
 */
record Head(int status, Map<String, String> headers, boolean keepsAlive) {
    private static final int MAX_LINES = 500;
    private static final int MAX_INTERIM_ANSWERS = 10;

    /** Reads the next head that is no interim answer. */
    static Head read(Connection connection) throws IOException {
        for (int i = 0; i < MAX_INTERIM_ANSWERS; i++) {
            String line = connection.readLine();
            int status = statusOf(line);
            Map<String, String> headers = readHeaders(connection);
            if (status >= 200) {
                String wish = headers.getOrDefault("connection", "").toLowerCase(Locale.ROOT);
                return new Head(
                        status,
                        headers,
                        line.startsWith("HTTP/1.0") ? wish.contains("keep-alive") : !wish.contains("close"));
            }
        }
        throw new ProtocolException("it sends interim answers only");
    }

    /** Reads lines up to an empty one. */
    static Map<String, String> readHeaders(Connection connection) throws IOException {
        Map<String, String> headers = new HashMap<>();
        for (int i = 0; i < MAX_LINES; i++) {
            String line = connection.readLine();
            if (line.isEmpty()) {
                return headers;
            }
            int colon = line.indexOf(':');
            if (colon > 0) {
                headers.putIfAbsent(
                        line.substring(0, colon).toLowerCase(Locale.ROOT),
                        line.substring(colon + 1).trim());
            }
        }
        throw new ProtocolException("it has too many headers");
    }

    boolean isChunked() {
        return headers.getOrDefault("transfer-encoding", "")
                .toLowerCase(Locale.ROOT)
                .contains("chunked");
    }

    /** The length of the body, or -1 when chunks or the end of the connection give it. */
    long length() throws ProtocolException {
        String length = headers.get("content-length");
        if (status == 204 || status == 304) {
            return 0;
        }
        return length == null || isChunked() ? -1 : number(length, 10);
    }

    static long number(String text, int radix) throws ProtocolException {
        try {
            long number = Long.parseLong(text, radix);
            if (number >= 0) {
                return number;
            }
        } catch (NumberFormatException e) {
            // Reported below, as a negative one is.
        }
        throw new ProtocolException("a length or status is no number");
    }

    private static int statusOf(String line) throws ProtocolException {
        if (!line.startsWith("HTTP/1.") || line.length() < 12) {
            throw new ProtocolException("it does not start with a status line");
        }
        return (int) number(line.substring(9, 12), 10);
    }
}
