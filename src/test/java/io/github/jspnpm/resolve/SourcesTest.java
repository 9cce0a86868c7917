package io.github.jspnpm.resolve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.registry.MadeUpPackage;
import io.github.jspnpm.resolve.internal.sources.GitAddress;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SourcesTest extends ResolveFixture {
    @Test
    void readsFoldersAndArchivesOnDisk() throws IOException {
        publish("lib@1.0.0");
        workspace
                .project("vendor/x", "{name: 'x', version: '2.0.0', dependencies: {lib: '1', y: 'file:../y.tgz'}}")
                .file("vendor/y.tgz", registry.add("y@3.0.0").tarball());
        dependsOn("a", "copy: 'file:../../vendor/x', link: 'link:../../vendor/x'");
        resolve();
        assertThat(locked("a", "copy")).isEqualTo("x@file:vendor/x");
        assertThat(locked("a", "link")).isEqualTo("link:../../vendor/x");
        assertThat(dependenciesOf("x@file:vendor/x")).isEqualTo(Map.of("lib", "1.0.0", "y", "file:vendor/y.tgz"));
        assertThat(lockfile.packageOf("y@file:vendor/y.tgz").version()).isEqualTo("3.0.0");
    }

    @Test
    void locksAnAddressByItsChecksumAndAsksOnce() throws IOException {
        MadeUpPackage remote = registry.add("x@2.0.0");
        String url = registry.serve("downloads/x.tgz", remote.tarball());
        publish("lib@1.0.0");
        dependsOn("a", "x: '" + url + "'");
        resolve();
        assertThat(lockfile.packageOf("x@" + url).resolution())
                .isEqualTo(new Resolution.Tarball(url, remote.integrity(), null, false));
        registry.clearRequests();
        dependsOn("a", "x: '" + url + "', lib: '1'");
        resolve();
        assertThat(registry.requestedPaths()).containsExactly("lib");
    }

    @Test
    void refusesAddressesAndPathsThatAPublishedPackageAsksFor() throws IOException {
        String url = registry.serve("downloads/y.tgz", registry.add("y@1.0.0").tarball());
        registry.add("x@1.0.0", "'dependencies':{'y':'" + url + "','own':'file:./types'}");
        registry.add("z@1.0.0", "'dependencies':{'home':'file:../..'}");
        dependsOn("a", "x: '1', z: '1'");
        assertThatThrownBy(this::resolve)
                .hasMessageContainingAll("ERR_PNPM_EXOTIC_SUBDEP", "ERR_PNPM_LOCAL_SUBDEP_NOT_ALLOWED");
        workspace.settings("blockExoticSubdeps: false");
        dependsOn("a", "x: '1'");
        resolve();
        assertThat(dependenciesOf("x@1.0.0")).isEqualTo(Map.of("y", url, "own", "link:<root>/types"));
    }

    @Test
    void resolvesGitRefsAndKeepsTheCommit() throws Exception {
        Path repository = workspace.path("../repository");
        workspace.project("../repository", "{name: 'x', version: '1.0.0'}");
        git(repository, "init", "-q");
        String first = commit(repository);
        git(repository, "tag", "-a", "-m", "release", "v1.0.0");
        workspace.project("../repository", "{name: 'x', version: '2.0.0'}");
        String second = commit(repository);
        String address = "git+file://" + repository.toUri().getPath().replaceAll("/$", "");
        dependsOn("a", "x: '" + address + "'");
        dependsOn("b", "x: '" + address + "#semver:^1'");
        resolve();
        assertThat(locked("b", "x")).isEqualTo(address + "#" + first);
        commit(repository);
        publish("lib@1.0.0");
        dependsOn("c", "lib: '1'");
        resolve();
        assertThat(locked("a", "x")).isEqualTo(address + "#" + second);
    }

    private static String commit(Path repository) throws Exception {
        git(repository, "add", ".");
        git(repository, "commit", "-q", "--allow-empty", "-m", "change");
        return git(repository, "rev-parse", "HEAD");
    }

    private static String git(Path repository, String... arguments) throws Exception {
        List<String> command =
                new ArrayList<>(List.of("git", "-c", "user.name=test", "-c", "user.email=test@example.test"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(repository.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void readsGitAddresses() {
        for (String form : List.of(
                "o/r",
                "github:o/r",
                "git+ssh://git@github.com/o/r.git",
                "git@github.com:o/r.git",
                "https://github.com/o/r")) {
            assertThat(GitAddress.parse(form + "#v1&path:lib"))
                    .as(form)
                    .isEqualTo(new GitAddress(
                            "https://github.com/o/r.git", GitAddress.Host.GITHUB, "o/r", "v1", null, "lib"));
        }
        assertThat(GitAddress.parse("git+ssh://git@git.example:22/r.git").repository())
                .isEqualTo("ssh://git@git.example:22/r.git");
        assertThat(GitAddress.parse("https://git.example/r.git").archive("abc")).isNull();
        assertThat(GitAddress.parse("https://github.com/o/r/archive/v1.tar.gz")).isNull();
    }

    @Test
    void resolvesFromNamedRegistriesAndJsr() throws IOException {
        try (LoopbackRegistry other = new LoopbackRegistry()) {
            other.add("x@1.0.0");
            other.add("@jsr/std__path@2.0.0");
            workspace
                    .settings("namedRegistries: {work: '" + other.url() + "'}")
                    .file(".npmrc", "@jsr:registry=" + other.url());
            dependsOn("a", "x: 'work:^1', '@std/path': 'jsr:^2'");
            resolve();
        }
        assertThat(locked("a", "x")).isEqualTo("work:1.0.0");
        assertThat(locked("a", "@std/path")).isEqualTo("@jsr/std__path@2.0.0");
    }

    @Test
    void picksOneSpecifierAlone() throws IOException {
        String url = registry.serve("x.tgz", registry.add("x@2.0.0").tarball());
        project("lib", "");
        Workspace loaded = workspace.load();
        Project root = loaded.project(".");
        try (Fetcher fetcher = new Fetcher(loaded.settings(), workspace.events())) {
            Resolver resolver = new Resolver(loaded, fetcher, workspace.events());
            assertThat(resolver.pick("y", "npm:x@latest", root)).isEqualTo(new Picked("x", "2.0.0", null));
            assertThat(resolver.pick("", url, root)).isEqualTo(new Picked("x", "2.0.0", null));
            assertThat(resolver.pick("lib", "workspace:*", root).project()).isEqualTo(loaded.project("packages/lib"));
        }
    }

    @Test
    void refusesWhatOnlyPnpmCanRun() {
        workspace.settings("configDependencies: {plugin: 1.0.0}");
        assertThatThrownBy(this::resolve).hasMessageContainingAll("configDependencies", "ignorePnpmfile");
    }

    @Test
    void keepsTwoPrefixesOfOneRegistryApart() throws IOException {
        publish("x@1.0.0");
        workspace.settings("namedRegistries: {work: '" + registry.url() + "', old: '" + registry.url() + "'}");
        dependsOn("a", "x: 'work:^1'");
        dependsOn("b", "x: 'old:^1'");

        resolve();

        assertThat(locked("a", "x")).isEqualTo("work:1.0.0");
        assertThat(locked("b", "x")).isEqualTo("old:1.0.0");
    }

    @Test
    void showsNoSecretOfADependencysAddress() throws IOException {
        publish("lib@1.0.0");
        byte[] picky = registry.add("x@1.0.0", "'deprecated':'old','peerDependencies':{'lib':'2'}")
                .tarball();
        dependsOn("a", "lib: '1', x: '" + registry.serve("x.tgz", picky).replace("//", "//me:hush@") + "'");
        resolve();
        assertThat(warnings()).contains("x.tgz: old", "x.tgz needs lib 2").doesNotContain("hush");

        byte[] nameless = registry.add("y@1.0.0")
                .file("package.json", "{\"version\": \"1.0.0\"}")
                .tarball();
        dependsOn("b", "y: '" + registry.serve("y.tgz", nameless) + "?token=hush', z: 'magic://me:hush@files.test/z'");
        assertThatThrownBy(this::resolve)
                .hasMessageContainingAll("y.tgz has no name", "magic://files.test/z")
                .hasMessageNotContaining("hush");
    }
}
