package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What pnpm has installed on another branch goes with our next install, although our own inputs are as they were. */
class AfterPnpmTest extends InstallCase {
    private static final String MODULES = "node_modules/.modules.yaml";

    @Test
    void itsLinksAreRemovedAndTheUsersOwnStay() throws IOException {
        it.project("a", "dependencies:{leaf:'1'}").install();
        Map<String, String> before = it.tree();
        it.files
                .project("node_modules/.pnpm/extra@1.0.0/node_modules/extra", "{name:'extra',version:'1.0.0'}")
                .project("../side", "{}");
        link("packages/a/node_modules/extra", "../../../node_modules/.pnpm/extra@1.0.0/node_modules/extra");
        link("packages/a/node_modules/side", "../../../../side");
        link("packages/a/node_modules/mine", "../../../../side");
        link("node_modules/gone", "../packages/gone");
        it.files.file("node_modules/.pnpm/lock.yaml", """
                lockfileVersion: '9.0'
                importers:
                  packages/a:
                    dependencies:
                      side: {specifier: 'link:../../../side', version: 'link:../../../side'}
                """);
        recordByPnpm("hoistedDependencies: {packages/gone: {gone: public}}\n");

        it.install();

        before.put("packages/a/node_modules/mine", "-> ../../../../side");
        assertThat(it.tree()).isEqualTo(before);
        assertThat(it.has("../side/package.json")).isTrue();
        assertThat(it.install()).isEqualTo("Already up to date");
    }

    @Test
    void itsHoistedPackagesAreRemovedAndNothingElseThatItNames() throws IOException {
        it.files.settings("nodeLinker: hoisted\n");
        it.project("a", "dependencies:{leaf:'1'}").install();
        it.files
                .project("node_modules/@s/extra", "{name:'@s/extra',version:'1.0.0'}")
                .project("packages/a/node_modules/leaf", "{name:'leaf',version:'2.0.0'}")
                .project("node_modules/mine", "{name:'mine',version:'0.0.1'}");
        recordByPnpm("""
                hoistedLocations:
                  '@s/extra@1.0.0': [node_modules/@s/extra]
                  leaf@1.0.0: [node_modules/leaf]
                  leaf@2.0.0: [packages/a/node_modules/leaf]
                  mine@1.0.0: [node_modules/mine]
                  a@1.0.0: [packages/a, node_modules/../packages/a]
                """);

        it.install();

        assertThat(it.names("node_modules")).containsExactly("a", "leaf", "mine");
        assertThat(it.names("packages/a/node_modules")).isEmpty();
        assertThat(it.has("packages/a/package.json")).isTrue();
    }

    @Test
    void recordsThatCannotBeReadAreReplaced() throws IOException {
        it.files.file(MODULES, "{\"cut").file("node_modules/.pnpm/lock.yaml", "[");

        it.project("a", "dependencies:{leaf:'1'}").install();

        assertThat(it.files.read("node_modules/.pnpm/lock.yaml")).contains("leaf@1.0.0");
    }

    private void link(String path, String target) throws IOException {
        Files.createSymbolicLink(it.files.path(path), Path.of(target));
    }

    /** Our own install is dated back, since pnpm would not be done within the same tick of the clock. */
    private void recordByPnpm(String fields) throws IOException {
        Files.setLastModifiedTime(it.files.path("node_modules/.jspnpm/state"), FileTime.fromMillis(5000));
        it.files.file(MODULES, "prunedAt: today\n" + fields);
    }
}
