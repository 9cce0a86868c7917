package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What pnpm refuses fails under a pin of that pnpm, and is a warning without a pin. */
class PinnedRefusalsTest extends ErrorCase {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "optionalDependencies:{gone:'1'}",
                "optionalDependencies:{needy:'1'}",
                "dependencies:{local:'file:../../local'}"
            })
    void anOwnOptionalDependencyThatCannotBeResolved(String members) {
        registry.add("needy@1.0.0", "'dependencies':{'gone':'1'}");
        files.project("local", "{name:'local',version:'1.0.0',optionalDependencies:{needy:'1'}}");
        project("a", members);
        pin("12.30.1");
        goal("install").failsWith("ERR_PNPM_FETCH_404", "gone");
        files.project(".", "{name:'root',private:true}");
        goal("install").warnsOf("JSPNPM_OPTIONAL_SKIPPED", "gone");
    }

    @Test
    void aPackagesOptionalDependencyIsStillLeftOut() {
        registry.add("hopeful@1.0.0", "'optionalDependencies':{'gone':'1'}");
        dependOn("hopeful", "1");
        pin("12.30.1");
        goal("install").warnsOf("JSPNPM_OPTIONAL_SKIPPED", "gone");
    }

    @Test
    void anOptionalDependencyThatAFrozenLockfileLacks() {
        dependOn("leaf", "1");
        goal("install").succeeds();
        project("a", "dependencies:{leaf:'1'},optionalDependencies:{gone:'1'}");
        goal("install frozenLockfile=true").warnsOf("JSPNPM_OPTIONAL_SKIPPED", "lacks gone");
        pin("12.30.1");
        goal("install frozenLockfile=true").failsWith("ERR_PNPM_OUTDATED_LOCKFILE", "gone@1");
    }

    @Test
    void aCatalogWithoutAValue() {
        files.settings("catalogs:\n  old:\n  blank: {}\n");
        goal("validate").warnsOf("ERR_PNPM_INVALID_WORKSPACE_CONFIGURATION", "yaml:4: The catalog old");
        pin("10.34.9");
        goal("validate").failsWith("ERR_PNPM_INVALID_WORKSPACE_CONFIGURATION", "The catalog old");
        files.settings("catalogs:\n  blank: {}\n");
        goal("validate").succeeds();
    }

    @ParameterizedTest
    @CsvSource({"11.22.0, true", "12.30.1, false"})
    void strictPeersDecideWhetherTheLockfileIsSaved(String pnpm, boolean saved) {
        registry.add("plugin@1.0.0", "'peerDependencies':{'leaf':'^2'}");
        project("a", "dependencies:{plugin:'*',leaf:'1.0.0'}");
        pin(pnpm);
        goal("install strictPeerDependencies=true").failsWith("ERR_PNPM_PEER_DEP_ISSUES", "plugin@1.0.0");
        assertThat(Files.exists(files.path("pnpm-lock.yaml"))).isEqualTo(saved);
    }
}
