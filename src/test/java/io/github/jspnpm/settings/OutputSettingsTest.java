package io.github.jspnpm.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.testing.InProcessMaven;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The settings of what the goals write: reports, tarballs and uploads. */
class OutputSettingsTest extends SettingsCase {
    @BeforeEach
    void resolve() throws Exception {
        registry.add("outsider@1.0.0");
        lib();
        app("lib: 'workspace:*', outsider: '1.0.0'");
        goal("install");
    }

    @Test
    void onlyProjectsLeavesThePackagesOutOfTheList() throws Exception {
        goal("list", "filter=app");
        assertThat(files.read("target/jspnpm/list.json")).contains("\"lib\"", "\"outsider\"");

        goal("list", "filter=app", "onlyProjects=true");
        assertThat(files.read("target/jspnpm/list.json")).contains("\"lib\"").doesNotContain("outsider");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5", "1.6", "1.7"})
    void sbomSpecVersionIsTheVersionOfTheDocument(String version) throws Exception {
        Mapping bom = sbom("sbomSpecVersion=" + version);
        assertThat(bom.text("specVersion")).isEqualTo(version);
        assertThat(bom.text("$schema")).contains("bom-" + version);
    }

    @Test
    void sbomTypeAndSbomSupplierDescribeTheModule() throws Exception {
        Mapping plain = sbom().mapping("metadata");
        assertThat(plain.mapping("component").text("type")).isEqualTo("library");
        assertThat(plain.has("supplier")).isFalse();

        Mapping described = sbom("sbomType=application", "sbomSupplier=Example").mapping("metadata");
        assertThat(described.mapping("component").text("type")).isEqualTo("application");
        assertThat(described.mapping("supplier").text("name")).isEqualTo("Example");
    }

    @Test
    void sbomFormatRefusesSpdx() throws Exception {
        assertThatThrownBy(() -> sbom("sbomFormat=spdx")).hasMessageContainingAll("sbomFormat", "cyclonedx");
        assertThat(sbom("sbomFormat=cyclonedx").text("bomFormat")).isEqualTo("CycloneDX");
    }

    @Test
    void packGzipLevelSetsTheCompression() throws Exception {
        String text = "the same line\n".repeat(1000);
        files.file("packages/lib/index.js", text);
        Path tarball = files.path("target/jspnpm/lib-1.0.0.tgz");
        goal("pack", "filter=lib");
        assertThat(Files.size(tarball)).isLessThan(text.length() / 10);

        goal("pack", "filter=lib", "packGzipLevel=0");
        assertThat(Files.size(tarball)).isGreaterThan(text.length());
        assertThat(InProcessMaven.contentOfTarball(tarball)).containsEntry("index.js", text);

        assertThatThrownBy(() -> goal("pack", "filter=lib", "packGzipLevel=10"))
                .hasMessageContaining("packGzipLevel is 10");
    }

    @Test
    void packDestinationIsTheFolderOfTheTarballs() throws Exception {
        goal("pack", "filter=lib", "packDestination=" + files.path("archives"));
        assertThat(files.path("archives/lib-1.0.0.tgz")).exists();
        assertThat(files.path("target/jspnpm/lib-1.0.0.tgz")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"public", "restricted"})
    void accessGoesToTheRegistryWithTheUpload(String access) throws Exception {
        files.project("packages/scoped", "{name: '@made-up/scoped', version: '1.0.0'}");
        goal("publish", "filter=@made-up/scoped", "gitChecks=false", "access=" + access);
        assertThat(registry.requests())
                .filteredOn(request -> request.method().equals("PUT"))
                .extracting(request -> ((Mapping) Json.parse(request.body(), "upload")).text("access"))
                .containsExactly(access);
    }

    @Test
    void provenanceIsRefusedBeforeAnyUpload() {
        assertThatThrownBy(() -> goal("publish", "filter=lib", "gitChecks=false", "provenance=true"))
                .hasMessageContaining("provenance");
        assertThat(registry.requests()).noneMatch(request -> request.method().equals("PUT"));
    }

    private Mapping sbom(String... options) throws Exception {
        goal("sbom", options);
        return json("target/jspnpm/bom.json");
    }
}
