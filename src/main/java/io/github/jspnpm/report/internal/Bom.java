package io.github.jspnpm.report.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a CycloneDX document that {@code sbom} writes. The names are those of CycloneDX's schema. */
public record Bom(
        @JsonProperty("$schema") String schema,
        String bomFormat,
        String specVersion,
        String serialNumber,
        int version,
        Metadata metadata,
        Iterable<Component> components,
        Iterable<Dependency> dependencies) {

    /** The same document with another serial number. */
    public Bom withSerialNumber(String number) {
        return new Bom(schema, bomFormat, specVersion, number, version, metadata, components, dependencies);
    }

    /** Who made the document, and what it describes. */
    public record Metadata(
            Tools tools,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Party> authors,
            @Nullable Party supplier,
            Artifact component) {}

    /** The programs that made the document. */
    public record Tools(List<Tool> components) {}

    /** One such program. */
    public record Tool(String type, String group, String name) {}

    /** A person or an organisation. */
    public record Party(String name) {}

    /** The Maven artifact that is described. */
    public record Artifact(
            String type,
            @JsonProperty("bom-ref") String reference,
            String group,
            String name,
            String version,
            String purl) {}

    /** A package or project. */
    public record Component(
            String type,
            @JsonProperty("bom-ref") String reference,
            @Nullable String group,
            String name,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) String version,
            String scope,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Hash> hashes,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<LicenseChoice> licenses,
            @Nullable String purl,
            @Nullable Pedigree pedigree,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Property> properties) {}

    /** A checksum of a package's archive, in hexadecimal. */
    public record Hash(String alg, String content) {}

    /** Either one licence, or an SPDX expression over several. */
    public record LicenseChoice(
            @Nullable License license, @Nullable String expression) {}

    /** Either an SPDX id, or any other name. */
    public record License(@Nullable String id, @Nullable String name) {}

    /** How a package differs from what was published. */
    public record Pedigree(List<Patch> patches, String notes) {}

    /** A patch that was applied to a package. */
    public record Patch(String type) {}

    /** A fact for which the schema has no key. */
    public record Property(String name, String value) {}

    /** The references of the components that one component depends on. */
    public record Dependency(String ref, Collection<String> dependsOn) {}
}
