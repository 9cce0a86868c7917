package io.github.jspnpm.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reports are compared and hashed by their users, so the order of keys and the white space must stay. */
class ReportTextTest {
    private final LoopbackRegistry registry = new LoopbackRegistry();
    private TestWorkspace files;

    @BeforeEach
    void createWorkspace(@TempDir Path folder) {
        files = LockedWorkspace.create(folder, registry);
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    @Test
    void list() throws IOException {
        Workspace workspace = files.option("depth", 9).load();
        new DependencyTrees(workspace, workspace.projects(), files.events()).list(files.path("out.json"));

        assertText(files.read("out.json"), """
                [{name: '.', path: '.', private: true},
                 {name: 'app', path: 'packages/app', private: true, dependencies: {
                   lib: {name: 'lib', version: '1.0.0', path: 'packages/lib', private: false,
                     dependencies: {leaf: {name: 'leaf', version: '2.0.0'}}},
                   short: {name: '@s/mid', version: '1.0.0',
                     dependencies: {leaf: {name: 'leaf', version: '1.0.0',
                       dependencies: {'@s/mid': {name: '@s/mid', version: '1.0.0', deduped: true}}}},
                     optionalDependencies: {native: {name: 'native', version: '1.0.0'}}}}},
                 {name: 'lib', version: '1.0.0', path: 'packages/lib', private: false,
                   dependencies: {leaf: {name: 'leaf', version: '2.0.0'}},
                   devDependencies: {tool: {name: 'tool', version: '1.0.0',
                     dependencies: {leaf: {name: 'leaf', version: '2.0.0'}}}}}]""");
    }

    @Test
    void why() throws IOException {
        Workspace workspace = files.option("packages", "@s/mid").load();
        new DependencyTrees(workspace, workspace.projects(), files.events()).why(files.path("out.json"));

        assertText(files.read("out.json"), """
                [{name: '@s/mid', version: '1.0.0', dependents: [
                  {name: 'app', path: 'packages/app', private: true, depField: 'dependencies'},
                  {name: 'leaf', version: '1.0.0', depField: 'dependencies', dependents: [
                    {name: '@s/mid', version: '1.0.0', deduped: true, depField: 'dependencies'}]}]}]""");
    }

    @Test
    void graph() throws IOException {
        files.project(
                "packages/lib",
                "{name: 'lib', version: '', description: 'a\\u001b', devDependencies: {app: 'workspace:*'}}");

        assertText(GraphReportTest.write(files, project -> "web").read("out/graph.json"), """
                {name: 'shop',
                 projects: [{name: '.', path: '.', module: 'web', private: true},
                   {name: 'app', path: 'packages/app', module: 'web', private: true},
                   {name: 'lib', path: 'packages/lib', module: 'web', version: '', description: 'a\\u001b', private: false}],
                 edges: [{from: 'packages/app', to: 'packages/lib', field: 'dependencies', cycle: true},
                   {from: 'packages/lib', to: 'packages/app', field: 'devDependencies', cycle: true}],
                 cycles: [['packages/app', 'packages/lib']]}""");
    }

    @Test
    void sbom() throws IOException {
        files.file("pnpm-lock.yaml", """
                        lockfileVersion: '9.0'
                        importers:
                          .: {}
                          packages/app:
                            devDependencies:
                              '@s/a': {specifier: 1.0.0, version: 1.0.0(patch_hash=f00)}
                          packages/lib: {}
                        packages:
                          '@s/a@1.0.0': {resolution: {integrity: %s}}
                        snapshots:
                          '@s/a@1.0.0(patch_hash=f00)': {}
                        """.formatted(registry.add("@s/a@1.0.0", "'license':'MIT OR ISC'")
                        .integrity()))
                .project(
                        "packages/app",
                        "{name: 'app', private: true, license: 'MIT', devDependencies: {'@s/a': '1.0.0'}}")
                .project("packages/lib", "{name: 'lib'}");
        Workspace workspace = files.option("filter", "app")
                .option("sbomAuthors", "Web team")
                .option("sbomSupplier", "Shop")
                .load();
        new Sbom(workspace, files.events())
                .write(
                        new Sbom.Subject("org.example", "shop", "1"),
                        ProjectFilter.select(workspace, files.events()),
                        files.path("bom.json"));
        String text = files.read("bom.json");
        String unnumbered = Json.write(((Mapping) Json.parse(text, "")).with("serialNumber", ""), "");

        assertText(text.replaceAll("\\p{XDigit}{128}", "HASH"), """
                {$schema: 'http://cyclonedx.org/schema/bom-1.6.schema.json', bomFormat: 'CycloneDX', specVersion: '1.6',
                 serialNumber: 'urn:uuid:%s', version: 1,
                 metadata: {
                   tools: {components: [{type: 'application', group: 'io.github.jspnpm', name: 'jspnpm-maven-plugin'}]},
                   authors: [{name: 'Web team'}], supplier: {name: 'Shop'},
                   component: {type: 'library', 'bom-ref': 'pkg:maven/org.example/shop@1', group: 'org.example',
                     name: 'shop', version: '1', purl: 'pkg:maven/org.example/shop@1'}},
                 components: [
                   {type: 'library', 'bom-ref': 'pkg:npm/%%40s/a@1.0.0', group: '@s', name: 'a', version: '1.0.0',
                     scope: 'excluded', hashes: [{alg: 'SHA-512', content: 'HASH'}],
                     licenses: [{expression: 'MIT OR ISC'}], purl: 'pkg:npm/%%40s/a@1.0.0',
                     pedigree: {patches: [{type: 'unofficial'}], notes: 'Patch f00'},
                     properties: [{name: 'cdx:npm:package:development', value: 'true'}]},
                   {type: 'library', 'bom-ref': 'workspace:packages/app', name: 'app', scope: 'required',
                     licenses: [{license: {id: 'MIT'}}], purl: 'pkg:npm/app',
                     properties: [{name: 'cdx:npm:package:private', value: 'true'}]}],
                 dependencies: [{ref: 'pkg:maven/org.example/shop@1', dependsOn: ['workspace:packages/app']},
                   {ref: 'pkg:npm/%%40s/a@1.0.0', dependsOn: []},
                   {ref: 'workspace:packages/app', dependsOn: ['pkg:npm/%%40s/a@1.0.0']}]}""".formatted(
                        UUID.nameUUIDFromBytes(unnumbered.getBytes(UTF_8))));
    }

    private static void assertText(String text, String json5) {
        assertThat(text).isEqualTo(Json.write(Json.parseJson5(json5, "expected"), "  ") + "\n");
    }
}
