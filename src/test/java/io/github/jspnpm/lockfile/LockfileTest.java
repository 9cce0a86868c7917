package io.github.jspnpm.lockfile;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Mapping;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockfileTest {
    private static final String TEXT = """
            lockfileVersion: '9.0'

            settings:
              autoInstallPeers: true
              excludeLinksFromLockfile: false

            catalogs:
              default:
                '@s/a':
                  specifier: ^1.0.0
                  version: 1.10.0

            overrides:
              z: '1.10'
              b>c: '-'

            patchedDependencies:
              b@2.0.0:
                hash: f00d
                path: patches/b.patch

            importers:

              .: {}

              packages/app:
                dependencies:
                  '@s/a':
                    specifier: 'catalog:'
                    version: 1.10.0(b@2.0.0(patch_hash=f00d))
                devDependencies:
                  lib:
                    specifier: workspace:*
                    version: link:../lib
                publishDirectory: dist

            packages:

              '@s/a@1.10.0':
                resolution: {integrity: sha512-AA==}
                engines: {node: '>=18'}
                cpu: [x64]
                os: ['!win32']
                libc: musl
                deprecated: |-
                  Two
                  lines
                hasBin: true
                peerDependencies:
                  b: '*'
                peerDependenciesMeta:
                  b:
                    optional: true

              b@2.0.0:
                resolution: {integrity: sha512-BB==, tarball: https://files.example/b.tgz}
                bundledDependencies:
                  - c

              g@git+https://git.example/g.git#abc:
                resolution: {commit: abc, repo: https://git.example/g.git, type: git}
                version: 1.0.0

            snapshots:

              '@s/a@1.10.0(b@2.0.0(patch_hash=f00d))':
                optionalDependencies:
                  b: 2.0.0(patch_hash=f00d)
                transitivePeerDependencies:
                  - '@s/t'

              b@2.0.0(patch_hash=f00d):
                optional: true

              g@git+https://git.example/g.git#abc: {}
            """;
    private static final String PINS = """
            ---
            lockfileVersion: '9.0'

            importers:

              .:
                configDependencies: {}
                packageManagerDependencies:
                  pnpm:
                    specifier: 12.0.0
                    version: 12.0.0

            ---
            """;

    private static Lockfile parse(String text) {
        return LockfileReader.parse(text, "pnpm-lock.yaml");
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 10, 11, 12})
    void rewritesTheSameBytes(int major) {
        assertThat(LockfileWriter.write(parse(TEXT), major)).isEqualTo(TEXT);
        assertThat(LockfileWriter.write(parse(PINS + TEXT), major)).isEqualTo(PINS + TEXT);
    }

    @Test
    void readsTheSecondOfTwoDocuments() {
        Lockfile lockfile = parse(PINS + TEXT);

        assertThat(lockfile.importers()).containsOnlyKeys(".", "packages/app");
        assertThat(requireNonNull(lockfile.packageOf("@s/a@1.10.0(b@2.0.0(patch_hash=f00d))"))
                        .optionalPeers())
                .containsExactly("b");
        assertThat(lockfile.isClosed()).isTrue();
        assertThat(parse(PINS).isEmpty()).isTrue();
        assertThat(parse("").isEmpty()).isTrue();
    }

    @Test
    void aFileFromWindowsReadsTheSameAndIsNotRewritten(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("lock"), ("\uFEFF" + TEXT.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE));

        assertThat(LockfileReader.read(file, "lock")).isEqualTo(parse(TEXT));
        assertThat(LockfileWriter.save(file, "lock", parse(TEXT), 12)).isFalse();
    }

    @Test
    void refusesOtherVersionsAndShapesWithTheirLine() {
        assertThatThrownBy(() -> parse("lockfileVersion: '6.0'\n"))
                .hasMessageContainingAll("pnpm-lock.yaml:1", "Lockfile version 6.0");
        assertThatThrownBy(() -> parse("lockfileVersion: '9.0'\nimporters:\n  .:\n    dependencies:\n      a: 1.0.0\n"))
                .hasMessageContainingAll("pnpm-lock.yaml:5", "ERR_PNPM_BROKEN_LOCKFILE");
    }

    @Test
    void aLabelHoldsNoSecret() {
        assertThat(SnapshotKey.parse("a@https://me:secret@files.example/a.tgz?token=secret(b@1.0.0)")
                        .label())
                .contains("files.example/a.tgz")
                .doesNotContain("secret");
    }

    @Test
    void aMergeKeepsBothSidesAndTheHigherVersion() {
        String conflict = TEXT.replace("        version: 1.10.0(b@2.0.0(patch_hash=f00d))\n", """
                <<<<<<< HEAD
                        version: 1.10.0
                ||||||| base
                        version: 3.0.0
                =======
                        version: 1.9.0
                      b:
                        specifier: 2.0.0
                        version: 2.0.0
                >>>>>>> other
                """);

        assertThatThrownBy(() -> parse(conflict)).hasMessageContainingAll("pnpm-lock.yaml:30", "conflict markers");
        assertThat(requireNonNull(LockfileConflicts.merge(conflict, "lock")
                                .importers()
                                .get("packages/app"))
                        .dependencies())
                .containsEntry("@s/a", new LockedDependency("catalog:", "1.10.0"))
                .containsKey("b");
    }

    @Property(tries = 400, seed = "3")
    void whatIsWrittenIsReadBack(
            @ForAll("texts") String name,
            @ForAll("texts") String text,
            @ForAll @IntRange(min = 9, max = 12) int major) {
        LockedPackage locked = new LockedPackage(
                new Resolution.Tarball(text, name, null, false),
                text,
                Map.of(name, text),
                new Platforms(List.of(text), List.of(), List.of()),
                text,
                true,
                Map.of(name, text),
                Set.of(name),
                null,
                Mapping.EMPTY);
        Importer importer = new Importer(
                Map.of(name, new LockedDependency(text, name)),
                Map.of(),
                Map.of(),
                Mapping.EMPTY,
                text,
                true,
                Mapping.EMPTY);
        Snapshot snapshot = new Snapshot(Map.of(name, text), Map.of(), List.of(text), true, Mapping.EMPTY);
        Lockfile lockfile = new Lockfile(
                LockedConfig.EMPTY, Map.of(name, importer), Map.of(name, locked), Map.of(name, snapshot), "");

        assertThat(parse(LockfileWriter.write(lockfile, major))).isEqualTo(lockfile);
    }

    @Property(tries = 400, seed = "3")
    void aKeyIsItsParts(@ForAll("texts") String name, @ForAll("texts") String rest) {
        assertThat(SnapshotKey.parse(name + "@" + rest)).hasToString(name + "@" + rest);
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(
                        "a",
                        "1",
                        ".",
                        "0",
                        " ",
                        "\n",
                        "\t",
                        ":",
                        "#",
                        "-",
                        "'",
                        "\"",
                        "@",
                        "(",
                        ")",
                        "[",
                        ",",
                        "}",
                        "*",
                        "~",
                        "\\",
                        "true",
                        "null",
                        "e5",
                        "0x",
                        "<",
                        "\u00e9",
                        "\u2028",
                        "\ud83d\ude00",
                        "(patch_hash=")
                .list()
                .ofMinSize(1)
                .ofMaxSize(5)
                .map(parts -> String.join("", parts));
    }
}
