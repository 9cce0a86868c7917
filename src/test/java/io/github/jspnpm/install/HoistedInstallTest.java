package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HoistedInstallTest extends InstallCase {
    @BeforeEach
    void hoist() {
        it.files.settings("nodeLinker: hoisted\n");
        it.project("a", "dependencies: {branch: '1', '@s/tool': '1', b: 'workspace:*'}")
                .project("b", "dependencies: {leaf: '2'}");
    }

    @Test
    void packagesAreRealFoldersAndTheirCommandsRun() throws Exception {
        it.files.project(".", "{dependencies: {leaf: '2'}}");
        it.install();
        assertThat(it.names("node_modules")).containsExactly("@s", "a", "b", "branch", "leaf");
        assertThat(Files.isSymbolicLink(it.files.path("node_modules/branch"))).isFalse();
        assertThat(it.packageAt("node_modules/branch/node_modules/leaf")).isEqualTo("leaf@1.0.0");
        assertThat(it.names("packages/a/node_modules")).containsExactly("b");
        assertThat(it.shell("node_modules/.bin/tool now")).isEqualTo("tool now");
        assertThat(it.install()).isEqualTo("Already up to date");
    }

    @Test
    void aChangeOfLinkerOrOfWinnerLeavesWhatAFreshInstallDoes() throws IOException {
        it.files.project(".", "{dependencies: {leaf: '1'}}");
        it.installWith("nodeLinker", "isolated");
        it.install();
        assertThat(it.packageAt("packages/b/node_modules/leaf")).isEqualTo("leaf@2.0.0");
        it.files.project(".", "{dependencies: {leaf: '2'}}");
        it.install();
        Map<String, String> changed = it.tree();

        for (String folder : List.of(".", "packages/a", "packages/b")) {
            FileTrees.delete(it.files.path(folder + "/node_modules"));
        }
        it.install();
        assertThat(changed).isEqualTo(it.tree());
    }
}
