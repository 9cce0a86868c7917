package io.github.jspnpm.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdateTest extends EditFixture {
    /** Locks the oldest versions, and then widens the ranges. */
    @BeforeEach
    void lockOldVersions() throws IOException {
        declare("dependencies: {foo: '1.0.0', mid: '1.0.0'}, devDependencies: {'@s/x': '0.1.0'}");
        install();
        declare("dependencies: {foo: '^1.0.0', mid: '>=1 <3'}, devDependencies: {'@s/x': '~0.1.0'}");
    }

    @ParameterizedTest
    @CsvSource({
        "'', save, true, ^1.2.0, 1.2.0, ~0.1.2",
        "'', save, false, ^1.0.0, 1.2.0, ~0.1.0",
        "'', latest, true, ^2.0.0, 2.0.0, ~0.1.2",
        "'', prod, true, ^1.2.0, 1.2.0, ~0.1.0",
        "'', dev, true, ^1.0.0, 1.0.0, ~0.1.2",
        "@s/*, save, true, ^1.0.0, 1.0.0, ~0.1.2",
        "!foo, latest, true, ^1.0.0, 1.0.0, ~0.1.2",
        "foo@1.0.5, save, true, ^1.0.5, 1.0.5, ~0.1.0",
        "foo@2, save, true, 2, 2.0.0, ~0.1.0",
        "foo, tag, next, ^3.0.0-rc.1, 3.0.0-rc.1, ~0.1.0"
    })
    void movesWhatIsAskedForAndKeepsOperators(
            String packages, String option, String value, String range, String version, String other)
            throws IOException {
        files.option(option, value);
        with(packages).update();
        assertThat(declared()).containsExactly("foo@" + range, "mid@>=1 <3", "dev @s/x@" + other);
        assertThat(installed("foo")).isEqualTo(version);
        assertThat(installed("@s/x")).startsWith("0.1.");
    }

    @Test
    void updatesADependencyFurtherDown() throws IOException {
        declare("dependencies: {mid: '1.0.0'}");
        assertThatThrownBy(() -> with("foo@1.0.5").update())
                .hasMessageContaining("ERR_PNPM_UPDATE_VERSION_ON_INDIRECT_DEP");
        with("foo").update();
        assertThat(lockfile().packages()).containsOnlyKeys("mid@1.0.0", "foo@1.2.0");
    }

    @Test
    void movesCatalogEntriesAndSparesIgnoredPackages() throws IOException {
        files.settings("update: {ignoreDeps: ['@s/*']}\ncatalog:\n  foo: '~1.0.0' # kept\n");
        declare("dependencies: {foo: 'catalog:default'}, devDependencies: {'@s/x': '~0.1.0'}");
        with("").update();
        assertThat(declared()).containsExactly("foo@catalog:default", "dev @s/x@~0.1.0");
        assertThat(files.read("pnpm-workspace.yaml")).endsWith("foo: '~1.0.5' # kept\n");
    }

    @Test
    void anOverrideMovesOnlyWhenItsPackageIsNamed() throws IOException {
        files.settings("overrides:\n  foo: 1.0.5\n").option("latest", true);
        with("").update();
        assertThat(installed("foo")).isEqualTo("1.0.5");
        with("foo").update();
        assertThat(declared()).contains("foo@^1.0.0");
        assertThat(installed("foo")).isEqualTo("2.0.0");
    }

    @Test
    void latestDoesNotLeaveANewerPrerelease() throws IOException {
        declare("dependencies: {foo: '^3.0.0-rc.0', lib: 'workspace:*'}");
        files.option("latest", true);
        with("").update();
        assertThat(declared()).containsExactly("foo@^3.0.0-rc.1", "lib@workspace:*");
    }

    @Test
    void keepsLockfilesOfTheirOwnInStepWithTheCatalog() throws IOException {
        files.settings("sharedWorkspaceLockfile: false\ncatalog:\n  foo: ^1.0.0\n")
                .project("packages/b", "{dependencies: {foo: 'catalog:'}}");
        declare("dependencies: {foo: 'catalog:'}");
        install();
        files.option("latest", true);
        with("foo").update();
        assertThat(files.read("packages/b/pnpm-lock.yaml")).contains("specifier: ^2.0.0");
    }

    @Test
    void aWarningShowsNoPassword() throws IOException {
        String url = registry.serve("files/foo.tgz", registry.add("foo@9.0.0").tarball());
        files.option("save", false);
        with("foo@" + url + "?token=secret").update();
        assertThat(files.events().warnings())
                .singleElement()
                .asString()
                .contains("JSPNPM_OUTSIDE_RANGE")
                .doesNotContain("secret");
    }
}
