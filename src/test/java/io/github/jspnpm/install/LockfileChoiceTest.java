package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockfileChoiceTest extends InstallCase {
    @Test
    void ciFreezesALockfileThatExists() throws IOException {
        it.files.variable("CI", "true");
        it.project("a", "dependencies:{leaf:'1.0.0'}").install();
        String lockfile = it.files.read("pnpm-lock.yaml");

        it.project("a", "dependencies:{leaf:'2.0.0'}");
        assertThatThrownBy(it::install)
                .hasMessageContainingAll("ERR_PNPM_OUTDATED_LOCKFILE", "packages/a/package.json");
        assertThat(it.files.read("pnpm-lock.yaml")).isEqualTo(lockfile);

        it.installWith("frozenLockfile", false);
        assertThat(it.slots()).containsExactly("leaf@2.0.0");
    }

    @Test
    void lockfileOnlyLinksNothingAndAFittingLockfileAsksForNoMetadata() throws IOException {
        it.project("a", "dependencies:{branch:'1'}").installWith("lockfileOnly", true);
        assertThat(it.has("node_modules")).isFalse();
        it.registry.clearRequests();

        it.install();

        assertThat(it.registry.requestedPaths()).hasSize(2).allMatch(path -> path.endsWith(".tgz"));
    }

    @Test
    void projectsAloneAreLinkedWithoutALockfileOrARegistry() throws IOException {
        it.files.withoutOption("registry").option("offline", true);
        it.project("a", "dependencies:{b:'workspace:*'}").project("b", "").install();

        assertThat(it.tree()).containsEntry("packages/a/node_modules/b", "-> ../../b");
    }

    @Test
    void theLockfileCanBeTurnedOffButNotGivenAnotherFormat() throws IOException {
        it.files.settings("lockfile: false\n");
        it.project("a", "dependencies:{leaf:'1'}").install();
        assertThat(it.slots()).containsExactly("leaf@1.0.0");
        assertThat(it.has("pnpm-lock.yaml")).isFalse();

        it.files.settings("lockfile:\n  format: v13\n");
        assertThatThrownBy(it::install).hasMessageContainingAll("pnpm-workspace.yaml:3", "lockfile.format");
    }

    @Test
    void conflictMarkersAreRefusedWhenFrozenAndElseMerged() throws IOException {
        it.project("a", "dependencies:{leaf:'1.0.0'}").install();
        it.project("b", "dependencies:{leaf:'2.0.0'}")
                .project("a", "dependencies:{leaf:'*'}")
                .install();
        it.editLockfile(
                "        version: 1.0.0\n",
                "<<<<<<< ours\n        version: 2.0.0\n=======\n        version: 1.0.0\n>>>>>>> theirs\n");

        assertThatThrownBy(() -> it.installWith("frozenLockfile", true)).hasMessageContaining("Git conflict markers");
        it.install();

        assertThat(it.files.read("pnpm-lock.yaml")).doesNotContain("<<<", "leaf@1.0.0");
        assertThat(it.packageAt("packages/a/node_modules/leaf")).isEqualTo("leaf@2.0.0");
    }

    @Test
    void aMissingEntryIsRefusedWhenFrozenAndElseResolved() throws IOException {
        it.project("a", "dependencies:{branch:'1'}").install();
        String whole = it.files.read("pnpm-lock.yaml");
        it.editLockfile("  leaf@1.0.0: {}\n", "");

        assertThatThrownBy(() -> it.installWith("frozenLockfile", true))
                .hasMessageContaining("ERR_PNPM_LOCKFILE_MISSING_DEPENDENCY");
        it.install();

        assertThat(it.files.read("pnpm-lock.yaml")).isEqualTo(whole);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"../../../../../escape", "'@s/../../../../../../escape'", ".bin", "/escape", "a\\..\\..\\escape"
            })
    void anAliasCannotLeadOutside(String alias) throws IOException {
        it.project("a", "dependencies:{branch:'1'}").installWith("lockfileOnly", true);
        it.editLockfile("      leaf: 1.0.0", "      " + alias + ": leaf@1.0.0");

        assertThatThrownBy(() -> it.installWith("frozenLockfile", true))
                .hasMessageContaining("ERR_PNPM_INVALID_DEPENDENCY_NAME");
        assertThat(it.tree()).isEmpty();
    }

    @Test
    void aKeyCannotLeadOutside() throws IOException {
        it.project("a", "dependencies:{branch:'1'}").installWith("lockfileOnly", true);
        it.editLockfile("      leaf: 1.0.0", "      leaf: 1.0.0(../../../../x)");
        it.editLockfile("  leaf@1.0.0: {}", "  leaf@1.0.0(../../../../x): {}");
        it.installWith("frozenLockfile", true);
        assertThat(it.slots()).containsExactly("branch@1.0.0", "leaf@1.0.0_..+..+..+..+x");

        it.editLockfile("      leaf: 1.0.0(", "      leaf: ../../x@1.0.0(");
        it.editLockfile("  leaf@1.0.0", "  ../../x@1.0.0");
        assertThatThrownBy(() -> it.installWith("frozenLockfile", true))
                .hasMessageContaining("\"../../x\" is not a valid package name");
    }

    @Test
    void theStateIsNotWrittenThroughALink() throws IOException {
        it.files.file("outside/keep.txt", "x");
        Files.createSymbolicLink(
                Files.createDirectory(it.files.path("node_modules")).resolve(".jspnpm"), it.files.path("outside"));

        it.install();

        assertThat(it.names("outside")).containsExactly("keep.txt");
    }

    @Test
    void nothingIsWrittenOrDeletedThroughALinkInNodeModules() throws IOException {
        it.files.file("outside/node_modules/leaf/keep.txt", "x").file("outside/tool/keep.txt", "x");
        it.project("a", "dependencies:{leaf:'1','@s/tool':'1'}");
        for (String link : List.of(
                "node_modules/.pnpm/leaf@1.0.0",
                "node_modules/.pnpm/gone@1.0.0",
                "packages/a/node_modules/@s",
                "packages/a/node_modules/.bin",
                "node_modules/evil")) {
            FileTrees.createParent(it.files.path(link));
            Files.createSymbolicLink(it.files.path(link), it.files.path("outside"));
        }
        it.files.file(
                "node_modules/.jspnpm/state",
                "jspnpm install state 1\n"
                        + String.join(
                                "\0",
                                "package",
                                "node_modules/../outside/tool",
                                "",
                                "-1",
                                "",
                                "package",
                                "node_modules/evil/tool",
                                "",
                                "-1",
                                "",
                                "package",
                                "outside/node_modules/leaf",
                                "",
                                "-1",
                                "",
                                "inputs",
                                "",
                                "",
                                "",
                                "",
                                "end",
                                ""));

        it.install();

        assertThat(it.packageAt("packages/a/node_modules/leaf")).isEqualTo("leaf@1.0.0");
        assertThat(it.names("outside")).containsExactly("node_modules", "tool");
        assertThat(it.names("outside/tool")).containsExactly("keep.txt");
        assertThat(it.names("outside/node_modules/leaf")).containsExactly("keep.txt");
    }
}
