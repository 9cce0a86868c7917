package io.github.jspnpm.packlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacklistTest {
    @TempDir
    Path top;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ["dist"]                                  | dist/a.js dist/a.js.map dist/sub/b.js
        ["./dist/"]                               | dist/a.js dist/a.js.map dist/sub/b.js
        ["dist/*"]                                | dist/a.js dist/a.js.map dist/sub/b.js
        ["dist/*.js"]                             | dist/a.js
        ["dist", "!**/*.map"]                     | dist/a.js dist/sub/b.js
        ["dist", "!dist/sub"]                     | dist/a.js dist/a.js.map
        ["!dist/a.js", "dist/**"]                 | dist/a.js.map dist/sub/b.js
        ["dist/a.js", "!dist/*.js"]               | dist/a.js
        ["**", "!dist", "!src", "dist/sub/b.js"]  | dist/sub/b.js index.js
        ["{dist,src}/**/!(*.map)"]                | dist/a.js dist/sub/b.js src/dist/c.js
        ["../outside.js", "missing", "index.js"]  | index.js
        """)
    void filesSelects(String files, String expected) throws IOException {
        touch("index.js dist/a.js dist/a.js.map dist/sub/b.js src/dist/c.js ../outside.js");
        assertThat(list("{\"files\":" + files + "}")).containsExactly(expected.split(" "));
    }

    @Test
    void documentsAndEntryPointsShipWhateverFilesSays() throws IOException {
        touch("package.json README.md README_INTERNAL.md readme.md~ LICENSE COPYING CHANGELOG.md m.js b/c.js b/d.js");
        assertThat(list("{\"files\":[],\"main\":\"./m.js\",\"bin\":{\"c\":\"b/c.js\"}}"))
                .containsExactly("COPYING", "LICENSE", "README.md", "b/c.js", "m.js", "package.json");
    }

    @Test
    void clutterStaysOutUnlessNamedAndCredentialsAlways() throws IOException {
        touch(
                "a.js a.orig .DS_Store ._a .a.swp .npmrc lib/.npmrc .git/HEAD yarn.lock lib/yarn.lock node_modules/x/i.js");
        assertThat(list("{}")).containsExactly("a.js", "lib/yarn.lock");
        assertThat(list("{\"files\":[\"a.orig\",\".npmrc\",\"yarn.lock\",\"node_modules\"]}"))
                .containsExactly("a.orig");
    }

    @Test
    void npmignoreReplacesGitignoreAndTheWorkspaceRules() throws IOException {
        touch("dist/a.js src/a.ts x.log");
        write("../.gitignore", "dist\n");
        write(".gitignore", "*.log\n");
        assertThat(list("{}")).containsExactly("src/a.ts");
        write(".npmignore", "src/\n");
        assertThat(list("{}")).containsExactly("dist/a.js", "x.log");
    }

    @Test
    void nestedIgnoreFilesCountBesideFiles() throws IOException {
        touch("dist/a.js dist/a.map");
        write(".npmignore", "dist\n");
        write("dist/.npmignore", "*.map\n");
        assertThat(list("{\"files\":[\"dist\"]}")).containsExactly("dist/a.js");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "ISO-8859-1,false"})
    void ignoreFilesAreReadAsEditorsSaveThem(String charset, boolean marked) throws IOException {
        touch("src/a.ts a.log keep.log");
        String text = (marked ? "\uFEFF" : "") + "src  \r\n# caf\u00e9\r\n\r\n*.log\r\n!keep.log";
        Files.write(top.resolve("p/.npmignore"), text.getBytes(charset));
        assertThat(list("{}")).containsExactly("keep.log");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyLinksThatStayInsideShip() throws IOException {
        touch("lib/a.js ../secret/key");
        Path root = top.resolve("p");
        Files.createSymbolicLink(root.resolve("in"), Path.of("lib/a.js"));
        Files.createSymbolicLink(root.resolve("absolute"), root.resolve("lib"));
        Files.createSymbolicLink(root.resolve("out"), Path.of("../secret"));
        Files.createSymbolicLink(root.resolve("through"), Path.of("out/key"));
        Files.createSymbolicLink(root.resolve("loop"), Path.of("loop"));
        assertThat(Packlist.of(root, manifest("{\"main\":\"out/key\"}")))
                .extracting(file -> file.path() + ">" + file.linkTarget())
                .containsExactly("absolute>lib", "in>lib/a.js", "lib/a.js>null");
        assertThat(paths(Packlist.asPnpm10(root, manifest("{\"files\":[\"out/key\",\"out/*\",\"in\"]}"))))
                .isEmpty();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void reportsTheExecutableBit() throws IOException {
        touch("a.sh b.sh");
        Files.setPosixFilePermissions(top.resolve("p/a.sh"), PosixFilePermissions.fromString("rwxr--r--"));
        assertThat(Packlist.of(top.resolve("p"), Mapping.EMPTY))
                .extracting(ShippedFile::executable)
                .containsExactly(true, false);
    }

    @Test
    void pnpm10LooksEntriesUpAtTheTopOnly() throws IOException {
        touch("a.js lib/b.js dist/c.js dist/c.map npm-shrinkwrap.json");
        Mapping manifest = manifest("{\"files\":[\"*.js\",\"dist\",\"!dist/*.map\"]}");
        assertThat(paths(Packlist.asPnpm10(top.resolve("p"), manifest)))
                .containsExactly("a.js", "dist/c.js", "npm-shrinkwrap.json");
    }

    @Test
    void bundlesTheClosureWhereNodeFindsIt() throws IOException {
        write(
                "node_modules/a/package.json",
                "{\"dependencies\":{\"b\":\"1\",\"c\":\"2\"},\"devDependencies\":{\"d\":\"1\"}}");
        write("node_modules/a/node_modules/c/package.json", "{}");
        write("node_modules/b/package.json", "{\"dependencies\":{\"a\":\"1\"}}");
        write("node_modules/d/package.json", "{}");
        Bundle bundle =
                Bundle.of(top.resolve("p"), manifest("{\"bundledDependencies\":[\"a\",\"gone\",\"../x\"]}"), top);
        assertThat(paths(bundle.files()))
                .containsExactly(
                        "node_modules/a/package.json",
                        "node_modules/b/package.json",
                        "node_modules/a/node_modules/c/package.json");
        assertThat(bundle.missing()).containsExactly("gone", "../x");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aBundledVersionDoesNotHideTheOneThatThePackageUses() throws IOException {
        write("node_modules/c/package.json", "{}");
        write("../slot/node_modules/a/package.json", "{\"dependencies\":{\"c\":\"1\"}}");
        write("../slot/node_modules/c/package.json", "{}");
        Files.createSymbolicLink(top.resolve("p/node_modules/a"), top.resolve("slot/node_modules/a"));
        assertThat(paths(Bundle.of(top.resolve("p"), manifest("{\"bundleDependencies\":[\"a\"]}"), top)
                        .files()))
                .containsExactly("node_modules/a/package.json", "node_modules/a/node_modules/c/package.json");
    }

    @Test
    void aMistakeInAnIgnoreFileIsShownWithoutAnAbsolutePath() throws IOException {
        write("lib/.npmignore", "a\n{1..99999}\n");
        assertThatThrownBy(() -> list("{}")).hasMessageStartingWith("p/lib/.npmignore:2: The braces");
        assertThatThrownBy(() -> Packlist.asPnpm10(top.resolve("p"), Mapping.EMPTY))
                .hasMessageStartingWith("p/lib/.npmignore:2: The braces");
        write("../.gitignore", "{1..99999}\n");
        assertThatThrownBy(() -> list("{}")).hasMessageStartingWith(".gitignore:1: The braces");
    }

    private List<String> list(String manifest) throws IOException {
        return paths(Packlist.ownFiles(top.resolve("p"), manifest(manifest), new OuterRules(top)));
    }

    private static List<String> paths(List<ShippedFile> files) {
        return files.stream().map(ShippedFile::path).toList();
    }

    private static Mapping manifest(String json) {
        return (Mapping) Json.parse(json, "package.json");
    }

    private void touch(String paths) throws IOException {
        for (String path : paths.split(" ")) {
            write(path, "");
        }
    }

    private void write(String path, String text) throws IOException {
        AtomicFiles.write(top.resolve("p").resolve(path).normalize(), text);
    }
}
