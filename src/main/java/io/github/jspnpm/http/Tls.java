package io.github.jspnpm.http;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whom to trust on an https connection, and how to identify ourselves.
 *
 * @param verify false accepts any certificate
 * @param authorities certificates that are trusted in place of the JVM's, unless empty
 * @param extraAuthorities certificates that are trusted beside the JVM's
 * @param certificate the client's certificate chain
 * @param key the private key of the client's certificate
 */
public record Tls(
        boolean verify,
        List<Pem> authorities,
        List<Pem> extraAuthorities,
        @Nullable Pem certificate,
        @Nullable Pem key) {}
