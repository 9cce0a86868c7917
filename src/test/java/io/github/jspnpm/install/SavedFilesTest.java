package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.pack.Packer;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.pack.Tarball;
import io.github.jspnpm.pack.Unpacked;
import io.github.jspnpm.testing.RecordedEvents;
import io.github.jspnpm.validate.WorkspaceRules;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However its files were saved, a workspace validates, installs and packs as the clean one does, or says why not. */
class SavedFilesTest extends InstallCase {
    /** In each file the first and the last line change the result, which is where marks and line ends do harm. */
    private static final Map<String, String> CLEAN = Map.of(
            "pnpm-workspace.yaml", "packages:\n  - packages/*\ncatalog:\n  leaf: '2'\n",
            ".npmrc", "shamefully-hoist=true\nlink-workspace-packages=true\n",
            "packages/app/package.json", """
                    {
                      "name": "app",
                      "version": "1.0.0",
                      "description": "caf\u00e9",
                      "dependencies": {"branch": "1", "five": "^1.0.0", "lib": "workspace:^"}
                    }
                    """,
            "packages/app/.npmignore", "first.txt\nlast.txt\n",
            "packages/lib/package.yaml", "name: lib\nversion: 1.10.0\ndependencies:\n  leaf: 'catalog:'\n",
            "packages/lib/.gitignore", "first.txt\nlast.txt\n",
            "packages/five/package.json5", "{\n  name: 'five',\n  version: '1.0.0',\n}\n",
            "packages/secret/package.json", "{\"name\": \"secret\", \"version\": \"1.0.0\", \"private\": true}\n");

    private Map<String, String> texts;
    private Map<String, Object> expected;

