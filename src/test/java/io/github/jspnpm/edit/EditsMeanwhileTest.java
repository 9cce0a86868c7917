package io.github.jspnpm.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.registry.Fault;
import io.github.jspnpm.testing.InProcessMaven;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The user changes a file while a goal waits for the registry, and the goal then fails. */
class EditsMeanwhileTest extends EditFixture {
    private static final String MANIFEST = "packages/a/package.json";

    @BeforeEach
    void haveAPackageThatFails() {
        registry.add("needy@1.0.0", "'dependencies':{'absent':'1'}");
        files.option("fetchRetries", 0);
    }

    @Test
    void addTakesBackOnlyItsOwnEntry() throws IOException {
        String before = files.read(MANIFEST);
        whenAskedFor("absent", () -> replace(MANIFEST, "\"a\"", "\"mine\""));
        assertThatThrownBy(() -> with("needy").add()).hasMessageContaining("ERR_PNPM_FETCH_404");
        assertThat(files.read(MANIFEST)).isEqualTo(before.replace("\"a\"", "\"mine\""));
    }

    @Test
    void aRangeThatTheUserRewroteStays() throws IOException {
        whenAskedFor("absent", () -> declare("dependencies: {needy: '~7'}"));
        assertThatThrownBy(() -> with("needy").add()).hasMessageContaining("ERR_PNPM_FETCH_404");
        assertThat(files.read(MANIFEST)).contains("\"needy\": \"~7\"");
    }

    @Test
    void removePutsItsEntriesBackBesideTheEdit() throws IOException {
        declare("dependencies: {foo: '1', needy: '1'}, dependenciesMeta: {foo: {injected: true}}");
        Mapping before = files.load().project("packages/a").manifest().document();
        whenAskedFor("absent", () -> replace(MANIFEST, "\"a\"", "\"mine\""));
        assertThatThrownBy(() -> with("foo").remove()).hasMessageContaining("ERR_PNPM_FETCH_404");
        assertThat(files.load().project("packages/a").manifest().document()).isEqualTo(before.with("name", "mine"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theWorkspaceFileKeepsItsEdit(boolean alsoEditedByTheGoal) throws IOException {
        String before = files.read("pnpm-workspace.yaml");
        files.option("saveCatalog", alsoEditedByTheGoal);
        whenAskedFor("absent", () -> replace("pnpm-workspace.yaml", "packages:", "# mine\npackages:"));
        assertThatThrownBy(() -> with("needy").add()).hasMessageContaining("ERR_PNPM_FETCH_404");
        assertThat(files.read("pnpm-workspace.yaml")).isEqualTo("# mine\n" + before);
    }

    @Test
    void aLockfileThatPnpmWroteMeanwhileStays() throws IOException {
        whenAskedFor("absent", () -> files.file("pnpm-lock.yaml", "theirs"));
        assertThatThrownBy(() -> with("needy").add()).hasMessageContaining("ERR_PNPM_FETCH_404");
        assertThat(files.read("pnpm-lock.yaml")).isEqualTo("theirs");
    }

    @Test
    void aLockfileThatChangedAfterTheGoalWroteItStays() throws IOException {
        // With a catalog, the lockfile is written before anything is downloaded.
        files.option("saveCatalog", true);
        whenAskedFor("foo-2.0.0.tgz", () -> replace("pnpm-lock.yaml", "importers:", "# theirs\nimporters:"));
        assertThatThrownBy(() -> with("foo").add()).hasMessageContaining("ERR_PNPM_FETCH_404");
        assertThat(files.read("pnpm-lock.yaml")).contains("# theirs");
    }

    @Test
    void aHalfWrittenManifestIsLeftWithAWarning() throws IOException {
        whenAskedFor("absent", () -> files.file(MANIFEST, "{\"name\": "));
        assertThatThrownBy(() -> with("needy").add()).hasMessageContaining("ERR_PNPM_FETCH_404");
        assertThat(files.read(MANIFEST)).isEqualTo("{\"name\": ");
        assertThat(files.events().warnings()).singleElement().asString().contains(MANIFEST, "JSPNPM_NOT_RESTORED");
    }

    @Test
    void anEditIsNotWrittenOver() throws IOException {
        String manifest = files.read(MANIFEST);
        files.option("saveCatalog", true);
        registry.fail("foo", 1, (exchange, body) -> {
            files.settings("# mine");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        });
        assertThatThrownBy(() -> with("foo").add()).hasMessageContaining("JSPNPM_EDITED_MEANWHILE");
        assertThat(files.read("pnpm-workspace.yaml")).contains("# mine").doesNotContain("foo");
        assertThat(files.read(MANIFEST)).isEqualTo(manifest);
    }

    private void whenAskedFor(String path, InProcessMaven.Step edit) {
        registry.fail(path, 1, (exchange, body) -> {
            assertThatCode(edit::run).doesNotThrowAnyException();
            Fault.status(404).answer(exchange, body);
        });
    }

    private void replace(String file, String old, String replacement) throws IOException {
        files.file(file, files.read(file).replace(old, replacement));
    }
}
