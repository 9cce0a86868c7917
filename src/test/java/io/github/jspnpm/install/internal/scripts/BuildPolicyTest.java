package io.github.jspnpm.install.internal.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.install.internal.scripts.BuildPolicy.Verdict;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildPolicyTest {
    @TempDir
    Path temporary;

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            12; ""; 1.0.0; UNREVIEWED
            12; allowBuilds: {a: true}; 1.0.0; ALLOWED
            12; allowBuilds: {a: true}; work:1.0.0; ALLOWED
            12; allowBuilds: {a: set this to true or false}; 1.0.0; UNREVIEWED
            12; allowBuilds: {'a@0.9.0 || 1.0.0': true}; 1.0.0; ALLOWED
            12; allowBuilds: {a@0.9.0: true}; 1.0.0; UNREVIEWED
            12; allowBuilds: {a: true, a@1.0.0: false}; 1.0.0; DENIED
            12; allowBuilds: {a: true}; https://x.example/a:1.0.0; UNREVIEWED
            12; allowBuilds: {a: true}; file:1.0.0; UNREVIEWED
            12; allowBuilds: {'a@file:x': true}; file:x; ALLOWED
            12; allowBuilds: {a: false}; git+https://x.example/a.git#f00; DENIED
            12; allowBuilds: {'a@git+https://x.example/a.git': true}; git+https://x.example/a.git#f00; ALLOWED
            12; allowBuilds: {'a@git+https://x.example/a.git#ba2': true}; git+https://x.example/a.git#f00; UNREVIEWED
            12; allowBuilds: {'a@git+https://x.example/g/a.git': true}; https://x.example/g/a/-/archive/f00/a.tar.gz; ALLOWED
            12; allowBuilds: {'a@git+https://github.com/g/a.git': true}; https://codeload.github.com/g/a/tar.gz/f00; ALLOWED
            12; allowBuilds: {a: false}|permissions: {a: {build: true}}; 1.0.0; ALLOWED
            12; permissions: {rules: {a: {build: false}}, unused: ignore}; 1.0.0; DENIED
            12; dangerouslyAllowAllBuilds: true; file:x; ALLOWED
            12; dangerouslyAllowAllBuilds: true|allowBuilds: {a: false}; 1.0.0; DENIED
            11; onlyBuiltDependencies: [a]; 1.0.0; UNREVIEWED
            0; onlyBuiltDependencies: [a]; 1.0.0; ALLOWED
            0; neverBuiltDependencies: [b]; 1.0.0; UNREVIEWED
            10; ""; 1.0.0; UNREVIEWED
            10; onlyBuiltDependenciesFile: list.json; 1.0.0; ALLOWED
            10; ignoredBuiltDependencies: [a]; 1.0.0; DENIED
            10; neverBuiltDependencies: [b]; 1.0.0; ALLOWED
            10; onlyBuiltDependencies: [a]|ignoreDepScripts: true; 1.0.0; DENIED
            9; ""; file:x; ALLOWED
            """)
    void decides(int major, String yaml, String reference, Verdict expected) throws IOException {
        TestWorkspace files = new TestWorkspace(temporary)
                .settings(yaml.replaceAll("(?<!\\|)\\|(?!\\|)", "\n"))
                .file("list.json", "[\"a\"]");
        files.project(".", major == 0 ? "{}" : "{packageManager:'pnpm@" + major + ".1.0'}");
        assertThat(new BuildPolicy(files.load().settings()).verdict(PackageId.of("a", reference)))
                .isEqualTo(expected);
    }

    @Test
    void pnpm9BuildsOnlyTheListedOnceThereIsAList() throws IOException {
        TestWorkspace files = new TestWorkspace(temporary)
                .project(".", "{packageManager:'pnpm@9.1.0', pnpm:{onlyBuiltDependencies:[]}}");
        assertThat(new BuildPolicy(files.load().settings()).verdict(PackageId.of("a", "1.0.0")))
                .isNotEqualTo(Verdict.ALLOWED);
    }

    @ParameterizedTest
    @CsvSource({"10.33.0,ALLOWED", "10.34.9,UNREVIEWED"})
    void aNameAllowsAnySourceOnlyInOlderPnpm(String pin, Verdict expected) throws IOException {
        TestWorkspace files = new TestWorkspace(temporary)
                .settings("onlyBuiltDependencies: [a]")
                .project(".", "{packageManager:'pnpm@" + pin + "'}");
        assertThat(new BuildPolicy(files.load().settings()).verdict(PackageId.of("a", "file:x")))
                .isEqualTo(expected);
    }

    @Test
    void theRemedyHasTheKeysThatWorkAndNoPassword() throws IOException {
        BuildPolicy policy = new BuildPolicy(new TestWorkspace(temporary).load().settings());
        assertThat(policy.remedy(Stream.of("@s/a@1.0.0", "b@file:x", "c@https://me:secret@x.example/c.tgz")
                        .map(PackageId::parse)
                        .toList()))
                .endsWith("allowBuilds:\n  '@s/a': false\n  'b@file:x': false\n  'c@https://x.example/c.tgz': false");
    }
}