    @BeforeEach
    void buildTheCleanWorkspace() throws IOException {
        write(it, CLEAN);
        it.install();
        texts = new HashMap<>(CLEAN);
        texts.put("pnpm-lock.yaml", it.files.read("pnpm-lock.yaml"));
        expected = build(it);
        assertThat(expected)
                .containsKeys("node_modules/branch", "packages/app/node_modules/five", "app", "lib", "five");
        assertThat(expected.toString()).contains("kept.txt").doesNotContain("first.txt", "last.txt");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, LF",
        "UTF-8, false, CRLF",
        "UTF-16LE, true, CRLF",
        "UTF-16BE, true, LF",
        "UTF-16LE, false, LF",
        "UTF-8, false, NONE_AT_END",
        "UTF-8, false, BLANKS"
    })
    void encodingsAndLineEnds(String charset, boolean marked, String lineEnds) throws IOException {
        InstallFixture saved = another("saved");
        texts.forEach((path, text) -> {
            String ended =
                    switch (lineEnds) {
                        case "CRLF" -> text.replace("\n", "\r\n");
                        case "NONE_AT_END" -> text.strip();
                        case "BLANKS" -> "\n" + text.replace("\n", "  \n") + "\n";
                        default -> text;
                    };
            saved.files.file(path, ((marked ? "\uFEFF" : "") + ended).getBytes(Charset.forName(charset)));
        });
        byte[] lockfile = Files.readAllBytes(saved.files.path("pnpm-lock.yaml"));

        assertThat(build(saved)).isEqualTo(expected);
        // Resolving again tidies stray white space, and keeps the encoding and the line ends.
        saved.files.withoutOption("frozenLockfile");
        saved.installWith("preferFrozenLockfile", !lineEnds.endsWith("LF"));
        assertThat(saved.files.path("pnpm-lock.yaml")).hasBinaryContent(lockfile);
    }

    @Test
    void commentsAnchorsNumbersAndQuotedFlags() throws IOException {
        InstallFixture saved = another("saved");
        saved.files
                .file("pnpm-workspace.yaml", """
                        --- # ours
                        catalogs:
                          shared: &shared
                            leaf: 2 # a number
                        packages: [packages/*]
                        catalog:
                          <<: *shared
                        autoInstallPeers: "true"
                        dedupePeers: 'false'
                        overrides:
                        """)
                .file(
                        ".npmrc",
                        "; \u00e9\n # \u00e8\nshamefully-hoist = \"true\"\nlink-workspace-packages=true ; three\n"
                                .getBytes(StandardCharsets.ISO_8859_1))
                .file(
                        "packages/lib/package.yaml",
                        "# lib\nname: &n lib\nversion: 1.10.0\ndependencies: {leaf: \"catalog:\"}\n")
                .file("packages/lib/.gitignore", "# notes\n\n/first.txt\nlast.*\n")
                .file("packages/five/package.json5", "// five\n{name: \"five\", /* still */ version: '1.0.0'}")
                .file(
                        "packages/secret/package.json",
                        "{\"name\": \"secret\", \"version\": \"1.0.0\", \"private\": \"true\"}")
                .file(
                        "pnpm-lock.yaml",
                        "# generated\n"
                                + texts.get("pnpm-lock.yaml")
                                        .replace("'9.0'", "9.0")
                                        .replace("'1'", "1"));
        assertThat(build(saved)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"My Projects/caf\u00e9 \u65e5\u672c", "[old] (copy) {1} 100% $HOME 'a' #b"})
    void unusualFoldersAlsoBehindALink(String folder) throws IOException {
        Path real = another(folder).files.root();
        Files.createSymbolicLink(temporary.resolve("checkout"), real);
        assertThat(build(another("checkout"))).isEqualTo(expected);
        assertThat(another(folder).install()).isEqualTo("Already up to date");
    }

    @Test
    void emptyFilesSetNothing() throws IOException {
        InstallFixture saved = another("saved");
        for (String file : List.of(".npmrc", "pnpm-lock.yaml", "packages/app/.npmignore")) {
            saved.files.file(file, "");
        }
        saved.files.option("linkWorkspacePackages", true).option("shamefullyHoist", true);
        saved.install();
        assertThat(saved.files.read("pnpm-lock.yaml")).isEqualTo(texts.get("pnpm-lock.yaml"));
        assertThat(build(saved).get("app")).asString().contains("first.txt");
        assertThat(saved.files.file("pnpm-workspace.yaml", "").load().projects())
                .extracting(Project::id)
                .startsWith(".");
    }

    @Test
    void whatCannotBeReadIsNamedWithItsLine() {
        assertRefused("packages/app/package.json", "", "packages/app/package.json:1", "empty");
        assertRefused("packages/lib/package.yaml", "# nothing\n", "packages/lib/package.yaml:1", "empty");
        assertRefused("packages/five/package.json5", "", "packages/five/package.json5:1", "empty");
        assertRefused("packages/app/package.json", "{\n  // why\n}", "packages/app/package.json:2", "comment");
        assertRefused("packages/app/package.json", "{\n\"a\": 1,\n}", "packages/app/package.json:", "comma");
        assertRefused("packages/app/package.json", "{\n<<<<<<< HEAD\n}", "packages/app/package.json:2", "conflict");
        assertRefused(
                "packages/app/package.json", "{\n\"author\": \"Andr\u00e9\"}", "packages/app/package.json:2", "UTF-8");
        assertRefused("pnpm-workspace.yaml", "packages:\n\t- packages/*\n", "pnpm-workspace.yaml:2", "TAB");
        assertRefused("pnpm-workspace.yaml", "packages:\n  - **/app\n", "pnpm-workspace.yaml:2", "");
        assertRefused(
                "pnpm-workspace.yaml",
                "packages:\n  - packages/*\n  - !packages/lib\n",
                "pnpm-workspace.yaml:3",
                "quote");
        assertRefused("pnpm-workspace.yaml", "packages: []\nhoist: maybe\n", "pnpm-workspace.yaml:2", "hoist");
        assertRefused(
                "pnpm-workspace.yaml", "overrides:\n  leaf:\n", "pnpm-workspace.yaml:2", "leaf in overrides has no");
        assertRefused("pnpm-workspace.yaml", "patchedDependencies:\n  leaf:\n", "pnpm-workspace.yaml:2", "has no");
        assertRefused(".npmrc", "# fine\nstore-dir=\u00e9\n", ".npmrc:2", "UTF-8");
        assertRefused("pnpm-lock.yaml", "lockfileVersion: '9.0'\nimporters: [\n", "pnpm-lock.yaml:", "YAML");
    }

    @Test
    void aMisspeltSettingGetsItsNearestName() throws IOException {
        it.files
                .file(".npmrc", "shamefuly-hoist=true\n")
                .settings("disalowWorkspaceCycles: true\n")
                .load();
        assertThat(it.files.events().warnings())
                .anyMatch(warning ->
                        warning.startsWith("pnpm-workspace.yaml:3") && warning.contains("disallowWorkspaceCycles"))
                .anyMatch(warning -> warning.startsWith(".npmrc:1") && warning.contains("shamefully"));
    }

    /** The text is saved in a legacy code page. */
    private void assertRefused(String file, String text, String place, String cause) {
        InstallFixture saved = another("saved");
        saved.files.file(file, text.getBytes(StandardCharsets.ISO_8859_1));
        assertThatThrownBy(() -> build(saved), "%s", text)
                .isInstanceOf(JspnpmException.class)
                .hasMessageContainingAll(place, cause);
    }

    private InstallFixture another(String folder) {
        InstallFixture other = new InstallFixture(temporary, folder, it.registry);
        write(other, texts);
        return other;
    }

    private static void write(InstallFixture fixture, Map<String, String> files) {
        files.forEach(fixture.files::file);
        for (String name : List.of("first.txt", "kept.txt", "last.txt")) {
            fixture.files.file("packages/app/" + name, "").file("packages/lib/" + name, "");
        }
    }

    /** Every link and package file by its path, each tarball's files and manifest by its name, and the warnings. */
    private static Map<String, Object> build(InstallFixture fixture) throws IOException {
        Workspace workspace = fixture.files.option("frozenLockfile", true).load();
        RecordedEvents events = fixture.files.events();
        WorkspaceRules.checkWithLockfile(workspace, workspace.projects(), events);
        new Installer(workspace, events).install(workspace.projects());
        Map<String, Object> result = new TreeMap<>();
        for (String folder : List.of("node_modules", "packages/app/node_modules", "packages/lib/node_modules")) {
            for (String name : fixture.names(folder)) {
                result.put(
                        folder + "/" + name,
                        workspace.label(fixture.files.path(folder + "/" + name).toRealPath()));
            }
        }
        Path target = workspace.root().resolve("target");
        Packer packer =
                new Packer(workspace, new Packer.Request(target, List.of(target), ReleaseVersions.NONE), events);
        for (Tarball tarball : packer.packSelected(workspace.projects())) {
            Unpacked unpacked = Unpacked.of(Files.readAllBytes(tarball.file()));
            result.put(tarball.name(), List.of(unpacked.files().keySet(), unpacked.manifest()));
        }
        result.put("warnings", events.warnings());
        return result;
    }
}
