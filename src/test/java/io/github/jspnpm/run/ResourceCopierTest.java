package io.github.jspnpm.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResourceCopierTest {
    private static final String SERVED = "target/classes/META-INF/resources/";

    private TestWorkspace files;

    @BeforeEach
    void builtApp(@TempDir Path temporary) {
        files = new TestWorkspace(temporary)
                .project("packages/app", "{name: '@x/app'}")
                .option("resources", "@x/app");
        files.file("packages/app/dist/index.html", "page").file("packages/app/dist/assets/old.js", "old");
    }

    @Test
    void removesItsOwnStaleCopiesAndTouchesNothingElse() throws IOException {
        files.file(SERVED + "robots.txt", "from Maven");
        copy(null);
        FileTime old = FileTime.fromMillis(1000);
        Files.setLastModifiedTime(files.path(SERVED + "index.html"), old);
        FileTrees.delete(files.path("packages/app/dist/assets"));
        files.file("packages/app/dist/new.js", "new");
        copy(null);
        assertThat(files.path(SERVED + "assets")).doesNotExist();
        assertThat(files.path(SERVED + "new.js")).hasContent("new");
        assertThat(Files.getLastModifiedTime(files.path(SERVED + "index.html"))).isEqualTo(old);

        files.withoutOption("resources");
        copy(null);
        assertThat(FileTrees.list(files.path(SERVED))).containsExactly(files.path(SERVED + "robots.txt"));
    }

    @Test
    void aWarGetsThemAtItsRootUnlessATargetIsGiven() throws IOException {
        copy(files.path("target/shop"));
        assertThat(files.path("target/shop/index.html")).hasContent("page");
        files.option("resources", Yaml.parse("{directory: packages/app/dist, targetPath: /static}", ""));
        copy(files.path("target/shop"));
        assertThat(files.path("target/shop/index.html")).doesNotExist();
        assertThat(files.path("target/classes/static/index.html")).hasContent("page");
    }

    @Test
    void namesEveryMistakeInTheEntries() {
        files.option(
                "resources",
                Yaml.parse(
                        "[{project: '@x/ap'}, {project: packages/app, targetPath: ../up}, {directroy: x}, {project: '@x/app', directory: .}]",
                        ""));
        assertThatThrownBy(() -> copy(null))
                .hasMessageContainingAll("4 problems", "@x/app", "leaves the archive", "directroy", "takes in all of");
    }

    @Test
    void refusesAMissingFolderAndTwoFilesForOnePath() {
        files.project("packages/admin", "{name: 'admin'}").file("packages/admin/dist/index.html", "other");
        files.option("resources", Yaml.parse("['@x/app', admin, {project: admin, directory: build}]", ""));
        assertThatThrownBy(() -> copy(null))
                .hasMessageContainingAll("packages/admin/build does not exist", "would have the same path");
    }

    private void copy(@Nullable Path webRoot) throws IOException {
        Workspace workspace = files.load();
        new ResourceCopier(workspace, files.path("target/classes"), webRoot, files.path("target/copies.lst"))
                .copy(Resource.read(workspace, workspace.settings().entry(TaskSettings.RESOURCES)), files.events());
    }
}
