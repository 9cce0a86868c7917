package io.github.jspnpm.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManifestExportTest {
    private TestWorkspace workspace;

    @BeforeEach
    void create(@TempDir Path folder) {
        workspace = new TestWorkspace(folder)
                .settings(
                        "catalog:\n  lib: workspace:^\n  left: 1.10\n  local: file:vendor/x\ncatalogs:\n  old:\n    left: ~1.0.0\n")
                .project("packages/lib", "{name:'lib',version:'1.5.0'}")
                .project("packages/inner", "{name:'inner',version:'2.0.0',publishConfig:{name:'@acme/outer'}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        dependencies;         lib;    workspace:*;            1.5.0
        dependencies;         lib;    workspace:;             1.5.0
        devDependencies;      lib;    workspace:~;            ~1.5.0
        optionalDependencies; lib;    workspace:^;            ^1.5.0
        dependencies;         lib;    workspace:^1.2.3;       ^1.2.3
        dependencies;         lib;    workspace:../lib;       1.5.0
        dependencies;         other;  workspace:../lib;       npm:lib@1.5.0
        dependencies;         other;  workspace:lib@^;        npm:lib@^1.5.0
        dependencies;         other;  workspace:lib@>=1;      npm:lib@>=1
        dependencies;         inner;  workspace:^;            npm:@acme/outer@^2.0.0
        dependencies;         inner;  workspace:2.x;          npm:@acme/outer@2.x
        dependencies;         lib;    link:../lib;            link:../lib
        peerDependencies;     lib;    workspace:>=;           >=1.5.0
        peerDependencies;     lib;    ^0.9.0 || workspace:^;  ^0.9.0 || ^1.5.0
        peerDependencies;     other;  workspace:lib@^;        npm:lib@*
        peerDependencies;     lib;    catalog:;               ^1.5.0
        dependencies;         left;   catalog:default;        1.10
        dependencies;         left;   catalog:old;            ~1.0.0
        dependencies;         local;  catalog:;               file:../../vendor/x
        dependencies;         @std/a; jsr:^1;                 npm:@jsr/std__a@^1
        dependencies;         b;      jsr:@std/b;             npm:@jsr/std__b
        """)
    void rewritesSpecifiers(String field, String alias, String written, String packed) throws IOException {
        app(field + ":{'" + alias + "':'" + written + "'}");
        String source = workspace.read("packages/app/package.json");
        assertThat(Packing.app(workspace).manifest().mapping(field).text(alias)).isEqualTo(packed);
        assertThat(workspace.read("packages/app/package.json")).isEqualTo(source);
    }

    @Test
    void appliesPublishConfigAndDropsWhatOnlyDevelopmentNeeds() throws IOException {
        app(
                "main:'a.ts',bin:'a.ts',packageManager:'pnpm@12.0.0',pnpm:{x:1},repository:'acme/app',peerDependenciesMeta:{lib:{}},"
                        + "scripts:{test:'t',postpublish:'p'},publishConfig:{main:'a.js',bin:'a.js',tag:'next',files:['b']}");
        assertThat(Packing.app(workspace).manifest()).isEqualTo(Json.parseJson5("""
            {name:'app',version:'1.0.0',main:'a.js',bin:{app:'a.js'},repository:{type:'git',url:'acme/app'},
             peerDependenciesMeta:{lib:{optional:false}},scripts:{test:'t'},publishConfig:{tag:'next',files:['b']}}""", "expected"));
    }

    @Test
    void optionsKeepScriptsAndEmbedTheReadme() throws IOException {
        app("scripts:{postpublish:'p'}")
                .file("packages/app/Readme.md", "Hello")
                .option("skipManifestObfuscation", true)
                .option("embedReadme", true);
        Mapping manifest = Packing.app(workspace).manifest();
        assertThat(manifest.mapping("scripts").keys()).containsExactly("postpublish");
        assertThat(manifest.text("readme")).isEqualTo("Hello");
    }

    @Test
    void pnpm10LeavesShortFormsAndPrivateDependencies() throws IOException {
        app("bin:'a.js',dependencies:{lib:'workspace:*'}")
                .project(".", "{packageManager:'pnpm@10.0.0'}")
                .project("packages/lib", "{name:'lib',version:'1.5.0',private:true}");
        assertThat(Packing.app(workspace).manifest().text("bin")).isEqualTo("a.js");
    }

    @Test
    void reportsTheMistakesOfAllProjectsTogether() {
        app("dependencies:{lob:'workspace:*',bare:'workspace:^',hidden:'workspace:^1'},devDependencies:{gone:'catalog:',hidden:'workspace:*'}")
                .project("packages/bare", "{name:'bare'}")
                .project("packages/hidden", "{name:'hidden',version:'1.0.0',private:true}")
                .project("packages/odd", "{name:'a b',version:'1/../..'}");
        assertThatThrownBy(() -> Packing.all(workspace)).isInstanceOfSatisfying(JspnpmException.class, e -> {
            assertThat(e.problems())
                    .extracting(Problem::code)
                    .containsExactly(
                            "ERR_PNPM_CANNOT_RESOLVE_WORKSPACE_PROTOCOL",
                            "ERR_PNPM_CANNOT_RESOLVE_WORKSPACE_PROTOCOL",
                            "ERR_PNPM_PRIVATE_WORKSPACE_DEPENDENCY",
                            "ERR_PNPM_CATALOG_ENTRY_NOT_FOUND_FOR_SPEC",
                            "ERR_PNPM_INVALID_PACKAGE_NAME",
                            "ERR_PNPM_INVALID_PACKAGE_VERSION");
            assertThat(e.problems().get(0).toString())
                    .startsWith("packages/app/package.json:5: ")
                    .contains("lib");
            assertThat(e.problems().get(1).hint()).isEqualTo("Add a version to packages/bare/package.json.");
        });
    }

    @Test
    void refusesAHookInAWorkspaceThatWasLoadedWithoutANodeForIt() {
        workspace.file(".pnpmfile.cjs", "module.exports = {\n  hooks: { beforePacking: p => p }\n}");
        assertThatThrownBy(() -> Packing.all(workspace)).hasMessageContainingAll(".pnpmfile.cjs", "Jspnpm.open");
    }

    private TestWorkspace app(String fields) {
        return workspace.project("packages/app", "{name:'app',version:'1.0.0'," + fields + "}");
    }
}
