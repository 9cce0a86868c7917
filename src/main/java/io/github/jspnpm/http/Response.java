package io.github.jspnpm.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.Problem;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The answer to a request, after redirects. Its body can be read once, inside the reader. */
public final class Response {
    private final Request request;
    private final URI address;
    private final boolean authorized;

    private final int status;
    private final Map<String, String> headers;
    private final Body body;
    private final String peer;

    /**
     * @param headers the first value of each, by its name in lower case
     * @param peer what a message calls the other end of the socket
     */
    Response(
            Request request,
            URI address,
            boolean authorized,
            int status,
            Map<String, String> headers,
            Body body,
            String peer) {
        this.request = request;
        this.address = address;
        this.authorized = authorized;
        this.status = status;
        this.headers = headers;
        this.body = body;
        this.peer = peer;
    }

    /** The status code. */
    public int status() {
        return status;
    }

    /** Whether the status is 2xx. */
    public boolean isSuccess() {
        return status() / 100 == 2;
    }

    /** The address that answered. */
    public URI address() {
        return address;
    }

    /** Whether credentials were sent to the address that answered. */
    public boolean wasAuthorized() {
        return authorized;
    }

    /** The first value of a header, by its name in lower case. */
    public @Nullable String header(String name) {
        return headers.get(name);
    }

    /** The body as it was sent, with no content coding undone. */
    public InputStream body() {
        return body;
    }

    /** Whether the server says that it compressed the body for the journey. */
    private boolean isGzipCoded() {
        String coding = header("content-encoding");
        return "gzip".equalsIgnoreCase(coding) || "x-gzip".equalsIgnoreCase(coding);
    }

    /** The whole body, decompressed. More than {@code limit} bytes is an error. */
    public byte[] bytes(int limit) throws IOException {
        try (InputStream decoded = isGzipCoded() ? new GZIPInputStream(body, 1 << 15) : body) {
            byte[] bytes = decoded.readNBytes(limit);
            if (decoded.read() >= 0) {
                throw problem(Faults.CODE, "the answer is larger than the limit of " + (limit >> 20) + " MiB")
                        .hint("Check that the address is that of an npm registry.")
                        .failure();
            }
            // Only a body that was read to its end leaves the connection open for the next request.
            body.read();
            return bytes;
        } catch (ZipException | EOFException e) {
            throw Faults.brokenOff(e);
        }
    }

    /** A problem that names the subject, the address and the given reason. */
    public Problem problem(String code, String reason) {
        return Problem.of(code, request.failureHeading() + ": " + reason);
    }

    /** The problem that an unwelcome status is, with pnpm's code for it. */
    public Problem refusal() {
        return problem(Faults.CODE + "_" + status(), describeStatus());
    }

    /** The start of the body on one line, for a message. */
    public String excerpt(int limit) {
        try {
            String text = new String(body.readNBytes(limit * 4), UTF_8)
                    .replaceAll("[\\s\\p{Cntrl}]+", " ")
                    .strip();
            return text.substring(0, Math.min(limit, text.length()));
        } catch (IOException e) {
            return "";
        }
    }

    String peer() {
        return peer;
    }

    /** Hands the connection back, or closes it. */
    void release() {
        body.release();
    }

    String describeStatus() {
        String meaning =
                switch (status()) {
                    case 401 -> " (unauthorized)";
                    case 403 -> " (forbidden)";
                    case 404 -> " (not found)";
                    case 409 -> " (conflict)";
                    case 429 -> " (too many requests)";
                    default -> "";
                };
        String server = address.equals(request.address)
                ? "the server"
                : "after a redirect, " + Addresses.redact(address.toString());
        return server + " answered " + status() + meaning;
    }
}
