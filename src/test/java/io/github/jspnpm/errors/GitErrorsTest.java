package io.github.jspnpm.errors;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @Test
    void theHashOfATagInPlaceOfACommit() throws Exception {
        git("../tool", "tag -a -m release v1");
        dependOn("tool", address + "#" + git("../tool", "rev-parse v1"));
        goal("install").failsWith("ERR_PNPM_GIT_CHECKOUT_FAILED", "git gave " + git("../tool", "rev-parse HEAD"));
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
