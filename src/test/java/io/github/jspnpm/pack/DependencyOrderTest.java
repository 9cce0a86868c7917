package io.github.jspnpm.pack;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DependencyOrderTest {
    @Test
    void aLongChainWithACycleComesOutDependenciesFirst(@TempDir Path folder) throws IOException {
        int count = 3000;
        TestWorkspace files = new TestWorkspace(folder);
        for (int i = 0; i < count; i++) {
            String field = i == count - 1 ? "devDependencies" : "dependencies";
            files.project(
                    "packages/p" + i, "{name:'p" + i + "'," + field + ":{p" + (i + 1) % count + ":'workspace:*'}}");
        }
        Workspace workspace = files.load();
        List<Project> ends = List.of(
                workspace.named("p0").get(0), workspace.named("p" + (count - 1)).get(0));
        assertThat(DependencyOrder.waves(workspace.graph(), ends, false))
                .containsExactly(List.of(ends.get(1)), List.of(ends.get(0)));
        assertThat(DependencyOrder.waves(workspace.graph(), workspace.projects(), true))
                .hasSize(count);
    }
}
