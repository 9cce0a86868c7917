package io.github.jspnpm.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.Problem;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Base64;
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

    /** The address as a variable such as {@code https_proxy} gives it to another program, password included. */
    public String asVariable() {
        String login = "";
        if (authorization != null) {
            String pair = new String(Base64.getDecoder().decode(authorization.substring("Basic ".length())), UTF_8);
            login = URLEncoder.encode(pair, UTF_8).replace("+", "%20").replaceFirst("%3A", ":") + "@";
        }
        return (secure ? "https://" : "http://") + login + this;
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
