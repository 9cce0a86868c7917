package io.github.jspnpm.http;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One GET or PUT. Not a record, so that no generated {@code toString} can print a secret. */
public final class Request {
    /** Chooses the Authorization header for each address that a request reaches. */
    @FunctionalInterface
    public interface Authorizer {
        /** The header's value, or null to send none. */
        @Nullable
        String authorization(URI address);
    }

    final String subject;
    final URI address;
    final byte @Nullable [] body;
    final Map<String, String> headers = new LinkedHashMap<>();

    @Nullable
    Authorizer authorizer;

    private Request(String subject, URI address, byte @Nullable [] body) {
        this.subject = subject;
        this.address = address;
        this.body = body;
    }

    /** A GET. The subject is what error messages call the thing asked for, such as {@code a@1.0.0}. */
    public static Request get(String subject, URI address) {
        return new Request(subject, address, null);
    }

    /** A PUT of the given bytes. */
    public static Request put(String subject, URI address, byte[] body) {
        return new Request(subject, address, body);
    }

    /** Adds a header that holds no secret: it follows redirects anywhere. */
    public Request header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    /** Sets the source of credentials, which is asked anew after each redirect. */
    public Request authorizedBy(Authorizer source) {
        authorizer = source;
        return this;
    }

    String failureHeading() {
        return (body == null ? "Cannot download " : "Cannot upload ")
                + subject
                + (body == null ? " from " : " to ")
                + Addresses.redact(address.toString());
    }
}
