package io.github.jspnpm.http;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Pattern;

/** The hosts that are reached without the proxy. */
public final class HostPatterns {
    /** The IPv4 addresses that differ from one only in their last bits. */
    private record Range(long address, int freeBits) {}

    private final List<Range> ranges = new ArrayList<>();
    private final List<Pattern> patterns = new ArrayList<>();

    private HostPatterns(String list, boolean coversSubdomains) {
        StringTokenizer entries = new StringTokenizer(list.toLowerCase(Locale.ROOT), ",| \t\r\n");
        while (entries.hasMoreTokens()) {
            String entry = entries.nextToken();
            int slash = entry.indexOf('/');
            if (slash > 0
                    && ipv4(entry.substring(0, slash)) >= 0
                    && entry.substring(slash + 1).matches("3[0-2]|[12]?\\d")) {
                ranges.add(
                        new Range(ipv4(entry.substring(0, slash)), 32 - Integer.parseInt(entry.substring(slash + 1))));
                continue;
            }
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

    /** Reads NO_PROXY: an entry covers a domain with its subdomains, and may name a port; or it is an IPv4 range. */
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
        long number = ranges.isEmpty() ? -1 : ipv4(Addresses.host(address));
        return number >= 0 && ranges.stream().anyMatch(range -> (number ^ range.address()) >> range.freeBits() == 0);
    }

    /** The number that a dotted address stands for, or -1. Names are not looked up. */
    private static long ipv4(String host) {
        if (!host.matches("\\d{1,3}(\\.\\d{1,3}){3}")) {
            return -1;
        }
        long number = 0;
        for (String part : host.split("\\.")) {
            number = number << 8 | Integer.parseInt(part);
        }
        return number;
    }
}
