package io.github.jspnpm.errors;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.registry.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dependencies for which no version can be chosen, or only a doubtful one. */
class ResolveErrorsTest extends ErrorCase {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_NO_MATCHING_VERSION | No version of leaf fits ^9 | leaf | ^9
            ERR_PNPM_NO_VERSIONS | lists no version of withdrawn | withdrawn | *
            ERR_PNPM_FETCH_404 | 404 | unheard-of | *
            ERR_PNPM_SPEC_NOT_SUPPORTED_BY_ANY_RESOLVER | ftp:leaf | leaf | ftp:leaf
            ERR_PNPM_MISSING_PACKAGE_NAME | file:../../vendor has no name | leaf | file:../../vendor
            ERR_PNPM_TARBALL_READ_LOCAL_TARBALL | there is no such file | leaf | file:target/leaf.tgz
            JSPNPM_NO_REGISTRY | the JSR package | @s/leaf | jsr:^1
            """)
    void aDependencyCannotBeResolved(String code, String message, String name, String specifier) {
        registry.serve("withdrawn", "{\"name\":\"withdrawn\",\"versions\":{}}".getBytes(UTF_8));
        files.project("vendor", "{version:'1.0.0'}");
        dependOn(name, specifier);
        goal("install").failsWith(code, message);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            JSPNPM_OPTIONAL_SKIPPED | An optional dependency is left out | optionalDependencies: {'unheard-of': '*'}
            JSPNPM_DEPRECATED | old@1.0.0: Use leaf | dependencies: {old: '*'}
            ERR_PNPM_PEER_DEP_ISSUES | plugin@1.0.0 | dependencies: {plugin: '*', leaf: '1.0.0'}
            """)
    void aDependencyIsWarnedOf(String code, String message, String members) {
        registry.add("old@1.0.0", "'deprecated':'Use leaf'");
        registry.add("plugin@1.0.0", "'peerDependencies':{'leaf':'^2'}");
        project("a", members);
        goal("install").warnsOf(code, message);
    }

    @Test
    void anEmptyIntegrityLeavesTheCheckToTheShasum() {
        String archive = registry.add("blank@1.0.0").tarballUrl();
        String listing = """
        {"name": "blank", "versions": {"1.0.0": {"name": "blank", "version": "1.0.0",
          "dist": {"tarball": "%s", "integrity": "", "shasum": "%s"}}}}
        """;
        registry.serve("blank", listing.formatted(archive, "0".repeat(40)).getBytes(UTF_8));
        dependOn("blank", "^1");
        goal("install").failsWith("ERR_PNPM_TARBALL_INTEGRITY", "sha1-");
    }

    @Test
    void aPeerOutOfRangeWhenThatIsForbidden() {
        registry.add("plugin@1.0.0", "'peerDependencies':{'leaf':'^2'}");
        project("a", "dependencies:{plugin:'*',leaf:'1.0.0'}");
        goal("install strictPeerDependencies=true").failsWith("ERR_PNPM_PEER_DEP_ISSUES", "plugin@1.0.0", "^2");
    }

    @Test
    void aRegistryThatDoesNotDateItsVersions() {
        String archive = registry.add("undated@1.0.0").tarballUrl();
        String listing = """
        {"name": "undated", "versions": {"1.0.0": {"name": "undated", "version": "1.0.0", "dist": {"tarball": "%s"}}}}
        """;
        registry.serve("undated", listing.formatted(archive).getBytes(UTF_8));
        dependOn("undated", "^1");
        goal("install minimumReleaseAge=60 minimumReleaseAgeIgnoreMissingTime=false")
                .failsWith("ERR_PNPM_MISSING_TIME", "versions of undated", "minimumReleaseAge");
    }

    @Test
    void theCorrectionsToOldManifestsCannotBeFetched() {
        registry.fail("@yarnpkg/extensions", 9, Fault.status(500));
        dependOn("leaf", "1.0.0");
        goal("install").warnsOf("JSPNPM_NO_COMPATIBILITY_DB", "corrections to old manifests", "500");
    }

    @Test
    void twoPatchesForOneVersion() {
        files.file("leaf.patch", "").settings("patchedDependencies: {leaf@^1: leaf.patch, leaf@<2: leaf.patch}\n");
        dependOn("leaf", "1.0.0");
        goal("install").failsWith("ERR_PNPM_PATCH_KEY_CONFLICT", "would patch leaf@1.0.0");
    }

    @Test
    void aPackageForAnotherNode() {
        registry.add("old@1.0.0", "'engines':{'node':'<10'}");
        dependOn("old", "1.0.0");
        goal("install engineStrict=true nodeVersion=22.0.0")
                .failsWith("ERR_PNPM_UNSUPPORTED_ENGINE", "old@1.0.0 needs Node <10", "22.0.0");
    }
}
