package io.github.jspnpm.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.config.Npmrc;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.document.YamlReaders;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.freshness.Freshness;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Glob;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.lockfile.LockfileWriter;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.validate.WorkspaceRules;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The fuzz targets: each parser with inputs to start from and with what must hold for any input. A parser may refuse
 * its input with a {@link JspnpmException}, and may fail in no other way.
 *
 * <p>To fuzz, put Jazzer on the test class path and start {@code com.code_intelligence.jazzer.Jazzer} with
 * {@code --target_class=io.github.jspnpm.fuzz.Parsers}. An input's first byte picks the parser.
 */
public final class Parsers {
    record Target(String name, Consumer<String> check, String... seeds) {
        @Override
        public String toString() {
            return name;
        }

        void run(String input) {
            try {
                check.accept(input);
            } catch (JspnpmException refusal) {
                assertThat(refusal.problems()).isNotEmpty();
            }
        }
    }

    private static final Workspace WORKSPACE = workspace();

    static final List<Target> TARGETS = List.of(
            new Target(
                    "specifier",
                    Parsers::specifier,
                    "workspace:@s/a@^1.0.0",
                    "npm:a@1",
                    "file:///C:/a.tgz",
                    "catalog:x",
                    "link:..\\b",
                    "workspace:../b"),
            new Target(
                    "selector",
                    Parsers::selector,
                    "!...^@s/*{packages/**}[main]^...",
                    "./packages/{a,[b-c]}",
                    "{/../..}..."),
            new Target(
                    "glob",
                    Parsers::glob,
                    "{a,b{1..3}}/**/[!x-z]?+(c|d)\\*\na/q/acd*",
                    "!(a|@(b))/[[:alpha:]]*.js\nc/d.js"),
            new Target("snapshot key", Parsers::snapshotKey, "@s/a@1.0.0(patch_hash=f00)(b@2.0.0(c@file:x(y)))"),
            new Target(
                    "npmrc",
                    Npmrc::parse,
                    "a[]=\"x\\n\"\r\n; c\n//host.example/:_authToken=${T} # d\nb='y'\n[section]"),
            new Target("range", Parsers::range, "^1.2.x || >=2.0.0-a.1 <3 || 1.0 - 2\n1.2.3-b+c", "~>0.0.1\nv0.0.1"),
            new Target(
                    "json",
                    Parsers::json,
                    "{\"a\": [1.5e3, -0, true, null, \"\\u00e9\\n\"], \"b\": {}}",
                    "{a: 0x1F, 'b': [.5, +1,], /* c */ d: 'e\\\nf'} // g"),
            new Target(
                    "yaml",
                    Parsers::yaml,
                    "a:\n  - 'b''c' # d\n  - {e: [1, \"f\"], g: ~}\nh: i:j\n---\nk: l\n",
                    "a: &x {b: 1}\nc:\n  <<: *x\nd: >-\n  e\n"),
            new Target("lockfile", Parsers::lockfile, """
                    lockfileVersion: '9.0'
                    patchedDependencies: {x: f00}
                    importers:
                      packages/a:
                        dependencies:
                          x: {specifier: ^1.0.0, version: 1.0.0(patch_hash=f00)}
                          b: {specifier: 'workspace:*', version: 'link:../b'}
                    packages:
                      x@1.0.0: {resolution: {integrity: sha512-x}, os: [linux], hasBin: true}
                    snapshots:
                      x@1.0.0(patch_hash=f00): {optional: true}
                    """));

    private Parsers() {}

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length > 0) {
            TARGETS.get((input[0] & 0xFF) % TARGETS.size()).run(new String(input, 1, input.length - 1, UTF_8));
        }
    }

    /** Through the rules and the graph, which take the specifier's paths to the file system. */
    private static void specifier(String text) {
        Project project = WORKSPACE.projects().get(0);
        Mapping manifest = project.manifest().document().with("dependencies", Mapping.ofTexts(Map.of("b", text)));
        Workspace changed = WORKSPACE.with(Map.of(project, manifest));
        WorkspaceRules.check(changed, changed.projects(), event -> {});
    }

    private static void selector(String text) {
        Workspace filtered = WORKSPACE.with(WORKSPACE.settings().with(WorkspaceSettings.FILTER, List.of(text)));
        try {
            assertThat(ProjectFilter.select(filtered, event -> {})).containsAll(ProjectFilter.selectedByName(filtered));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void glob(String text) {
        String[] lines = (text + "\n").split("\n", -1);
        String path = lines[1];
        // Many braces are within the limits, but would take all of the fuzzer's time.
        if (lines[0].chars().filter(c -> c == '{').count() > 3
                || Glob.expandBraces(lines[0]).size() > 50) {
            return;
        }
        NamePattern.of(lines[0]).matches(path);
        Glob.ignoringCase(lines[0]).matches(path);
        Glob glob = Glob.of(lines[0]);
        if (glob.matches(path) && path.contains("/")) {
            assertThat(glob.couldMatchBelow(path.substring(0, path.lastIndexOf('/'))))
                    .isTrue();
        }
    }

    private static void snapshotKey(String text) {
        assertThat(SnapshotKey.parse(text)).hasToString(text);
        SnapshotKey.referredTo("a", text);
    }

    private static void range(String text) {
        String[] lines = (text + "\n").split("\n", -1);
        Range range = Range.parse(lines[0]);
        Version version = Version.parse(lines[1]);
        if (version != null) {
            assertThat(Version.parse(version.toString())).isEqualTo(version);
        }
        if (range != null && version != null && range.test(version) && !version.isPrerelease()) {
            assertThat(range.intersects(range) && range.isSubsetOf(range)).isTrue();
        }
    }

    private static void json(String text) {
        String written = Json.write(Json.parseJson5(text, "input"), "  ");
        assertThat(Json.write(Json.parse(written, "written"), "  ")).isEqualTo(written);
        assertThat(Json.write(Json.parse(text, "input"), "  ")).isEqualTo(written);
    }

    private static void yaml(String text) {
        YamlReaders.assertAgree(text);
        for (Node document : Yaml.parseAll(text, "input")) {
            Json.write(document, "");
        }
    }

    private static void lockfile(String text) {
        Lockfile lockfile = LockfileReader.parse(text, "input");
        LockfileWriter.write(lockfile, 12);
        try {
            Freshness.check(WORKSPACE, WORKSPACE.root(), lockfile, WORKSPACE.projects());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In memory once it is loaded, and with no PATH, so that no selector starts git. */
    private static Workspace workspace() {
        try {
            Path folder = Files.createTempDirectory("jspnpm-fuzz");
            Workspace workspace = new TestWorkspace(folder)
                    .variable("PATH", "")
                    .project("packages/a", "{name: '@s/a', dependencies: {b: 'workspace:*', x: '^1.0.0'}}")
                    .project("packages/b", "{name: 'b', version: '1.0.0'}")
                    .load();
            FileTrees.delete(folder);
            return workspace;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
