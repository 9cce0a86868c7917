package io.github.jspnpm.http;

import io.github.jspnpm.error.Problem;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP proxy.
 *
 * @param secure whether the proxy itself is reached by TLS
 * @param authorization the Proxy-Authorization header that it wants, if any
 */
public record ProxyServer(
        String host, int port, boolean secure, @Nullable String authorization) {
    /** Reads {@code http://user:password@host:port}; {@code origin} names the setting in errors. */
    public static ProxyServer parse(String text, String origin) {
        URI address = Addresses.tryParse(text.contains("://") ? text : "http://" + text);
        if (address == null) {
            throw Problem.of(
                            "ERR_PNPM_INVALID_PROXY",
                            origin + " is not the address of an HTTP proxy: " + Addresses.redact(text))
                    .hint("Write it like http://user:password@proxy.example:8080, with special characters in"
                            + " the password percent-encoded. SOCKS proxies are not supported.")
                    .failure();
        }
        return new ProxyServer(
                Addresses.host(address),
                Addresses.port(address),
                Addresses.isSecure(address),
                Addresses.inlineAuthorization(address));
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
