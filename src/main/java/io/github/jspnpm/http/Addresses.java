package io.github.jspnpm.http;

import io.github.jspnpm.error.Problem;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Parses, compares and prints http and https addresses. */
public final class Addresses {
    private static final String NEEDS_ESCAPE = " \"<>\\^`{|}";

    private Addresses() {}

    /** Parses an address; {@code origin} says in the error where a bad one came from. */
    public static URI parse(String address, String origin) {
        URI parsed = tryParse(address);
        if (parsed == null) {
            throw Problem.of("JSPNPM_INVALID_URL", origin + " is not an http or https address: " + redact(address))
                    .hint("Write it like https://npm.example/path/.")
                    .failure();
        }
        return parsed;
    }

    /** The address, or null when it is not an absolute http or https one. */
    public static @Nullable URI tryParse(String address) {
        try {
            URI parsed = new URI(escape(address.strip()));
            return isWeb(parsed) ? parsed : null;
        } catch (URISyntaxException e) {
            return null;
        }
    }

    /** The address as it may be logged: without user, password or query, which can hold tokens. */
    public static String redact(String address) {
        int slashes = address.indexOf("//");
        int start = slashes < 0 ? 0 : slashes + 2;
        // A password may hold an unescaped slash, but a path's @ starts a scope or follows a name.
        int slash = address.indexOf('/', start);
        int end = slash < 0 ? address.length() : slash;
        int at = address.lastIndexOf('@', end);
        if (at < start && !hasHostAndPortShape(address, start, end)) {
            at = address.lastIndexOf('@');
        }
        int from = at < start ? start : at + 1;
        int query = address.indexOf('?', from);
        String rest = query < 0 ? address.substring(from) : address.substring(from, query);
        return address.substring(0, start) + rest;
    }

    /** A text that may be an address, such as a dependency's specifier, as it may be logged. */
    public static String redactIfAddress(String text) {
        return text.contains("://") ? redact(text) : text;
    }

    /** Whether scheme, host and port are the same. */
    public static boolean sameOrigin(URI one, URI other) {
        return one.getScheme().equalsIgnoreCase(other.getScheme())
                && host(one).equals(host(other))
                && port(one) == port(other);
    }

    /** Scheme, host and any port other than the scheme's own, as in {@code https://npm.example:8443}. */
    public static String origin(URI address) {
        boolean secure = isSecure(address);
        int port = port(address);
        return (secure ? "https://" : "http://") + host(address) + (port == (secure ? 443 : 80) ? "" : ":" + port);
    }

    /** The host in lower case. {@link URI#getHost} knows none with an underscore, as containers have them. */
    public static String host(URI address) {
        String hostAndPort = hostAndPort(address);
        return hostAndPort.substring(0, endOfHost(hostAndPort)).toLowerCase(Locale.ROOT);
    }

    /** The port, or the scheme's default; -1 for one that is no number. */
    public static int port(URI address) {
        String hostAndPort = hostAndPort(address);
        int digits = endOfHost(hostAndPort) + 1;
        if (digits >= hostAndPort.length()) {
            return isSecure(address) ? 443 : 80;
        }
        try {
            return Integer.parseInt(hostAndPort.substring(digits));
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    /** Whether the scheme is https. */
    public static boolean isSecure(URI address) {
        return "https".equalsIgnoreCase(address.getScheme());
    }

    /** Whether the host is this machine, judged by its spelling alone. */
    public static boolean isLoopback(URI address) {
        String host = host(address);
        return host.equals("localhost")
                || host.equals("[::1]")
                || (host.startsWith("127.") && host.chars().allMatch(c -> c == '.' || Character.isDigit(c)));
    }

    /** The Basic header for the user and password inside an address, or null when it has none. */
    public static @Nullable String inlineAuthorization(URI address) {
        int at = address.getRawAuthority().lastIndexOf('@');
        if (at < 0) {
            return null;
        }
        String user = address.getRawAuthority().substring(0, at);
        String decoded = URLDecoder.decode(user.replace("+", "%2B"), StandardCharsets.UTF_8);
        return basic(user.indexOf(':') < 0 ? decoded + ":" : decoded);
    }

    /** The Basic header for {@code user:password}. */
    public static String basic(String userAndPassword) {
        return "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(StandardCharsets.UTF_8));
    }

    /** Where a Location header leads, or null when that is no http or https address. */
    static @Nullable URI follow(URI from, String location) {
        try {
            URI target = from.resolve(new URI(escape(location.strip())));
            return isWeb(target) ? target : null;
        } catch (URISyntaxException e) {
            return null;
        }
    }

    private static String hostAndPort(URI address) {
        String authority = address.getRawAuthority();
        return authority.substring(authority.lastIndexOf('@') + 1);
    }

    private static int endOfHost(String hostAndPort) {
        int colon = hostAndPort.indexOf(':', hostAndPort.indexOf(']') + 1);
        return colon < 0 ? hostAndPort.length() : colon;
    }

    private static boolean isWeb(URI address) {
        return address.getRawAuthority() != null
                && !host(address).isEmpty()
                && port(address) > 0
                && port(address) <= 0xFFFF
                && (isSecure(address) || "http".equalsIgnoreCase(address.getScheme()));
    }

    private static boolean hasHostAndPortShape(String address, int start, int end) {
        int colon = address.lastIndexOf(':', end - 1);
        if (colon < start || address.startsWith("[", start)) {
            return true;
        }
        return colon + 1 < end && address.substring(colon + 1, end).chars().allMatch(Character::isDigit);
    }

    /** Browsers and Node accept these characters as they are, where {@link URI} does not. */
    private static String escape(String address) {
        StringBuilder escaped = new StringBuilder(address.length());
        for (byte b : address.getBytes(StandardCharsets.UTF_8)) {
            char c = (char) (b & 0xFF);
            if (c > 0x7E || NEEDS_ESCAPE.indexOf(c) >= 0) {
                escaped.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
            } else {
                escaped.append(c);
            }
        }
        return escaped.toString();
    }
}
