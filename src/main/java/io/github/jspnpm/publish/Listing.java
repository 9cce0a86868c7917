package io.github.jspnpm.publish;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.registry.RegistryClient;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a registry has of one package. */
record Listing(Set<String> versions, @Nullable String latest) {
    static Listing fetch(RegistryClient client, String registry, String name) throws IOException {
        Mapping document = client.document(registry, name, false);
        return new Listing(
                Set.copyOf(document.mapping("versions").keys()),
                document.mapping("dist-tags").text("latest"));
    }
}
