package io.github.jspnpm.edit;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.resolve.Picked;
import io.github.jspnpm.resolve.Resolver;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds the {@code @types} package that {@code saveTypes} adds beside a dependency. */
final class TypePackages {
    private final Workspace workspace;
    private final Resolver resolver;
    private final RegistryClient client;

    TypePackages(Workspace workspace, Resolver resolver, RegistryClient client) {
        this.workspace = workspace;
        this.resolver = resolver;
        this.client = client;
    }

    /** Null when the package brings its own types, when nobody publishes any, or when the project has them. */
    @Nullable
    Request find(Change added) throws IOException {
        String specifier = workspace.catalogs().resolve(added.alias(), added.draft());
        String alias = typesOf(added.alias());
        if (specifier == null
                || !(Specifier.parse(added.alias(), specifier) instanceof Specifier.Registry wanted)
                || wanted.name().startsWith("@types/")
                || Declared.in(added.project().manifest()).containsKey(alias)) {
            return null;
        }
        String name = typesOf(wanted.name());
        Mapping types = metadata(name, false);
        Mapping latest = types.mapping("versions")
                .mapping(requireNonNullElse(types.mapping("dist-tags").text("latest"), ""));
        // A deprecated one is a stub for a package that has come to bring its own.
        if (latest.isEmpty() || latest.has("deprecated")) {
            return null;
        }
        Picked picked = resolver.pick(added.alias(), specifier, added.project());
        if (picked.project() != null
                || declaresTypes(
                        metadata(picked.name(), true).mapping("versions").mapping(picked.version()))) {
            return null;
        }
        return new Request(alias, alias.equals(name) ? "" : "npm:" + name);
    }

    private static String typesOf(String name) {
        return "@types/" + (name.startsWith("@") ? name.substring(1).replace("/", "__") : name);
    }

    private static boolean declaresTypes(Mapping manifest) {
        return manifest.has("types")
                || manifest.has("typings")
                || manifest.mapping("exports").toString().contains("\"types\":");
    }

    private Mapping metadata(String name, boolean full) throws IOException {
        return client.document(client.registryFor(name), name, full);
    }
}
