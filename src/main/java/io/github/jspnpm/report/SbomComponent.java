package io.github.jspnpm.report;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.report.internal.Bom;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.report.internal.licenses.Licenses;
import io.github.jspnpm.report.internal.locked.Vertex;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Describes one package or project in CycloneDX's terms. */
final class SbomComponent {
    private static final Pattern HASH =
            Pattern.compile("sha(1|256|384|512)-((?:[A-Za-z0-9+/]{4}){6,21}[A-Za-z0-9+/]{2,4})");

    private SbomComponent() {}

    /** The same for all choices of peers: they are one package to a reader of the SBOM. */
    static String reference(Vertex vertex) {
        String purl = Purl.of(vertex);
        if (vertex.project != null) {
            return "workspace:" + vertex.project.id();
        }
        return purl == null || PackageId.of(vertex.key).isLocal()
                ? PlainText.withoutSecrets(vertex.key.packageId())
                : purl;
    }

    static Bom.Component of(Vertex vertex, String scope, String license) {
        boolean scoped = PackageName.scope(vertex.name) != null;
        return new Bom.Component(
                "library",
                reference(vertex),
                scoped ? vertex.name.substring(0, vertex.name.indexOf('/')) : null,
                PackageName.withoutScope(vertex.name),
                vertex.version,
                scope,
                hashes(vertex.locked == null ? null : vertex.locked.resolution()),
                license.isEmpty() ? List.of() : List.of(Licenses.toCycloneDx(license)),
                Purl.of(vertex),
                pedigree(vertex.key.patchHash()),
                properties(vertex, scope));
    }

    private static Bom.@Nullable Pedigree pedigree(String patchHash) {
        return patchHash.isEmpty()
                ? null
                : new Bom.Pedigree(List.of(new Bom.Patch("unofficial")), "Patch " + patchHash);
    }

    private static List<Bom.Property> properties(Vertex vertex, String scope) {
        List<Bom.Property> properties = new ArrayList<>();
        if (scope.equals(Sbom.EXCLUDED)) {
            properties.add(new Bom.Property("cdx:npm:package:development", "true"));
        }
        if (vertex.project != null && vertex.project.manifest().isPrivate()) {
            properties.add(new Bom.Property("cdx:npm:package:private", "true"));
        }
        return properties;
    }

    private static List<Bom.Hash> hashes(@Nullable Resolution resolution) {
        String integrity = resolution instanceof Resolution.Registry registry
                ? registry.integrity()
                : resolution instanceof Resolution.Tarball tarball ? tarball.integrity() : null;
        List<Bom.Hash> hashes = new ArrayList<>();
        Matcher hash = HASH.matcher(requireNonNullElse(integrity, ""));
        while (hash.find()) {
            String hex = HexFormat.of().formatHex(Base64.getDecoder().decode(hash.group(2)));
            hashes.add(new Bom.Hash("SHA-" + hash.group(1), hex));
        }
        return hashes;
    }
}
