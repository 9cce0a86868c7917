package io.github.jspnpm.errors;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes in the projects' manifests, which are found without the network. */
class ProjectErrorsTest extends ErrorCase {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_JSON_PARSE | package.json:1: Invalid JSON: JSON has no comments | {// note
            ERR_PNPM_JSON_PARSE | remove Git's markers | {<<<<<<< HEAD
            ERR_PNPM_JSON_PARSE | A comma or a quote | {"a": 1 "b": 2}
            ERR_PNPM_INVALID_MANIFEST | The manifest is not an object | []
            ERR_PNPM_INVALID_MANIFEST | leaf in dependencies has no specifier | {"dependencies": {"leaf": null}}
            ERR_PNPM_INVALID_PEER_DEPENDENCY_SPECIFICATION | is next, which is not a range | {"peerDependencies": {"leaf": "next"}}
            """)
    void aManifestIsRefused(String code, String message, String json) {
        files.file("packages/a/package.json", json);
        goal("validate").failsWith(code, message);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_NO_MATCHING_VERSION_INSIDE_WORKSPACE | Available versions: 1.0.0 | workspace:^2
            ERR_PNPM_SPEC_NOT_SUPPORTED_BY_ANY_RESOLVER | Did you mean "workspace:" | workspce:*
            ERR_PNPM_LINKED_PKG_DIR_NOT_FOUND | packages/gone does not exist | file:../gone
            ERR_PNPM_CATALOG_ENTRY_INVALID_RECURSIVE_DEFINITION | refers to a catalog itself | catalog:
            """)
    void aSpecifierIsRefused(String code, String message, String specifier) {
        files.settings("catalog: {b: 'catalog:other'}\n");
        project("b", "");
        dependOn("b", specifier);
        goal("validate").failsWith(code, message);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            JSPNPM_DUPLICATE_PROJECT_NAME | b is both packages/b and packages/c | {name: 'b'}
            JSPNPM_PRIVATE_DEPENDENCY | c is public but has the private project b | {name: 'c', version: '1.0.0', dependencies: {b: 'workspace:*'}}
            JSPNPM_PROJECT_FROM_REGISTRY | not from the project packages/a | {name: 'c', dependencies: {a: '^1.0.0'}}
            """)
    void aProjectIsWarnedOf(String code, String message, String manifest) {
        project("b", "private:true");
        files.project("packages/c", manifest);
        goal("validate").warnsOf(code, message);
    }

    @Test
    void projectsThatNeedEachOther() {
        dependOn("b", "workspace:*");
        project("b", "dependencies:{a:'workspace:*'}");
        goal("validate").warnsOf("JSPNPM_WORKSPACE_CYCLE", "a > b > a");
    }

    @Test
    void aManifestInAnotherEncoding() {
        files.file("packages/a/package.json", "{\n\"description\": \"caf\u00e9\"}".getBytes(ISO_8859_1));
        goal("validate").failsWith("JSPNPM_ENCODING", "package.json:2", "not valid UTF-8");
    }
}
