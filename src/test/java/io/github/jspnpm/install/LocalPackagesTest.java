package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.link.InjectedCopies;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalPackagesTest extends InstallCase {
    private static final String COPY = "packages/a/node_modules/lib";

    @Test
    void aFolderIsCopiedAsItWouldBePublishedAndFollowsItsSource() throws IOException {
        it.files.project("vendor/lib", "{name:'lib',version:'1.0.0',files:['dist'],dependencies:{leaf:'1'}}");
        it.files.file("vendor/lib/dist/a.js", "a").file("vendor/lib/src/a.ts", "a");
        it.project("a", "dependencies:{lib:'file:../../vendor/lib'}").install();
        assertThat(it.names(COPY)).containsExactly("dist", "package.json");
        assertThat(it.install()).isEqualTo("Already up to date");

        Files.move(it.files.path("vendor/lib/dist/a.js"), it.files.path("vendor/lib/dist/b.js"));
        it.install();
        assertThat(it.names(COPY + "/dist")).containsExactly("b.js");
    }

    @Test
    void anArchiveThatIsReplacedIsInstalledAgain() throws IOException {
        it.files.file("lib.tgz", it.registry.add("lib@1.0.0").tarball());
        it.project("a", "dependencies:{lib:'file:../../lib.tgz'}").install();
        it.files.file(
                "lib.tgz", it.registry.add("lib@1.10.0").file("more.js", "more").tarball());

        it.install();

        assertThat(it.packageAt(COPY)).isEqualTo("lib@1.10.0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReplacedArchiveFailsAFrozenInstallWhateverIsStoredAndLinked(boolean throughOverride) throws IOException {
        it.files.file("leaf.tgz", it.registry.add("leaf@3.0.0").tarball());
        it.files.settings(throughOverride ? "overrides: {leaf: 'file:leaf.tgz'}\n" : "");
        it.project("a", throughOverride ? "dependencies:{branch:'1'}" : "dependencies:{leaf:'file:../../leaf.tgz'}");
        it.install();
        FileTime time = Files.getLastModifiedTime(it.files.path("leaf.tgz"));
        it.files.file("leaf.tgz", it.registry.add("leaf@4.0.0").tarball());
        Files.setLastModifiedTime(it.files.path("leaf.tgz"), time);

        assertThatThrownBy(() -> it.installWith("frozenLockfile", true))
                .hasMessageContainingAll("leaf.tgz has changed", "ERR_PNPM_TARBALL_INTEGRITY");

        it.install();
        assertThat(it.packageAt("node_modules/.pnpm/leaf@file+leaf.tgz/node_modules/leaf"))
                .isEqualTo("leaf@4.0.0");
    }

    @Test
    void anInjectedProjectIsSyncedInPlace() throws IOException {
        it.files
                .settings("injectWorkspacePackages: true\ndedupeInjectedDeps: false\n")
                .file("packages/lib/old/x.js", "x");
        it.project("lib", "dependencies:{'@s/tool':'1'}")
                .project("a", "dependencies:{lib:'workspace:*'}")
                .install();
        assertThat(it.files.path(COPY).toRealPath()).startsWith(it.files.path("node_modules/.pnpm"));
        FileTrees.delete(it.files.path("packages/lib/old"));
        it.files.file("packages/lib/dist/y.js", "y");
        Workspace workspace = it.files.load();

        assertThat(InjectedCopies.sync(workspace, workspace.named("lib").get(0), it.files.events()))
                .isEqualTo(1);

        assertThat(it.names(COPY)).containsExactly("dist", "node_modules", "package.json");
        assertThat(it.files.read(COPY + "/dist/y.js")).isEqualTo("y");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nodeLinker: hoisted", "preferSymlinkedExecutables: true", "nodeLinker: isolated"})
    void aCommandThatAnInjectedProjectBuildsRunsAfterEachSync(String layout) throws Exception {
        it.files.settings(layout + "\ninjectWorkspacePackages: true\ndedupeInjectedDeps: false\n");
        it.project("lib", "bin:{mint:'out/mint'}")
                .project("a", "dependencies:{lib:'workspace:*'}")
                .install();
        Workspace workspace = it.files.load();

        for (String word : List.of("first", "second")) {
            it.files.file("packages/lib/out/mint", "#!/bin/sh\necho " + word + "\n");
            InjectedCopies.sync(workspace, workspace.named("lib").get(0), it.files.events());

            assertThat(it.shell("PATH=packages/a/node_modules/.bin:node_modules/.bin:$PATH mint"))
                    .isEqualTo(word);
        }
        assertThat(Files.isExecutable(it.files.path("packages/lib/out/mint"))).isFalse();
    }

    @Test
    void copiesThatPnpmInjectedAreSyncedToo() throws IOException {
        it.project("lib", "").files.file("packages/lib/new.js", "new");
        Workspace workspace = it.files.load();
        Project lib = workspace.named("lib").get(0);
        assertThat(InjectedCopies.sync(workspace, lib, it.files.events())).isZero();
        String copy = "node_modules/.pnpm/lib@file+packages+lib/node_modules/lib";
        it.files
                .file(copy + "/old.js", "old")
                .file("node_modules/.modules.yaml", "injectedDeps:\n  packages/lib: ['" + copy + "', 'packages']\n");

        assertThat(InjectedCopies.sync(workspace, lib, it.files.events())).isEqualTo(1);

        assertThat(it.names(copy)).containsExactly("new.js", "package.json");
    }

    @Test
    void linksThatTheLockfileLeavesOutAreStillMade() throws IOException {
        it.files.settings("excludeLinksFromLockfile: true\n").project("vendor/lib", "{name:'lib'}");
        it.project("a", "dependencies:{lib:'link:../../vendor/lib'}").install();

        assertThat(it.files.read("pnpm-lock.yaml")).doesNotContain("vendor");
        assertThat(it.tree()).containsEntry(COPY, "-> ../../../vendor/lib");
    }
}
