package io.github.jspnpm.registry;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.http.Addresses;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * A registry as a setting names it.
 *
 * @param url without user and password, ending in a slash
 * @param authorization the header for a user and password that the setting had in the address
 * @param source null when the address did not come from a setting
 */
record RegistryAddress(
        String url,
        @Nullable String authorization,
        @Nullable Entry source) {
    static RegistryAddress of(String text, Entry source) {
        if (Addresses.tryParse(text) == null) {
            throw Problem.of(
                            "JSPNPM_INVALID_URL",
                            source.key() + " is no http or https address: " + Addresses.redact(text))
                    .at(source.location())
                    .hint("Write it like https://npm.example/path/.")
                    .failure();
        }
        RegistryAddress address = of(text, source.key());
        return new RegistryAddress(address.url, address.authorization, source);
    }

    /** @param origin says in an error where the text came from */
    static RegistryAddress of(String text, String origin) {
        URI address = Addresses.parse(text, origin);
        String path = address.getRawPath();
        String url = Addresses.origin(address) + path + (path.endsWith("/") ? "" : "/");
        return new RegistryAddress(url, Addresses.inlineAuthorization(address), null);
    }

    @Override
    public String toString() {
        return url;
    }
}
