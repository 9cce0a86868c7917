package io.github.jspnpm.edit.internal.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.testing.InProcessMaven;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailedImportTest extends ImportFixture {
    @BeforeEach
    void writeProject() {
        files.project(
                ".",
                "{packageManager: 'npm@10.0.0', workspaces: ['packages/*'], overrides: {a: '1.0.0'}, dependencies: {leaf: '1'}}");
    }

    private void assertFailsAndChangesNothing(String... parts) throws IOException {
        Map<String, String> before = InProcessMaven.contentOf(files.root());
        assertThatThrownBy(this::runImport).isInstanceOf(JspnpmException.class).hasMessageContainingAll(parts);
        assertThat(InProcessMaven.contentOf(files.root())).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"package-lock.json", "yarn.lock", "pnpm-lock.yaml"})
    void aMergeConflictIsAnErrorWithItsLine(String name) throws IOException {
        files.file(name, "lockfileVersion: 5.4\r\n\r\n<<<<<<< HEAD\r\n=======\r\n>>>>>>> other\r\n");

        assertFailsAndChangesNothing(name + ":3", "merge conflict");
    }

    @Test
    void refusesWhatItCannotRead() throws IOException {
        files.file("yarn.lock", "leaf@1:\n  version \"1.0.0\"\nwhat is this\n");
        assertFailsAndChangesNothing("yarn.lock:3", "ERR_PNPM_BROKEN_LOCKFILE");
        files.file("package-lock.json", "{\"lockfileVersion\": 1}");
        assertFailsAndChangesNothing("package-lock.json:1", "--lockfile-version 3");
    }

    @Test
    void takesItsEditsBackWhenAPackageIsMissing() throws IOException {
        files.project("packages/web", "{dependencies: {absent: '1'}}").file("pnpm-workspace.yaml", "# mine\r\n");
        npmLock("'': {dependencies: {leaf: '1'}}, '~leaf': {version: '1.0.0'}");

        assertFailsAndChangesNothing("absent");
    }

    @Test
    void refusesOtherContentThanWasLocked() throws IOException {
        npmLock("'': {dependencies: {leaf: '1'}}, '~leaf': {version: '1.0.0', integrity: '"
                + registry.add("x@1.0.0").integrity() + "'}");

        assertFailsAndChangesNothing("leaf@1.0.0 has other content", "ERR_PNPM_TARBALL_INTEGRITY");
    }

    @Test
    void needsALockfileOrSomethingToCarryOver() throws IOException {
        files.project(".", "{packageManager: 'npm@10.0.0'}");
        assertFailsAndChangesNothing("ERR_PNPM_LOCKFILE_NOT_FOUND");

        files.project(".", "{overrides: {leaf: '1.0.0'}, dependencies: {a: '1'}}");
        assertThat(importAndInstall()).contains("a@1.9.0 > leaf 1.0.0");
        assertThat(warnings()).contains("chosen anew");
    }

    @Test
    void saysWhichOfSeveralLockfilesItTook() throws IOException {
        npmLock("'': {dependencies: {leaf: '1'}}, '~leaf': {version: '1.0.0'}");
        files.file("yarn.lock", "leaf@1:\n  version \"1.1.0\"\n").option("importFrom", "bun.lock");
        assertFailsAndChangesNothing("package-lock.json and yarn.lock");

        files.withoutOption("importFrom");
        assertThat(importAndInstall()).containsExactly(". > leaf 1.0.0");
        assertThat(warnings()).contains("importFrom=yarn.lock");
        files.option("importFrom", "yarn.lock");
        assertThat(importAndInstall()).containsExactly(". > leaf 1.1.0");
    }
}
