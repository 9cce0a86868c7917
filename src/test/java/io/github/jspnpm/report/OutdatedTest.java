package io.github.jspnpm.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.api.ReportRequest;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.registry.Fault;
import io.github.jspnpm.testing.Pom;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutdatedTest extends ReportCase {
    @BeforeEach
    void lockAndThenPublish() throws IOException {
        List.of("minor", "major", "shared", "fresh", "@s/real").forEach(name -> registry.add(name + "@1.0.0"));
        files.settings("catalog: {shared: ^1.0.0}\n")
                .project("packages/app", """
                        {name: 'app', dependencies: {minor: '^1.0.0', shared: 'catalog:', fresh: '^1.0.0', lib: 'workspace:*',
                          short: 'npm:@s/real@~1.0.0'}}""")
                .project(
                        "packages/lib",
                        "{name: 'lib', dependencies: {shared: 'catalog:'}, devDependencies: {major: '^1.0.0'}}");
        lock();
        List.of("minor@1.10.0", "major@2.0.0", "shared@1.1.0", "shared@2.0.0", "@s/real@1.0.1", "@s/real@1.1.0")
                .forEach(registry::add);
    }

    @Test
    void showsCurrentWantedAndLatestAndChangesNothing() throws IOException {
        String lockfile = files.read("pnpm-lock.yaml");
        outdated();
        assertThat(events.infos())
                .containsExactly(
                        "Package          Current  Wanted  Latest  Declared in",
                        "major (dev)      1.0.0    1.0.0   2.0.0   lib",
                        "minor            1.0.0    1.10.0  1.10.0  app",
                        "shared           1.0.0    1.1.0   2.0.0   catalog:default, for app, lib",
                        "short (@s/real)  1.0.0    1.0.1   1.1.0   app",
                        "Checked 5 packages: 4 outdated",
                        "Wrote out/outdated.json");
        assertThat(files.read("pnpm-lock.yaml")).isEqualTo(lockfile);

        outdated("packages=shared");
        assertThat(json("outdated.json")).isEqualTo(json5("""
                {outdated: [{name: 'shared', specifier: '^1.0.0', catalog: 'default', current: '1.0.0', wanted: '1.1.0',
                  latest: '2.0.0', dependents: [{name: 'app', path: 'packages/app', field: 'dependencies'},
                    {name: 'lib', path: 'packages/lib', field: 'dependencies'}]}], unchecked: []}"""));
    }

    @ParameterizedTest
    @CsvSource({
        "prod=true, minor shared short",
        "dev=true, major",
        "filter=lib, major shared",
        "compatible=true, minor shared short",
        "packages=m*, major minor",
        "packages=!m*, shared short",
        "update={ignoreDeps: [sh*]}, major minor",
        "updateConfig={ignoreDependencies: [sh*]}, major minor"
    })
    void optionsNarrowTheList(String option, String names) throws IOException {
        outdated(option);
        assertThat(rows().stream().map(row -> row.text("name"))).containsExactly(names.split(" "));
    }

    @Test
    void aVersionThatIsTooYoungIsNotOffered() throws IOException {
        registry.add("minor@1.11.0").published(Instant.now());
        outdated("packages=minor");
        assertThat(rows().get(0).textEntries())
                .containsEntry("wanted", "1.10.0")
                .containsEntry("latest", "1.10.0");
        outdated("packages=minor", "minimumReleaseAgeExclude=minor");
        assertThat(rows().get(0).text("latest")).isEqualTo("1.11.0");
    }

    @Test
    void anOverrideDecidesWhatIsWanted() throws IOException {
        files.settings("catalog: {shared: ^1.0.0}\noverrides: {minor: 1.0.0}\n");
        lock();
        outdated("packages=minor");
        assertThat(rows().get(0).textEntries()).containsEntry("wanted", "1.0.0").containsEntry("latest", "1.10.0");
    }

    @Test
    void aVersionAheadOfLatestIsNotOutdated() throws IOException {
        registry.add("fresh@0.9.0");
        outdated("packages=fresh");
        assertThat(events.infos()).contains("Checked 1 package: none outdated");
    }

    @Test
    void aDeprecationIsShownAsText() throws IOException {
        registry.add("fresh@1.0.0", "\"deprecated\":\"Gone\\n\\u001b[2J\"");
        outdated("packages=fresh");
        assertThat(events.infos()).contains("fresh@1.0.0 is deprecated: Gone  [2J");
    }

    @Test
    void withoutALockfileTheCurrentVersionIsMissing() throws IOException {
        Files.delete(files.path("pnpm-lock.yaml"));
        outdated("packages=minor");
        assertThat(events.infos()).contains("minor    missing  1.10.0  1.10.0  app");
    }

    @Test
    void whatTheRegistryDoesNotTellIsNeverCalledCurrent() throws IOException {
        registry.fail("major", 1, Fault.status(404));
        registry.serve("fresh", "{}".getBytes(UTF_8));
        outdated();
        assertThat(events.warnings()).hasSize(2).allMatch(warning -> warning.contains("JSPNPM_NOT_CHECKED"));
        assertThat(events.infos()).contains("Checked 3 of 5 packages: 3 outdated");
        assertThat(((Mapping) json("outdated.json")).texts("unchecked")).containsExactly("fresh", "major");
    }

    @Test
    void offlineItSaysThatTheVersionsAreFromTheCache() throws IOException {
        outdated("offline=true");
        assertThat(events.infos())
                .contains("Checked 5 packages offline, against the versions that were cached: none outdated");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void theGoalDoesNotFailTheBuild() throws Exception {
        files.file("pom.xml", Pom.single(Pom.plugin("")));
        assertThat(mvn("jspnpm:outdated").log()).contains("4 outdated");
        assertThat(files.path("target/jspnpm/outdated.json")).exists();
    }

    private void outdated(String... options) throws IOException {
        report(ReportRequest.NewerVersions::new, options);
    }

    private List<Mapping> rows() throws IOException {
        Sequence rows = (Sequence) ((Mapping) json("outdated.json")).get("outdated");
        return rows.items().stream().map(Mapping.class::cast).toList();
    }
}
