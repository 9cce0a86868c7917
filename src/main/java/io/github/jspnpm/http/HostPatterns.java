package io.github.jspnpm.http;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Pattern;

/** The hosts that are reached without the proxy. */
public final class HostPatterns {
    private final List<Pattern> patterns = new ArrayList<>();

    private HostPatterns(String list, boolean coversSubdomains) {
        StringTokenizer entries = new StringTokenizer(list.toLowerCase(Locale.ROOT), ",| \t\r\n");
        while (entries.hasMoreTokens()) {
            String entry = entries.nextToken();
            if (entry.indexOf(':') != entry.lastIndexOf(':') && !entry.startsWith("[")) {
                entry = "[" + entry + "]";
            }
            if (coversSubdomains && (entry.startsWith(".") || entry.startsWith("*."))) {
                entry = entry.substring(entry.indexOf('.') + 1);
            }
            String literal = Pattern.quote(entry).replace("*", "\\E.*\\Q");
            patterns.add(Pattern.compile((coversSubdomains ? "(.*\\.)?" : "") + literal + "(:\\d+)?"));
        }
    }

    /** Reads NO_PROXY: an entry covers a domain with its subdomains, and may name a port. */
    public static HostPatterns noProxy(String list) {
        return new HostPatterns(list, true);
    }

    /** Reads Maven's nonProxyHosts: an entry matches the whole host, with {@code *} as a wildcard. */
    public static HostPatterns nonProxyHosts(String list) {
        return new HostPatterns(list, false);
    }

    /** Whether an entry covers the address. */
    public boolean covers(URI address) {
        String hostAndPort = Addresses.host(address) + ":" + Addresses.port(address);
        for (Pattern pattern : patterns) {
            if (pattern.matcher(hostAndPort).matches()) {
                return true;
            }
        }
        return false;
    }
}
