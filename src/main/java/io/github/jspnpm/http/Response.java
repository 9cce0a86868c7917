package io.github.jspnpm.http;

import io.github.jspnpm.error.Problem;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The answer to a request, after redirects. Its body can be read once, inside the reader. */
public final class Response {
    private final Request request;
    private final URI address;
    private final boolean authorized;
    private final int status;
    private final HttpHeaders headers;
    private final InputStream body;

    Response(Request request, URI address, boolean authorized, int status, HttpHeaders headers, InputStream body) {
        this.request = request;
        this.address = address;
        this.authorized = authorized;
        this.status = status;
        this.headers = headers;
        this.body = body;
    }

    /** The status code. */
    public int status() {
        return status;
    }

    /** Whether the status is 2xx. */
    public boolean isSuccess() {
        return status / 100 == 2;
    }

    /** The address that answered. */
    public URI address() {
        return address;
    }

    /** Whether credentials were sent to the address that answered. */
    public boolean wasAuthorized() {
        return authorized;
    }

    /** The first value of a header. */
    public @Nullable String header(String name) {
        return headers.firstValue(name).orElse(null);
    }

    /** The announced length of the body as sent, or -1. */
    public long length() {
        String length = header("content-length");
        try {
            return length == null ? -1 : Long.parseLong(length);
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    /** The body as it was sent, with no content coding undone. */
    public InputStream body() {
        return body;
    }

    /** Whether the server says that it compressed the body for the journey. */
    public boolean isGzipCoded() {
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
        return problem(Faults.CODE + "_" + status, describeStatus());
    }

    String describeStatus() {
        String meaning =
                switch (status) {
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
        return server + " answered " + status + meaning;
    }
}
