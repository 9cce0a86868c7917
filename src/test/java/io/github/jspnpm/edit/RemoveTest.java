package io.github.jspnpm.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class RemoveTest extends EditFixture {
    @Test
    void pruningKeepsTheEntriesThatAWildcardOverrideTakes() throws IOException {
        files.settings("catalogPrune: true\ncatalog:\n  foo: 1.0.5\n  idle: 1.0.0\noverrides:\n  mid>f*: 'catalog:'\n");
        declare("dependencies: {mid: '1', '@s/x': '*'}");
        with("@s/x").remove();
        assertThat(files.read("pnpm-workspace.yaml")).contains("foo: 1.0.5").doesNotContain("idle");
    }

    @Test
    void removesFromEveryFieldAndFromTheDisk() throws IOException {
        declare("dependencies: {mid: '1.0.0'}, devDependencies: {foo: '2'}, peerDependencies: {foo: '*'}");
        install();
        with("foo").remove();
        assertThat(declared()).containsExactly("mid@1.0.0");
        assertThat(lockfile().packages()).containsOnlyKeys("mid@1.0.0", "foo@1.2.0");
        assertThat(files.path("packages/a/node_modules/foo")).doesNotExist();
        assertThat(files.events().infos()).containsSequence("packages/a/package.json, devDependencies:", "  - foo 2");
    }

    @Test
    void takesPatternsAndPrunesTheCatalog() throws IOException {
        files.settings("catalogPrune: true\ncatalogs:\n  old:\n    foo: 1.0.0\ncatalog:\n  mid: 1.0.0\n");
        declare("dependencies: {foo: 'catalog:old', mid: 'catalog:'}");
        with("*,!mid").remove();
        assertThat(declared()).containsExactly("mid@catalog:");
        assertThat(files.read("pnpm-workspace.yaml")).endsWith("catalogPrune: true\ncatalog:\n  mid: 1.0.0\n");
    }

    @Test
    void namesAllThatIsMissingAndWhoHasIt() throws IOException {
        declare("dependencies: {mid: '1.0.0'}");
        files.project("packages/b", "{name: 'b', dependencies: {foo: '1'}}");
        assertThatThrownBy(() -> with("mid,foo,mdi").remove())
                .hasMessageContainingAll("It is declared by b", "Did you mean \"mid\"?");
        assertThat(files.read("packages/a/package.json")).contains("mid");
    }

    @Test
    void saysSoWhenThePackageIsInAnotherField() {
        declare("dependencies: {mid: '1.0.0'}");
        files.option("saveDev", true);
        assertThatThrownBy(() -> with("mid").remove())
                .hasMessageContaining("in devDependencies")
                .hasMessageContaining("Leave out saveProd, saveDev and saveOptional");
    }
}
