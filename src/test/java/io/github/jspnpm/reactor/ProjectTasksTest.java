package io.github.jspnpm.reactor;

import static io.github.jspnpm.testing.Pom.configuration;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Entries of {@code tasks} for one project. */
class ProjectTasksTest extends ReactorCase {
    private static final String GENERATE = "mkdir -p target; cp src target/made";

    @BeforeEach
    void writeProjects() {
        project("ui", List.of(), "build", BUILD, "gen", GENERATE);
        project("web/js", List.of("ui"), "build", BUILD, "gen", GENERATE);
        single();
    }

    @ParameterizedTest
    @ValueSource(strings = {"web", "web/js", "./web/js/"})
    void anEntryChangesOnlyItsFieldsAndItsProject(String project) throws Exception {
        tasks("{'" + project + "#build': {cache: false}, build: {dependsOn: [^build], outputs: [dist]}}");
        assertThat(mvn("compile").warnings()).isEmpty();
        assertThat(ran()).containsExactly("ui:build", "web:build");
        assertThat(mvn("compile").log()).contains("tasks." + project + "#build.cache is false");
        assertThat(ran()).containsExactly("web:build");
    }

    @Test
    void withoutAnEntryForAllTheUsualOrderStays() throws Exception {
        tasks("{'web#build': {outputs: [dist], priority: 9}}");
        mvn("compile");
        assertThat(ran()).containsExactly("ui:build", "web:build");
        mvn("compile");
        assertThat(ran()).containsExactly("ui:build");
    }

    @ParameterizedTest
    @CsvSource({"gen, web/js", "web#gen, web/js", "ui#gen, ui"})
    void theResultOfWhatOneProjectWaitsForIsItsInput(String needed, String folder) throws Exception {
        String generate = "mkdir -p target; cp " + files.path("../outside") + " target/made";
        project(folder, folder.equals("ui") ? List.of() : List.of("ui"), "build", BUILD, "gen", generate);
        tasks("{build: {dependsOn: [^build], outputs: [dist]}, gen: {outputs: [target/made], cache: false},"
                + " 'web#build': {dependsOn: [^build, '" + needed + "'], inputs: [src]}}");
        String generator = folder.split("/")[0] + ":gen";
        files.file("../outside", "1");
        mvn("compile");
        assertThat(ran()).containsOnly("ui:build", generator, "web:build").endsWith("web:build");
        mvn("compile");
        assertThat(ran()).doesNotContain("web:build");
        files.file("../outside", "2");
        mvn("compile");
        assertThat(ran()).contains(generator).endsWith("web:build");
    }

    @Test
    void aPomGivesTheKeyAsName() throws Exception {
        single(configuration("<tasks><own><name>web#build</name><dependsOn>^build,gen</dependsOn></own></tasks>"));
        assertThat(mvn("compile").warnings()).isEmpty();
        assertThat(ran()).containsSubsequence("web:gen", "web:build");
    }

    @Test
    void aScriptMayHaveTheMarkInItsName() throws Exception {
        project("ui", List.of(), "build", BUILD, "c#gen", "true");
        tasks("{build: {dependsOn: ['c#gen']}, 'c#gen': {}}");
        assertThat(mvn("compile").warnings()).isEmpty();
        assertThat(ran()).containsSubsequence("ui:c#gen", "ui:build");
    }

    @Test
    void anEntryWithoutEffectIsWarnedOf() throws Exception {
        tasks("{'webb#build': {cache: false}, 'web#biuld': {cache: false}}");
        assertThat(mvn("compile").warnings())
                .contains("pnpm-workspace.yaml:3", "webb is no project", "web has no such script");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'ui#build': {dependsOn: ['web#gen']}} | ui does not depend on web",
                "{build: {dependsOn: ['iu#gen']}}       | iu is no project",
                "{build: {dependsOn: ['^ui#gen']}}      | unlike ^ui#gen",
                "{'web#build': {}, 'web/js#build': {}}  | are for the same task"
            })
    void mistakesAreRefused(String yaml, String message) {
        tasks(yaml);
        assertThatThrownBy(() -> mvn("compile")).hasMessageContaining(message);
    }
}
