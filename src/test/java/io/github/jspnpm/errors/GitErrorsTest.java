package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dependencies from a git repository, which here is a folder beside the workspace. */
class GitErrorsTest extends ErrorCase {
    private String address;

    @BeforeEach
    void createRepository() throws Exception {
        files.project("../tool", "{name:'tool',version:'1.0.0'}");
        commitAll("../tool");
        address = "git+" + files.path("../tool").toUri().toString().replaceFirst("/$", "");
        dependOn("tool", address);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_GIT_RESOLVE_FAILED | no branch or tag gone | `#gone`
            ERR_PNPM_GIT_RESOLVE_FAILED | no tag that fits ^2 | `#semver:^2`
            ERR_PNPM_GIT_FETCH_FAILED | tool-moved | -moved
            """)
    void theAddressLeadsToNoCommit(String code, String message, String ending) {
        dependOn("tool", address + ending);
        goal("install").failsWith(code, message);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRepositoryWithLongHashesIsNoError(boolean byHash) throws Exception {
        files.project("../tool-256", "{name:'tool',version:'2.0.0'}");
        git("../tool-256", "init -q -b main --object-format=sha256");
        commitAll("../tool-256");
        String first = git("../tool-256", "rev-parse HEAD");
        git("../tool-256", "tag v2");
        git("../tool-256", "commit -q --allow-empty -m second");
        if (byHash) {
            git("../tool-256", "tag -d v2");
        }
        dependOn("tool", address + "-256#" + (byHash ? first : "v2"));
        goal("install").succeeds();
        assertThat(first).hasSize(64);
        assertThat(files.read("pnpm-lock.yaml")).contains("commit: " + first);
        assertThat(files.read("packages/a/node_modules/tool/package.json")).contains("2.0.0");
    }

    @Test
    void whatGitSaysIsIndented() {
        dependOn("tool", address + "-moved");
        assertThat(goal("install").failure().getMessage().lines().skip(1))
                .hasSizeGreaterThan(1)
                .allMatch(line -> line.startsWith("  "));
    }

    @Test
    void theHashOfATagInPlaceOfACommit() throws Exception {
        git("../tool", "tag -a -m release v1");
        dependOn("tool", address + "#" + git("../tool", "rev-parse v1"));
        goal("install")
                .failsWith(
                        "ERR_PNPM_GIT_CHECKOUT_FAILED",
                        "git gave " + git("../tool", "rev-parse HEAD"),
                        "hash of a tag");
    }

    @Test
    void aLockfileWithABranchInPlaceOfTheCommit() throws IOException {
        goal("install lockfileOnly=true").succeeds();
        editLockfile("commit: \\w+", "commit: main");
        goal("install").failsWith("ERR_PNPM_INVALID_GIT_COMMIT", "\"main\" is no commit");
    }

    @Test
    void aRemoteRepositoryInAnOfflineBuild() {
        dependOn("tool", "git+" + registry.url() + "tool.git");
        goal("install offline=true").failsWith("JSPNPM_OFFLINE", "tool.git needs the network");
    }

    @Test
    void gitIsNotInstalled() {
        emptyThePath();
        callInstall().failsWith("ERR_PNPM_GIT_FETCHER_GIT_NOT_FOUND", "not on PATH");
    }

    /** Its own dependencies are installed with npm, which fails here. */
    @DisabledOnOs(OS.WINDOWS)
    @Test
    void aPackageThatCannotBeBuilt() throws Exception {
        files.project("../tool", "{name:'tool',version:'1.0.0',scripts:{prepare:'tsc'}}");
        git("../tool", "commit -q -a -m build");
        program("node", "echo v22.0.0");
        program("npm", "echo no compiler; exit 1");
        files.variable("PATH", files.path("../bin") + ":" + System.getenv("PATH"))
                .option("dangerouslyAllowAllBuilds", true);
        callInstall().failsWith("ERR_PNPM_PREPARE_PACKAGE", "tool from git could not be built", "no compiler");
    }
}
