package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatchTest extends InstallCase {
    private static final String LIB = "packages/a/node_modules/lib/";

    @BeforeEach
    void publish() {
        it.registry
                .add("lib@1.0.0")
                .file("a.txt", "1\n2\n3\n4\n5\n")
                .file("open.txt", "x\ny")
                .file("dos.txt", "p\r\nq\r\n");
        it.project("a", "dependencies:{lib:'1'}");
    }

    private void installWith(String patch) throws IOException {
        it.files.settings("patchedDependencies:\n  lib@1.0.0: lib.patch\n").file("lib.patch", patch);
        it.install();
    }

    private static String change(String file, String hunks) {
        return "diff --git a/" + file + " b/" + file + "\nindex 1..2 100644\n--- a/" + file + "\n+++ b/" + file + "\n"
                + hunks;
    }

    @Test
    void patchesAPrivateCopyAndFollowsThePatchFile() throws IOException {
        installWith(change("a.txt", "@@ -1,2 +1,2 @@\n 1\n-2\n+two\n"));
        assertThat(it.files.read(LIB + "a.txt")).isEqualTo("1\ntwo\n3\n4\n5\n");

        installWith(change("a.txt", "@@ -1,0 +2 @@\n+1.5\n@@ -40,2 +41 @@\n 4\n-5\n")
                .replace("\n", "\r\n"));
        assertThat(it.files.read(LIB + "a.txt")).isEqualTo("1\n1.5\n2\n3\n4\n");

        it.files.settings("");
        it.install();
        assertThat(it.files.read(LIB + "a.txt")).isEqualTo("1\n2\n3\n4\n5\n");
    }

    @Test
    void keepsTrackOfLineEnds() throws IOException {
        String none = "\\ No newline at end of file\n";
        installWith(change("open.txt", "@@ -1,2 +1,2 @@\n x\n-y\n" + none + "+z\n")
                + change("a.txt", "@@ -5 +5 @@\n-5\n+five\n" + none)
                + change("dos.txt", "@@ -1,2 +1,2 @@\n p\n-q\n+r\r\n"));

        assertThat(it.files.read(LIB + "open.txt")).isEqualTo("x\nz\n");
        assertThat(it.files.read(LIB + "a.txt")).endsWith("4\nfive");
        assertThat(it.files.read(LIB + "dos.txt")).isEqualTo("p\r\nr\r\n");
    }

    @Test
    void addsDeletesRenamesAndChangesModes() throws IOException {
        installWith("""
                diff --git "a/new/\\303\\251.sh" "b/new/\\303\\251.sh"
                new file mode 100755
                --- /dev/null
                +++ "b/new/\\303\\251.sh"
                @@ -0,0 +1 @@
                +-- fresh
                diff --git a/open.txt b/open.txt
                deleted file mode 100644
                index 1..0
                diff --git a/a.txt b/b c.txt
                similarity index 100%
                rename from a.txt
                rename to b c.txt
                diff --git a/index.js b/index.js
                old mode 100644
                new mode 100755
                """);

        assertThat(it.names(LIB)).containsExactly("b c.txt", "dos.txt", "index.js", "new", "package.json");
        assertThat(it.files.read(LIB + "new/\u00e9.sh")).isEqualTo("-- fresh\n");
        assertThat(it.files.path(LIB + "index.js")).isExecutable();
    }

    @Test
    void changesBinaryFiles() throws IOException {
        String old = "\0"
                + IntStream.range(0, 300).mapToObj(i -> Integer.toString(i * i)).collect(Collectors.joining());
        it.registry.add("lib@1.0.0").file("d.bin", old);

        installWith("""
                diff --git a/d.bin b/d.bin
                GIT binary patch
                delta 11
                ScmX@jb&hL;H!E{$UJ3vi+ym$U

                delta 7
                OcmX@db((8~H!A=PuL7<B

                diff --git a/n.bin b/n.bin
                new file mode 100644
                GIT binary patch
                literal 4
                LcmZR`ODzWg0*?Vp

                literal 0
                HcmV?d00001

                """);

        assertThat(it.files.read(LIB + "d.bin")).isEqualTo(old + "end");
        assertThat(it.files.read(LIB + "n.bin")).isEqualTo("\0new");
    }

    @Test
    void aHunkThatFitsNowhereNamesItsLineEveryTime() {
        for (int run = 0; run < 2; run++) {
            assertThatThrownBy(() -> installWith(change("a.txt", "@@ -1 +1 @@\n-9\n+nine\n")))
                    .hasMessageContainingAll("lib.patch:5", "lib@1.0.0", "ERR_PNPM_PATCH_FAILED");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../../../../escape", "x/../../escape", "..\\escape"})
    void aPatchCannotLeaveItsPackage(String path) {
        assertThatThrownBy(() -> installWith("--- /dev/null\n+++ b/" + path + "\n@@ -0,0 +1 @@\n+x\n"))
                .hasMessageContaining("is outside the package");
        assertThat(it.has("escape")).isFalse();
    }

    @Test
    void aPatchCannotMakeALink() {
        assertThatThrownBy(() -> installWith(
                        "diff --git a/l b/l\nnew file mode 120000\n--- /dev/null\n+++ b/l\n@@ -0,0 +1 @@\n+..\n"))
                .hasMessageContainingAll("lib.patch:2", "ERR_PNPM_INVALID_PATCH");
    }
}
