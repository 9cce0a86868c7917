package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pnpmfiles that cannot be loaded, and hooks that go wrong. */
class PnpmfileErrorsTest extends ErrorCase {
    @BeforeEach
    void depend() {
        dependOn("leaf", "1.0.0");
    }

    /** The members stand on line 2. */
    private void hooks(String members) {
        files.file(".pnpmfile.cjs", "exports.hooks = {\n" + members + "\n}\n");
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_PNPMFILE_FAIL | :2: The readPackage hook failed for leaf@1.0.0: Error: no | readPackage (p) { if (p.name == 'leaf') throw new Error('no'); return p }
            ERR_PNPM_PNPMFILE_FAIL | readPackage hook failed for root: a text | readPackage: () => Promise.reject('a text')
            ERR_PNPM_PNPMFILE_FAIL | a promise that never settles | readPackage: () => new Promise(() => {})
            ERR_PNPM_PNPMFILE_FAIL | afterAllResolved hook failed: Node exited with code 0 | afterAllResolved () { process.exit(0) }
            ERR_PNPM_PNPMFILE_FAIL | Node exited with code 1 | readPackage: () => new Promise(() => setTimeout(() => { throw 1 }))
            ERR_PNPM_PNPMFILE_FAIL | circular | readPackage (p) { p.self = p; return p }
            ERR_PNPM_PNPMFILE_FAIL | :2: The pnpmfile cannot be loaded: SyntaxError | readPackage: )
            ERR_PNPM_PNPMFILE_FAIL | :2: hooks.readPackage is of the type string | readPackage: 'yes'
            ERR_PNPM_BAD_READ_PACKAGE_HOOK_RESULT | :2: The readPackage hook for root returned no object | readPackage () {}
            ERR_PNPM_BAD_READ_PACKAGE_HOOK_RESULT | made dependencies something other | readPackage: p => ({ ...p, dependencies: [] })
            ERR_PNPM_BAD_READ_PACKAGE_HOOK_RESULT | set leaf in dependencies to null | readPackage (p) { p.dependencies.leaf = undefined; return p }
            ERR_PNPM_BAD_AFTER_ALL_RESOLVED_RETURN | returned no object | afterAllResolved () {}
            ERR_PNPM_BAD_AFTER_ALL_RESOLVED_RETURN | a package that it does not have | afterAllResolved: l => ({ ...l, snapshots: {} })
            ERR_PNPM_BAD_AFTER_ALL_RESOLVED_RETURN | A project is missing | afterAllResolved: l => ({ ...l, importers: {} })
            ERR_PNPM_BAD_AFTER_ALL_RESOLVED_RETURN | without a lockfileVersion | afterAllResolved: () => ({})
            ERR_PNPM_CONFIG_IS_UNDEFINED | :2: The updateConfig hook returned no object | updateConfig () {}
            ERR_PNPM_INVALID_SETTING | :2: autoInstallPeers must be true or false | updateConfig: c => ({ ...c, autoInstallPeers: 'often' })
            JSPNPM_UNSUPPORTED_SETTING | nodeLinker: pnp | updateConfig: c => ({ ...c, nodeLinker: 'pnp' })
            JSPNPM_UNSUPPORTED_SETTING | cannot change filter | updateConfig: c => ({ ...c, filter: ['a'] })
            JSPNPM_UNSUPPORTED_SETTING | cannot change extraBinPaths | updateConfig: c => ({ ...c, extraBinPaths: ['bin'] })
            JSPNPM_UNSUPPORTED | :2: The lockfile needs an update, which only pnpm can make with the hook preResolution | preResolution () {}
            JSPNPM_UNSUPPORTED | the hook importPackage | importPackage () {}
            JSPNPM_UNSUPPORTED | the hook fetchers | fetchers: { git () {} }
            JSPNPM_UNSUPPORTED | The updateConfig hook has not run | ['update' + 'Config']: c => c
            """)
    void aFaultyHookFailsTheInstallAndWritesNothing(String code, String message, String members) {
        hooks(members);
        goal("install").failsWith(code, ".pnpmfile.cjs", message);
        assertThat(files.path("pnpm-lock.yaml")).doesNotExist();
        assertThat(files.path("packages/a/node_modules")).doesNotExist();
    }

    @Test
    void aHookThatHangs() {
        hooks("readPackage () { for (;;); }");
        goal("install pnpmfileTimeout=300").failsWith("ERR_PNPM_PNPMFILE_FAIL", "within 300 ms", "pnpmfileTimeout");
    }

    @Test
    void aFailedAddLeavesTheManifestAndTheLockfile() throws IOException {
        hooks("readPackage (p) { if (p.version == '2.0.0') throw new Error('too new'); return p }");
        goal("install").succeeds();
        String before = files.read("packages/a/package.json") + files.read("pnpm-lock.yaml");
        goal("add filter=a packages=leaf@2").failsWith("ERR_PNPM_PNPMFILE_FAIL", "leaf@2.0.0", "too new");
        assertThat(files.read("packages/a/package.json") + files.read("pnpm-lock.yaml"))
                .isEqualTo(before);
    }

    @Test
    void customResolversAreRefusedOnlyWhenResolving() {
        goal("install lockfileOnly=true").succeeds();
        files.file(".pnpmfile.cjs", "exports.resolvers = [{}]");
        goal("install").succeeds();
        dependOn("leaf", "2.0.0");
        goal("install").failsWith("JSPNPM_UNSUPPORTED", "the hook resolvers");
    }

    @Test
    void filterLogIsIgnoredAndAMisspeltHookIsNot() {
        hooks("filterLog () { throw new Error() }, readPackages: p => p");
        Outcome outcome = goal("install");
        outcome.warnsOf("JSPNPM_UNKNOWN_SETTING", "readPackages is not a known hook");
        assertThat(outcome.warnings()).doesNotContain("filterLog");
    }

    @Test
    void aMisspeltSettingFromAHook() {
        hooks("updateConfig: c => ({ ...c, autoInstalPeers: false, verifyDepsBeforeRun: 'install' })");
        Outcome outcome = goal("install");
        outcome.warnsOf("JSPNPM_UNKNOWN_SETTING", "autoInstalPeers", "autoInstallPeers");
        assertThat(outcome.warnings()).doesNotContain("verifyDepsBeforeRun");
    }

    @Test
    void aNamedFileThatIsMissing() {
        goal("install pnpmfile=hooks.cjs").failsWith("ERR_PNPM_PNPMFILE_NOT_FOUND", "pnpmfile names", "hooks.cjs");
        goal("install globalPnpmfile=mine.cjs").failsWith("ERR_PNPM_PNPMFILE_NOT_FOUND", "globalPnpmfile names");
        goal("install pnpmfile=hooks.cjs ignorePnpmfile=true").succeeds();
        pin("9.15.9");
        goal("install pnpmfile=hooks.cjs").succeeds();
    }

    @Test
    void aLinkThatNoLockfileWouldRecord() {
        files.settings("excludeLinksFromLockfile: true");
        hooks("readPackage (p) { if (p.name == 'root') p.dependencies.a = 'link:packages/a'; return p }");
        goal("install").failsWith("JSPNPM_UNSUPPORTED", "link: dependency of root", "excludeLinksFromLockfile");
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_PNPMFILE_FAIL | :2: The beforePacking hook failed for a: Error: no | beforePacking () { throw new Error('no') }
            ERR_PNPM_PNPMFILE_FAIL | returned no object | beforePacking: () => 'a'
            ERR_PNPM_INVALID_PACKAGE_NAME | ../b | beforePacking: p => ({ ...p, name: '../b' })
            ERR_PNPM_PACKAGE_VERSION_NOT_FOUND | no version | beforePacking (p) { delete p.version }
            """)
    void aFaultyHookPacksNothing(String code, String message, String members) {
        hooks(members);
        goal("pack").failsWith(code, message);
        assertThat(files.path("target/jspnpm")).doesNotExist();
    }
}
