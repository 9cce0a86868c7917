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
        String path = folderPath(address.getRawPath());
        List<String> keys = new ArrayList<>();
        for (int slash = path.length() - 1; slash >= 0; slash = path.lastIndexOf('/', slash - 1)) {
            keys.add(withPort + path.substring(0, slash + 1));
            if (standardPort) {
                keys.add(host + path.substring(0, slash + 1));
            }
        }
        return keys;
    }

    /** With steps upwards taken, escaped ones too, since the server may take them out of a key's folder. */
    private static String folderPath(String path) {
        StringBuilder folder = new StringBuilder("/");
        for (String name : path.split("/")) {
            String plain = name.replace("%2e", ".").replace("%2E", ".");
            if (plain.equals("..")) {
                folder.setLength(Math.max(1, folder.lastIndexOf("/", folder.length() - 2) + 1));
            } else if (!name.isEmpty() && !plain.equals(".")) {
                folder.append(name).append('/');
            }
        }
        return folder.toString();
    }
}
