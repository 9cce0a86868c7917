package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class LayoutTest extends InstallCase {
    private static final String HOISTED = "node_modules/.pnpm/node_modules";

    @Test
    void aProjectSeesOnlyWhatItDeclares() throws IOException {
        it.project("a", "dependencies:{branch:'1.0.0',old:'npm:leaf@2.0.0',b:'workspace:*'}")
                .project("b", "")
                .install();

        assertThat(it.names("packages/a/node_modules")).containsExactly("b", "branch", "old");
        assertThat(it.tree())
                .containsEntry("packages/a/node_modules/b", "-> ../../b")
                .containsEntry(
                        "packages/a/node_modules/old", "-> ../../../node_modules/.pnpm/leaf@2.0.0/node_modules/leaf")
                .containsEntry(
                        "node_modules/.pnpm/branch@1.0.0/node_modules/leaf", "-> ../../leaf@1.0.0/node_modules/leaf");
        assertThat(it.names("node_modules")).isEmpty();
        assertThat(it.has("packages/b/node_modules")).isFalse();
    }

    @Test
    void hoistsTheNearestVersionAndNothingThatTheRootHas() throws IOException {
        it.files.project(".", "{dependencies:{'@s/tool':'1.0.0'}}");
        it.project("a", "dependencies:{branch:'1.0.0'}")
                .project("b", "dependencies:{leaf:'2.0.0'}")
                .install();

        assertThat(it.names(HOISTED)).containsExactly("a", "b", "branch", "leaf");
        assertThat(it.packageAt(HOISTED + "/leaf")).isEqualTo("leaf@2.0.0");
    }

    @Test
    void followsChangesOfTheHoistSettings() throws IOException {
        it.project("a", "dependencies:{branch:'1.0.0'}").install();

        it.files.settings("publicHoistPattern: ['le*']\nhoistWorkspacePackages: false\n");
        it.install();
        assertThat(it.names("node_modules")).containsExactly("leaf");
        assertThat(it.names(HOISTED)).containsExactly("branch");

        it.files.settings("shamefullyHoist: true\n");
        it.install();
        assertThat(it.names("node_modules")).containsExactly("a", "branch", "leaf");

        it.files.settings("hoist: false\n");
        it.install();
        assertThat(it.names("node_modules")).isEmpty();
        assertThat(it.names(HOISTED)).isEmpty();
    }

    @Test
    void pnpm10HoistsNoProjectWithoutPackages() throws IOException {
        it.project("a", "").install();
        assertThat(it.names(HOISTED)).containsExactly("a");

        it.files.project(".", "{packageManager:'pnpm@10.1.0'}");
        it.install();
        assertThat(it.names(HOISTED)).isEmpty();
    }

    @Test
    void leavesOutOptionalPackagesThatDoNotFit() throws IOException {
        it.registry.add("for-mac@1.0.0", "'os':['darwin'],'dependencies':{'leaf':'1.0.0'}");
        it.registry.add("not-mac@1.0.0", "'os':['!darwin']");
        it.registry.add("x-win32-x64@1.0.0");
        it.registry.add("old-node@1.0.0", "'engines':{'node':'<10'}");
        it.project("a", "optionalDependencies:{'for-mac':'1','not-mac':'1','x-win32-x64':'1','old-node':'1'}")
                .install();
        assertThat(it.slots()).containsExactly("not-mac@1.0.0");

        it.files.settings("supportedArchitectures: {os: [darwin, win32]}\n");
        it.install();
        assertThat(it.slots()).containsExactly("for-mac@1.0.0", "leaf@1.0.0", "x-win32-x64@1.0.0");

        it.files
                .settings("supportedArchitectures: [current, x86_64-pc-windows-msvc]\n")
                .option("nodeVersion", "8.0.0");
        it.install();
        assertThat(it.slots()).containsExactly("not-mac@1.0.0", "old-node@1.0.0", "x-win32-x64@1.0.0");
    }

    @Test
    void anOptionalPackageThatDoesNotFitIsLinkedWhenAnotherProjectRequiresIt() throws IOException {
        it.registry.add("old-node@1.0.0", "'engines':{'node':'<10'}");
        it.project("a", "optionalDependencies:{'old-node':'1'}")
                .project("b", "dependencies:{'old-node':'1'}")
                .install();

        assertThat(it.names("packages/a/node_modules")).containsExactly("old-node");
    }

    @Test
    void aRequiredPackageThatDoesNotFitWarnsOrFailsWhenStrict() throws IOException {
        it.registry.add("for-mac@1.0.0", "'os':['darwin']");
        it.registry.add("old-node@1.0.0", "'engines':{'node':'<10'}");
        it.project("a", "dependencies:{'for-mac':'1','old-node':'1'}").install();
        assertThat(it.files.events().warnings())
                .anyMatch(text -> text.contains("for-mac@1.0.0 is made for os [darwin]"));

        it.files.settings("engineStrict: true\n");
        assertThatThrownBy(it::install)
                .hasMessageContainingAll("ERR_PNPM_UNSUPPORTED_PLATFORM", "old-node@1.0.0 needs Node <10");
    }

    @Test
    void installsTheChosenGroups() throws IOException {
        it.project(
                "a", "dependencies:{leaf:'2.0.0'},devDependencies:{branch:'1'},optionalDependencies:{'@s/tool':'1'}");

        it.installWith("prod", true);
        assertThat(it.slots()).containsExactly("@s+tool@1.0.0", "leaf@2.0.0");
        it.installWith("dev", true);
        assertThat(it.names("packages/a/node_modules")).containsExactly("branch");
        it.installWith("optional", false);
        assertThat(it.names("packages/a/node_modules")).containsExactly("branch", "leaf");
    }

    @Test
    void prodDoesNotBringADevDependencyAsAnOptionalPeer() throws IOException {
        it.registry.add(
                "host@1.0.0", "'peerDependencies':{'leaf':'*'},'peerDependenciesMeta':{'leaf':{'optional':true}}");
        it.project("a", "dependencies:{host:'1'},devDependencies:{leaf:'2'}").installWith("prod", true);
        assertThat(it.slots()).containsExactly("host@1.0.0_leaf@2.0.0");

        it.install();
        assertThat(it.packageAt("node_modules/.pnpm/host@1.0.0_leaf@2.0.0/node_modules/leaf"))
                .isEqualTo("leaf@2.0.0");
    }

    @Test
    void filteredInstallsAddUp() throws IOException {
        it.project("a", "dependencies:{leaf:'2.0.0'}")
                .project("b", "devDependencies:{branch:'1'}")
                .project("c", "dependencies:{'@s/tool':'1'}");

        it.installWith("filter", "b");
        assertThat(it.has("packages/a/node_modules")).isFalse();
        it.files.option("prod", true);
        it.installWith("filter", "a");

        assertThat(it.slots()).containsExactly("branch@1.0.0", "leaf@1.0.0", "leaf@2.0.0");
        assertThat(it.packageAt("packages/b/node_modules/branch")).isEqualTo("branch@1.0.0");
        assertThat(it.has("packages/c/node_modules")).isFalse();
    }

    @Test
    void removesWhatIsStaleAndKeepsWhatIsNotItsOwn() throws IOException {
        it.files.file("vendor/x/package.json", "{}");
        it.project("a", "dependencies:{'@s/tool':'1',branch:'1',x:'link:../../vendor/x'}")
                .install();
        it.files
                .file("packages/a/node_modules/mine/notes.txt", "keep")
                .file("packages/a/node_modules/leaf/edit.js", "work");

        it.project("a", "dependencies:{leaf:'2.0.0'}").install();

        assertThat(it.slots()).containsExactly("leaf@2.0.0");
        assertThat(it.names("packages/a/node_modules")).containsExactly("leaf", "mine");
        assertThat(it.names("packages/a/node_modules/.bin")).isEmpty();
        assertThat(it.files.read("packages/a/node_modules/.ignored/leaf/edit.js"))
                .isEqualTo("work");
        assertThat(it.has("vendor/x/package.json")).isTrue();
    }

    @Test
    void givesEachProjectItsOwnLockfileAndPackages() throws IOException {
        it.files.settings("sharedWorkspaceLockfile: false\n");
        it.project("a", "dependencies:{b:'workspace:^1.0.0',leaf:'2'}")
                .project("b", "dependencies:{branch:'1'}")
                .install();

        assertThat(it.files.read("packages/a/pnpm-lock.yaml"))
                .contains("leaf@2.0.0")
                .doesNotContain("branch");
        assertThat(it.tree()).containsEntry("packages/a/node_modules/leaf", "-> .pnpm/leaf@2.0.0/node_modules/leaf");
        assertThat(it.packageAt("packages/a/node_modules/b/node_modules/branch"))
                .isEqualTo("branch@1.0.0");
        assertThat(it.install()).isEqualTo("Already up to date");
    }

    @Test
    void underPnpm10APackageCanDependOnAnotherVersionOfItself() throws IOException {
        it.files.project(".", "{packageManager:'pnpm@10.1.0'}");
        it.registry.add("leaf@3.0.0", "'dependencies':{'leaf':'2.0.0'}");
        it.project("a", "dependencies:{leaf:'3'}").install();

        assertThat(it.packageAt("packages/a/node_modules/leaf/node_modules/leaf"))
                .isEqualTo("leaf@2.0.0");
    }

    @Test
    void usesAnotherVirtualStoreAndLeavesOtherThingsInIt() throws IOException {
        it.files.settings("virtualStoreDir: .deps\n").file(".deps/me@work/notes.txt", "keep");
        it.project("a", "dependencies:{branch:'1'}").install();
        it.project("a", "dependencies:{leaf:'2'}").install();

        assertThat(it.names(".deps")).containsExactly("leaf@2.0.0", "lock.yaml", "me@work", "node_modules");
        assertThat(it.packageAt("packages/a/node_modules/leaf")).isEqualTo("leaf@2.0.0");

        it.files.settings("virtualStoreDir: packages\n");
        assertThatThrownBy(it::install).hasMessageContaining("virtualStoreDir is a folder of the project a");
    }

    @Test
    void worksWhenNodeModulesIsALinkToAnotherPlace() throws IOException {
        Files.createSymbolicLink(
                it.files.path("node_modules"), Files.createDirectories(temporary.resolve("far/away/volume")));
        it.files.project(".", "{dependencies:{a:'workspace:*'}}");
        it.project("a", "dependencies:{branch:'1'}").install();

        assertThat(it.packageAt("node_modules/a/node_modules/branch")).isEqualTo("branch@1.0.0");
        assertThat(it.install()).isEqualTo("Already up to date");
    }

    @Test
    void worksInFoldersWithOddNames() throws IOException {
        InstallFixture odd = new InstallFixture(temporary, "caf\u00e9 [1]", it.registry);
        odd.files.project("packages/\u00fc b", "{name:'b',bin:'\u00e9.js',dependencies:{'@s/tool':'1'}}");
        odd.project("a", "dependencies:{b:'workspace:*'}").install();

        assertThat(odd.tree()).containsEntry("packages/a/node_modules/b", "-> ../../\u00fc b");
        assertThat(odd.packageAt("packages/a/node_modules/b/node_modules/@s/tool"))
                .isEqualTo("@s/tool@1.0.0");
        assertThat(odd.install()).isEqualTo("Already up to date");
    }
}
