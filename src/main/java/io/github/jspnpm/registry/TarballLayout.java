package io.github.jspnpm.registry;

import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.manifest.PackageName;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Where a registry keeps the archive of a version. */
final class TarballLayout {
    private TarballLayout() {}

    /** @param serverType {@code artifactory} repeats the scope in the file's name */
    static String address(String registry, @Nullable String serverType, String name, String version) {
        String file = "artifactory".equals(serverType) ? name : PackageName.withoutScope(name);
        int build = version.indexOf('+');
        return registry + name + "/-/" + file + "-" + (build < 0 ? version : version.substring(0, build)) + ".tgz";
    }

    /** Whether {@link #address} leads to the same archive. Servers behind a gateway often get the scheme wrong. */
    static boolean follows(String url, String registry, @Nullable String serverType, String name, String version) {
        String given = "npm".equals(serverType) ? url.replace("%2f", "/").replace("%2F", "/") : url;
        String expected = address(registry, serverType, name, version);
        if (given.equals(expected)) {
            return true;
        }
        URI parsed = Addresses.tryParse(given);
        return parsed != null
                && parsed.getRawQuery() == null
                && withoutScheme(Addresses.origin(parsed) + parsed.getRawPath()).equals(withoutScheme(expected));
    }

    private static String withoutScheme(String url) {
        return url.substring(url.indexOf("//"));
    }
}
