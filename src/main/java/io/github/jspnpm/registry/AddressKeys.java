package io.github.jspnpm.registry;

import io.github.jspnpm.http.Addresses;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The form in which {@code .npmrc} ties a value to addresses: {@code //host/path/:name}, without a scheme. */
final class AddressKeys {
    private AddressKeys() {}

    /** The key of a registry's address. */
    static String of(String url) {
        return normalize(url.substring(url.indexOf("//")));
    }

    /** A key as a file spells it, with the host in lower case and one slash at the end. */
    static String normalize(String written) {
        String key = written.endsWith("/") ? written : written + "/";
        int path = key.indexOf('/', 2);
        return path < 0 ? key : key.substring(0, path).toLowerCase(Locale.ROOT) + key.substring(path);
    }

    /** The keys that cover an address, from its own folder up to its host. */
    static List<String> covering(URI address) {
        String host = "//" + Addresses.host(address);
        String withPort = host + ":" + Addresses.port(address);
        boolean standardPort = Addresses.port(address) == (Addresses.isSecure(address) ? 443 : 80);
        // A server reads %2e%2e as a step upwards, so that the path may end outside a key's folder.
        String path = URI.create("/" + address.getRawPath().replace("%2e", ".").replace("%2E", ".") + "/")
                .normalize()
                .toString();
        List<String> keys = new ArrayList<>();
        for (int slash = path.length() - 1; slash >= 0; slash = path.lastIndexOf('/', slash - 1)) {
            keys.add(withPort + path.substring(0, slash + 1));
            if (standardPort) {
                keys.add(host + path.substring(0, slash + 1));
            }
        }
        return keys;
    }
}
