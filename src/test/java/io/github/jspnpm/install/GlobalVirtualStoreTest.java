package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.link.Cleaner;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A setting that only moves where pnpm keeps packages does not stop an install. */
class GlobalVirtualStoreTest extends InstallCase {
    @ParameterizedTest
    @CsvSource({"enableGlobalVirtualStore, true", "virtualStoreType, global"})
    void installsAsUsualAndSaysSoOnce(String name, String value) throws IOException {
        it.files.settings(name + ": " + value + "\nsharedWorkspaceLockfile: false\n");
        it.project("a", "dependencies:{leaf:'1'}").project("b", "dependencies:{leaf:'2'}");

        it.install();
        it.install();

        assertThat(it.packageAt("packages/b/node_modules/.pnpm/leaf@2.0.0/node_modules/leaf"))
                .isEqualTo("leaf@2.0.0");
        assertThat(it.files.events().infos())
                .filteredOn(line -> line.contains(name))
                .hasSize(1);
        assertThat(it.files.events().warnings()).isEmpty();
    }

    @Test
    void theTypeWinsOverTheFlag() throws IOException {
        it.files.settings("enableGlobalVirtualStore: true\nvirtualStoreType: project\n");

        it.install();

        assertThat(it.files.events().infos()).noneMatch(line -> line.contains("global"));
    }

    @Test
    void theFolderThatOtherWorkspacesShareIsLeftAlone() throws IOException {
        String theirs = "../links/other@1.0.0/node_modules/other/index.js";
        it.files
                .settings("enableGlobalVirtualStore: true\nvirtualStoreDir: ../links\n")
                .file(theirs, "theirs");
        it.project("a", "dependencies:{leaf:'1'}").install();
        assertThat(it.slots()).containsExactly("leaf@1.0.0");

        Workspace workspace = it.files.load();
        Cleaner.clean(workspace, workspace.projects(), it.files.events());

        assertThat(it.names("../links")).containsExactly("other@1.0.0");
        assertThat(it.files.read(theirs)).isEqualTo("theirs");
    }
}
