package io.github.jspnpm.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.ToolRun;
import io.github.jspnpm.registry.LoopbackProxy;
import io.github.jspnpm.registry.TestArchive;
import io.github.jspnpm.store.StoredFile;
import io.github.jspnpm.store.StoredPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GitPackagesTest extends Fetching {
    private static final String MANIFEST = "{\"name\":\"g\",\"version\":\"1.0.0\",\"files\":[\"dist\"]%s}";

    @Test
    void takesTheLockedCommitAndOnlyTheFilesThatWouldBePublished() throws IOException {
        workspace
                .file("repo/sub/package.json", MANIFEST.formatted(""))
                .file("repo/sub/dist/a.js", "old")
                .file("repo/sub/test.js", "");
        Files.createSymbolicLink(workspace.path("repo/sub/dist/in.js"), Path.of("a.js"));
        Files.createSymbolicLink(workspace.path("repo/sub/dist/out.js"), workspace.path("pnpm-workspace.yaml"));
        String commit = commit();
        workspace.file("repo/sub/dist/a.js", "new");
        String head = commit();

        StoredPackage stored = fetch(new PackageSource.Git("g", repository(), commit, "/sub"));

        assertThat(stored.files())
                .extracting(StoredFile::path)
                .containsExactly("dist/a.js", "dist/in.js", "package.json");
        assertThat(stored.read("dist/a.js")).asString(UTF_8).isEqualTo("old");
        assertThat(new Git(workspace.load().settings()).listRefs(repository())).containsEntry("HEAD", head);
        assertThat(fetch(new PackageSource.Git("g", repository(), head.substring(0, 8), "sub"))
                        .read("dist/a.js"))
                .asString(UTF_8)
                .isEqualTo("new");
        FileTrees.delete(workspace.path("repo"));
        assertThat(fetch(new PackageSource.Git("g", repository(), commit, "/sub"))
                        .has("dist/a.js"))
                .isTrue();
    }

    @Test
    void refusesWhatALockfileMustNotSay() throws IOException {
        workspace.file("repo/package.json", MANIFEST.formatted(""));
        Files.createSymbolicLink(workspace.path("repo/out"), workspace.root());
        String commit = commit();

        assertThatThrownBy(() -> fetch(new PackageSource.Git("g", repository(), "--help", null)))
                .hasMessageContaining("no commit");
        assertThatThrownBy(() -> fetch(new PackageSource.Git("g", "--upload-pack=true", commit, null)))
                .hasMessageContaining("no git repository");
        assertThatThrownBy(() -> fetch(new PackageSource.Git("g", repository(), "0".repeat(40), null)))
                .hasMessageContaining("Cannot get the commit");
        for (String folder : List.of("../..", "out")) {
            assertThatThrownBy(() -> fetch(new PackageSource.Git("g", repository(), commit, folder)))
                    .hasMessageContaining("ERR_PNPM_INVALID_PATH");
        }
    }

    @Test
    void buildsAHostedArchiveOnceAndDoesNotMistakeTheUnbuiltOneForIt() throws IOException {
        byte[] archive = new TestArchive()
                .file("g-abc/package.json", MANIFEST.formatted(",\"scripts\":{\"prepare\":\"build\"}"))
                .file("g-abc/source.ts", "")
                .tgz();
        String url = registry.serve("g/tar.gz/abc", archive);
        PackageSource source = new PackageSource.GitTarball("g", url, TestArchive.integrity(archive), null);
        List<String> prepared = new ArrayList<>();
        Preparer preparer = (checkout, folder, name, id) -> {
            prepared.add(name + "@" + id);
            AtomicFiles.write(folder.resolve("dist/a.js"), "built");
        };

        assertThat(fetch(source).files()).extracting(StoredFile::path).containsExactly("package.json");
        workspace.option("offline", true);
        for (int i = 0; i < 2; i++) {
            try (Fetcher fetcher = new Fetcher(workspace.load().settings(), workspace.events(), preparer)) {
                assertThat(fetcher.fetch(source).files())
                        .extracting(StoredFile::path)
                        .containsExactly("dist/a.js", "package.json");
            }
        }
        assertThat(prepared).containsExactly("g@" + url);
        Preparer denying = new Preparer() {
            @Override
            public void prepare(Path checkout, Path folder, String name, String id) {
                throw new AssertionError("built");
            }

            @Override
            public boolean skips(String name, String id) {
                return name.equals("g");
            }
        };
        try (Fetcher fetcher = new Fetcher(workspace.load().settings(), workspace.events(), denying)) {
            assertThat(fetcher.fetch(source).has("dist/a.js")).isFalse();
        }
    }

    @Test
    void givesGitTheProxyOfSettingsXml() throws IOException {
        registry.serve("g.git/info/refs", ("1".repeat(40) + "\trefs/tags/v1\n").getBytes(UTF_8));
        try (LoopbackProxy proxy = new LoopbackProxy(registry, "gate:p@ss: w")) {
            workspace.maven(new MavenSettings(
                    List.of(),
                    List.of(new MavenSettings.Proxy("http", "127.0.0.1", proxy.port(), "gate", "p@ss: w", ""))));

            assertThat(new Git(workspace.load().settings()).listRefs(registry.url() + "g.git"))
                    .containsKey("refs/tags/v1");
            assertThat(proxy.heads()).isNotEmpty();
        }
    }

    private String repository() {
        return "file://" + workspace.path("repo");
    }

    private String commit() throws IOException {
        String script =
                "git init -q && git add -A && git -c user.name=t -c user.email=t@example.test commit -qm c && git rev-parse HEAD";
        ToolRun run = ToolRun.of(
                List.of("sh", "-c", script),
                workspace.path("repo"),
                Map.of("PATH", System.getenv("PATH")),
                Duration.ofMinutes(1));
        assertThat(run.succeeded()).as(run.errors()).isTrue();
        return run.output().strip();
    }
}
