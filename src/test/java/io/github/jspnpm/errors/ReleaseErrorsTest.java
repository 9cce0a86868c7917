package io.github.jspnpm.errors;

import io.github.jspnpm.pack.Packer;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.publish.Ledger;
import io.github.jspnpm.publish.Publisher;
import io.github.jspnpm.registry.Fault;
import io.github.jspnpm.workspace.Workspace;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What stands in the way of setting versions and of publishing. */
class ReleaseErrorsTest extends ErrorCase {
    @Test
    void aRegistryThatTakesNoUploads() {
        registry.fail("a", 9, byMethod(Fault.status(404), Fault.status(405)));
        goal("publish").failsWith("ERR_PNPM_FAILED_TO_PUBLISH", "Cannot publish a@1.0.0", "405");
    }

    @Test
    void aRegistryThatNeverListsTheVersion() {
        goal("publish publishWaitTimeout=1")
                .failsWith("ERR_PNPM_PUBLISH_AVAILABILITY_TIMEOUT", "took a@1.0.0 but does not list it");
    }

    @Test
    void credentialsThatMayOnlyUpload() {
        registry.fail("a", 9, byMethod(Fault.status(403), Fault.status(201)));
        goal("publish publishWaitTimeout=1").warnsOf("JSPNPM_CANNOT_WAIT", "may not read a");
    }

    @Test
    void aReleaseOfAnOlderLine() {
        registry.add("a@2.0.0");
        goal("publish").warnsOf("JSPNPM_LATEST_MOVES_BACK", "a@1.0.0 becomes latest in place of the higher 2.0.0");
    }

    @Test
    void aCheckoutOnAnotherBranch() throws Exception {
        commitAll(".");
        goal("publish publishBranch=release").failsWith("ERR_PNPM_GIT_NOT_CORRECT_BRANCH", "on main, not on release");
    }

    @Test
    void aBranchThatIsBehind() throws Exception {
        commitAll(".");
        git(".", "commit -q --allow-empty -m second");
        git(".", "branch upstream");
        git(".", "reset -q HEAD~");
        git(".", "branch -u upstream");
        goal("publish gitChecks=true").failsWith("ERR_PNPM_GIT_NOT_LATEST", "behind its upstream");
    }

    @Test
    void gitChecksWithoutGit() throws Exception {
        commitAll(".");
        files.option("gitChecks", true);
        emptyThePath();
        Workspace workspace = files.load();
        Packer.Request request = new Packer.Request(files.path("target"), List.of(), ReleaseVersions.NONE);
        Publisher publisher = new Publisher(workspace, request, new Ledger(), files.events());
        call(() -> publisher.publish(workspace.projects(), workspace.projects()))
                .failsWith("JSPNPM_GIT_NOT_FOUND", "gitChecks needs git");
    }

    @Test
    void versionsThatChangesetsManages() {
        files.file(".changeset/config.json", "{}");
        goal("version newVersion=2.0.0").warnsOf("JSPNPM_CHANGESETS", "the version of 1 project");
    }

    @Test
    void anOverrideThatTheNewVersionBreaks() {
        project("b", "");
        dependOn("b", "workspace:*");
        files.settings("overrides: {b: 'workspace:^1.0.0'}\n");
        goal("version newVersion=2.0.0")
                .warnsOf("JSPNPM_STALE_RANGE", "b@workspace:^1.0.0, which 2.0.0 does not satisfy");
    }

    private static Fault byMethod(Fault toReads, Fault toUploads) {
        return (exchange, body) ->
                (exchange.getRequestMethod().equals("PUT") ? toUploads : toReads).answer(exchange, body);
    }
}
