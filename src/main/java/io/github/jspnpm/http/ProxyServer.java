package io.github.jspnpm.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.Problem;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP or SOCKS proxy.
 *
 * @param secure whether the proxy itself is reached by TLS
 * @param authorization its user and password as the Basic header has them, if it wants any, whatever scheme it speaks
 * @param socksVersion 4 or 5, or 0 for an HTTP proxy
 */
public record ProxyServer(
        String host, int port, boolean secure, @Nullable String authorization, int socksVersion) {
    private static final int SOCKS_PORT = 1080;

    /** An HTTP proxy. */
    public ProxyServer(String host, int port, boolean secure, @Nullable String authorization) {
        this(host, port, secure, authorization, 0);
    }

    /** Reads {@code http://user:password@host:port}, or the same for SOCKS; {@code origin} names the setting in errors. */
    public static ProxyServer parse(String text, String origin) {
        String scheme =
                text.contains("://") ? text.substring(0, text.indexOf("://")).toLowerCase(Locale.ROOT) : "";
        int socksVersion = scheme.matches("socks(5h?)?") ? 5 : scheme.matches("socks4a?") ? 4 : 0;
        String rest = text.substring(scheme.isEmpty() ? 0 : scheme.length() + "://".length());
        URI address = Addresses.tryParse(scheme.isEmpty() || socksVersion > 0 ? "http://" + rest : text);
        if (address == null) {
            throw Problem.of(
                            "ERR_PNPM_INVALID_PROXY",
                            origin + " is not the address of a proxy: " + Addresses.redact(text))
                    .hint("Write it like http://user:password@proxy.example:8080 or socks5://proxy.example:1080, with"
                            + " special characters in the password percent-encoded.")
                    .failure();
        }
        boolean hasPort = address.getRawAuthority().matches(".*:\\d+");
        return new ProxyServer(
                Addresses.host(address),
                socksVersion > 0 && !hasPort ? SOCKS_PORT : Addresses.port(address),
                Addresses.isSecure(address),
                Addresses.inlineAuthorization(address),
                socksVersion);
    }

    /** The address as a variable such as {@code https_proxy} gives it to another program, password included. */
    public String asVariable() {
        String login = authorization == null
                ? ""
                : URLEncoder.encode(login(), UTF_8).replace("+", "%20").replaceFirst("%3A", ":") + "@";
        String scheme = socksVersion == 5 ? "socks5h" : socksVersion == 4 ? "socks4a" : secure ? "https" : "http";
        return scheme + "://" + login + this;
    }

    /** Empty when it wants no login. */
    String user() {
        return login().substring(0, login().indexOf(':'));
    }

    String password() {
        return login().substring(login().indexOf(':') + 1);
    }

    private String login() {
        return authorization == null
                ? ":"
                : new String(Base64.getDecoder().decode(authorization.substring("Basic ".length())), UTF_8);
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
