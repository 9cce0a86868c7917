package io.github.jspnpm.http;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One GET, PUT or POST. Not a record, so that no generated {@code toString} can print a secret. */
public final class Request {
    /** Chooses the Authorization header for each address that a request reaches. */
    @FunctionalInterface
    public interface Authorizer {
        /** The header's value, or null to send none. */
        @Nullable
        String authorization(URI address) throws IOException;
    }

    /** Gives what an upload sends, anew for each try. */
    @FunctionalInterface
    public interface Content {
        InputStream open() throws IOException;
    }

    final String subject;
    final URI address;
    final String method;
    final boolean isUpload;
    final long length;
    final Content body;
    final Map<String, String> headers = new LinkedHashMap<>();
    final Map<String, String> secretHeaders = new LinkedHashMap<>();

    @Nullable
    Authorizer authorizer;

    @Nullable
    Duration singleTryLimit;

    private Request(String subject, URI address, String method, long length, Content body) {
        this.method = method;
        this.isUpload = !method.equals("GET");
        this.subject = subject;
        this.address = address;
        this.length = length;
        this.body = body;
    }

    /** A GET. The subject is what error messages call the thing asked for, such as {@code a@1.0.0}. */
    public static Request get(String subject, URI address) {
        return new Request(subject, address, "GET", 0, InputStream::nullInputStream);
    }

    /** A PUT of the given bytes. */
    public static Request put(String subject, URI address, byte[] body) {
        return put(subject, address, body.length, () -> new ByteArrayInputStream(body));
    }

    /** A PUT of so many bytes, which need not fit in memory. */
    public static Request put(String subject, URI address, long length, Content body) {
        return new Request(subject, address, "PUT", length, body);
    }

    /** A POST of the given bytes. */
    public static Request post(String subject, URI address, byte[] body) {
        return new Request(subject, address, "POST", body.length, () -> new ByteArrayInputStream(body));
    }

    /** Adds a header that holds no secret: it follows redirects anywhere. */
    public Request header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    /** Adds a header that only the first address's origin may see. */
    public Request secretHeader(String name, String value) {
        secretHeaders.put(name, value);
        return this;
    }

    /** Makes it a request that is never repeated, whose reader sees any status, and that bears a longer silence. */
    public Request onceWithin(Duration idleLimit) {
        singleTryLimit = idleLimit;
        return this;
    }

    /** Sets the source of credentials, which is asked anew after each redirect. */
    public Request authorizedBy(Authorizer source) {
        authorizer = source;
        return this;
    }

    String failureHeading() {
        return (isUpload ? "Cannot upload " : "Cannot download ")
                + subject
                + (isUpload ? " to " : " from ")
                + Addresses.redact(address.toString());
    }
}
