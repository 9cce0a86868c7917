package io.github.jspnpm.publish;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.registry.RegistryClient;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a registry has of one package.
 *
 * @param isKnown false when the registry does not let us read, as with a token that may only write
 */
record Listing(Set<String> versions, @Nullable String latest, boolean isKnown) {
    static Listing fetch(RegistryClient client, String registry, String name) throws IOException {
        try {
            Mapping document = client.document(registry, name, false);
            return new Listing(
                    Set.copyOf(document.mapping("versions").keys()),
                    document.mapping("dist-tags").text("latest"),
                    true);
        } catch (JspnpmException e) {
            if (!e.problems().get(0).code().matches("ERR_PNPM_FETCH_40[13]")) {
                throw e;
            }
            return new Listing(Set.of(), null, false);
        }
    }
}
