package io.github.jspnpm.report;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.manifest.PackageName;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Describes one package or project in CycloneDX's terms. */
final class SbomComponent {
    private SbomComponent() {}

    /** The same for all choices of peers: they are one package to a reader of the SBOM. */
    static String reference(Vertex vertex) {
        String purl = Purl.of(vertex);
        if (vertex.project != null) {
            return "workspace:" + vertex.project.id();
        }
        return purl == null || vertex.key.version().startsWith("file:")
                ? PlainText.withoutSecrets(vertex.key.packageId())
                : purl;
    }

    static Mapping of(Vertex vertex, String scope, String license) {
        Mapping json = Mapping.EMPTY.with("type", "library").with("bom-ref", reference(vertex));
        boolean scoped = PackageName.scope(vertex.name) != null;
        if (scoped) {
            json = json.with("group", vertex.name.substring(0, vertex.name.indexOf('/')));
        }
        json = json.with("name", PackageName.withoutScope(vertex.name));
        if (!vertex.version.isEmpty()) {
            json = json.with("version", vertex.version);
        }
        json = json.with("scope", scope);
        List<Node> hashes = hashes(vertex.locked == null ? null : vertex.locked.resolution());
        if (!hashes.isEmpty()) {
            json = json.with("hashes", Sequence.of(hashes));
        }
        if (!license.isEmpty()) {
            json = json.with("licenses", Licenses.toCycloneDx(license));
        }
        String purl = Purl.of(vertex);
        if (purl != null) {
            json = json.with("purl", purl);
        }
        if (!vertex.key.patchHash().isEmpty()) {
            Sequence patches = Sequence.of(List.of(Mapping.EMPTY.with("type", "unofficial")));
            json = json.with(
                    "pedigree",
                    Mapping.EMPTY.with("patches", patches).with("notes", "Patch " + vertex.key.patchHash()));
        }
        List<Node> properties = new ArrayList<>();
        if (scope.equals(Sbom.EXCLUDED)) {
            properties.add(property("development"));
        }
        if (vertex.project != null && vertex.project.manifest().isPrivate()) {
            properties.add(property("private"));
        }
        return properties.isEmpty() ? json : json.with("properties", Sequence.of(properties));
    }

    private static Mapping property(String name) {
        return Mapping.EMPTY.with("name", "cdx:npm:package:" + name).with("value", "true");
    }

    private static List<Node> hashes(@Nullable Resolution resolution) {
        String integrity = resolution instanceof Resolution.Registry registry
                ? registry.integrity()
                : resolution instanceof Resolution.Tarball tarball ? tarball.integrity() : null;
        List<Node> hashes = new ArrayList<>();
        Matcher hash = Pattern.compile("sha(1|256|384|512)-((?:[A-Za-z0-9+/]{4}){6,21}[A-Za-z0-9+/]{2,4})")
                .matcher(requireNonNullElse(integrity, ""));
        while (hash.find()) {
            String hex = HexFormat.of().formatHex(Base64.getDecoder().decode(hash.group(2)));
            hashes.add(Mapping.EMPTY.with("alg", "SHA-" + hash.group(1)).with("content", hex));
        }
        return hashes;
    }
}
