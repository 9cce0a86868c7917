package io.github.jspnpm.publish;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.registry.Metadata;
import io.github.jspnpm.registry.RegistryClient;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a registry has of one package. */
record Listing(Set<String> versions, @Nullable String latest) {
    static Listing fetch(RegistryClient client, String registry, String name) throws IOException {
        if (client.metadata(registry, name, false, null, null) instanceof Metadata.Fresh fresh) {
            String label = "the metadata of " + name;
            if (Json.parse(TextFiles.decode(fresh.body(), label), label) instanceof Mapping document) {
                return new Listing(
                        Set.copyOf(document.mapping("versions").keys()),
                        document.mapping("dist-tags").text("latest"));
            }
        }
        return new Listing(Set.of(), null);
    }
}
