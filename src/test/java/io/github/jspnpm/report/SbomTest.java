package io.github.jspnpm.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.report.internal.licenses.Licenses;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cyclonedx.parsers.JsonParser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SbomTest {
    @TempDir
    Path folder;

    private final LoopbackRegistry registry = new LoopbackRegistry();
    private TestWorkspace files;

    @BeforeEach
    void createWorkspace() {
        files = LockedWorkspace.create(folder.resolve("one"), registry);
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    private static String write(TestWorkspace files) throws IOException {
        Workspace workspace = files.load();
        new Sbom(workspace, files.events())
                .write(
                        new Sbom.Subject("org.example", "shop", "1.0"),
                        ProjectFilter.select(workspace, files.events()),
                        files.path("bom.json"));
        return files.read("bom.json");
    }

    private static Map<String, Mapping> entries(String bom, String list, String key) {
        Map<String, Mapping> entries = new LinkedHashMap<>();
        for (Node item : ((Sequence) ((Mapping) Json.parse(bom, "")).get(list)).items()) {
            assertThat(entries.put(((Mapping) item).text(key), (Mapping) item)).isNull();
        }
        return entries;
    }

    @Test
    void passesTheSchemaAndHasEveryPackageWithItsScope() throws IOException {
        String bom = write(files);
        assertThat(new JsonParser().validate(bom.getBytes(UTF_8), org.cyclonedx.Version.VERSION_16))
                .isEmpty();
        assertThat(new JsonParser()
                        .validate(bom.replace("\"ISC\"", "\"None\"").getBytes(UTF_8), org.cyclonedx.Version.VERSION_16))
                .isNotEmpty();
        assertThat(entries(bom, "components", "bom-ref").values())
                .map(component ->
                        component.text("bom-ref") + " " + component.text("scope") + " " + component.get("licenses"))
                .map(line -> line.replaceAll("[\\[\\]{}\"]|Sequence.items=|, line=\\d+|license\":", ""))
                .containsExactly(
                        "pkg:npm/%40s/mid@1.0.0 required expression:(MIT OR Apache-2.0)",
                        "pkg:npm/leaf@1.0.0 required id:MIT",
                        "pkg:npm/leaf@2.0.0 required name:SEE LICENSE IN terms.txt",
                        "pkg:npm/native@1.0.0 optional id:ISC",
                        "pkg:npm/tool@1.0.0 excluded null",
                        "workspace:. required null",
                        "workspace:packages/app required null",
                        "workspace:packages/lib required id:MIT");
    }

    @Test
    void everyLicenceIdIsOneThatTheSchemaKnows() throws IOException {
        for (String id : Licenses.IDS) {
            files.project("packages/" + id, "{license: '" + id + "'}");
        }
        String bom = write(files);
        assertThat(bom).contains("\"id\": \"Zlib\"");
        assertThat(new JsonParser().validate(bom.getBytes(UTF_8), org.cyclonedx.Version.VERSION_16))
                .isEmpty();
    }

    @Test
    void hasTheGraphAndTheHashes() throws IOException {
        String bom = write(files.option("filter", "app"));
        Map<String, Mapping> graph = entries(bom, "dependencies", "ref");
        assertThat(graph.get("pkg:maven/org.example/shop@1.0").texts("dependsOn"))
                .containsExactly("workspace:packages/app");
        assertThat(graph.get("workspace:packages/app").texts("dependsOn"))
                .containsExactly("pkg:npm/%40s/mid@1.0.0", "workspace:packages/lib");
        assertThat(graph).doesNotContainKey("pkg:npm/tool@1.0.0");
        byte[] archive =
                registry.add("leaf@1.0.0", "'licenses':[{'type':'mit'}]").tarball();
        assertThat(bom).contains(HexFormat.of().formatHex(Digests.of("SHA-512").digest(archive)));
    }

    @Test
    void isTheSameElsewhereAndOffline() throws IOException {
        String bom = write(files);
        assertThat(registry.requestedPaths()).noneMatch(path -> path.endsWith("native-1.0.0.tgz"));
        assertThat(write(files.option("offline", true))).isEqualTo(bom);
        try (LoopbackRegistry mirror = new LoopbackRegistry()) {
            assertThat(write(LockedWorkspace.create(folder.resolve("two"), mirror)))
                    .isEqualTo(bom);
        }
    }

    @Test
    void lockfileOnlyAsksNoRegistry() throws IOException {
        assertThat(write(files.option("lockfileOnly", true).option("prod", true)))
                .contains("leaf@2.0.0")
                .doesNotContain("tool@", "ISC");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void namesOtherSourcesWithoutTheirCredentials() throws IOException {
        String url = "https://me:secret@files.example/a.tgz?token=secret";
        files = new TestWorkspace(folder.resolve("other"))
                .option("lockfileOnly", true)
                .project(".", "{dependencies: {a: '" + url + "', g: 'git+https://git.example/g.git'}}")
                .file("pnpm-lock.yaml", """
                        lockfileVersion: '9.0'
                        importers:
                          .:
                            dependencies:
                              a: {specifier: 'URL', version: 'URL'}
                              g: {specifier: 'git+https://git.example/g.git', version: 'git+https://git.example/g.git#f00'}
                        packages:
                          'a@URL': {resolution: {tarball: 'URL'}, version: 1.0.0+b}
                          'g@git+https://git.example/g.git#f00':
                            resolution: {type: git, repo: 'https://git.example/g.git', commit: f00}
                            version: 2.0.0
                        snapshots: {'a@URL': {}, 'g@git+https://git.example/g.git#f00': {}}
                        """.replace("URL", url));
        assertThat(write(files))
                .contains("pkg:npm/a@1.0.0%2Bb?download_url=https:%2F%2Ffiles.example%2Fa.tgz\"")
                .contains("pkg:npm/g@2.0.0?vcs_url=git%2Bhttps:%2F%2Fgit.example%2Fg.git%40f00")
                .doesNotContain("secret");
    }

    @Test
    void refusesAnOutdatedLockfile() {
        files.project("packages/lib", "{name: 'lib', dependencies: {leaf: '^3.0.0'}}");
        assertThatThrownBy(() -> write(files)).hasMessageContaining("ERR_PNPM_OUTDATED_LOCKFILE");
        assertThat(files.path("bom.json")).doesNotExist();
    }
}
