package io.github.jspnpm.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.api.Jspnpm;
import io.github.jspnpm.api.ReportRequest;
import io.github.jspnpm.api.ReportResult;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.testing.Pom;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LicensesTest extends ReportCase {
    private static final String NOTICES = "out/THIRD-PARTY-NOTICES.txt";

    @BeforeEach
    void lockPackages() throws IOException {
        registry.add("leaf@1.0.0", "'licenses':[{'type':'ISC'},{'type':'GPL-3.0'}]")
                .file("README.md", "# leaf\nUse it.\n## License\nISC, by its authors\n## More\nNo.\n");
        registry.add("native@1.0.0", "'license':'GPL-3.0','os':['aix'],'dependencies':{'tool':'1.0.0'}");
        registry.add(
                        "mid@1.0.0",
                        "'license':'Apache-2.0','dependencies':{'leaf':'1.0.0'},'optionalDependencies':{'native':'1.0.0'}")
                .file("LICENSE.md", "\uFEFFThe terms\r\nof mid\r\n\r\n")
                .file("NOTICE", "A notice\u001b")
                .file("license.js", "code")
                .file("test/LICENSE", "of a fixture");
        registry.add("tool@1.0.0");
        files.project("packages/app", "{name: 'app', dependencies: {lib: 'workspace:*', mid: '1.0.0'}}")
                .project(
                        "packages/lib",
                        "{name: 'lib', dependencies: {leaf: '1.0.0'}, devDependencies: {tool: '1.0.0'}}");
        lock();
    }

    @Test
    void quotesEachInstalledPackageOnce() throws IOException {
        assertThat(licenses().files()).containsExactly(files.path(NOTICES), files.path("out/licenses.json"));

        assertThat(files.read(NOTICES).replace("=".repeat(80), "===")).isEqualTo("""
                Third-party notices

                This software uses 3 JavaScript packages of other authors.

                ===
                leaf@1.0.0
                License: ISC OR GPL-3.0

                --- README.md ---

                ISC, by its authors

                ===
                mid@1.0.0
                License: Apache-2.0

                --- LICENSE.md ---

                The terms
                of mid

                --- NOTICE ---

                A notice

                ===
                tool@1.0.0
                License: Unknown

                The package holds no licence text.
                """);
        assertThat(events.infos()).contains("No licence text is in tool@1.0.0");
        assertThat(registry.requestedPaths()).noneMatch(path -> path.contains("native"));
    }

    @Test
    void afterAnInstallItNeedsNoNetworkAndGivesTheSameBytes() throws IOException {
        try (Jspnpm jspnpm = open()) {
            jspnpm.install(Request.all());
        }
        licenses("offline=true");
        String first = files.read(NOTICES);
        licenses("storeDir=" + files.path("../other-store"));
        assertThat(files.read(NOTICES)).isEqualTo(first).contains("The terms");
    }

    @Test
    void aPackageThatCannotBeHadFailsAndLeavesNoPartialFile() {
        assertThatThrownBy(() -> licenses("offline=true")).hasMessageContaining("ERR_PNPM_NO_OFFLINE_TARBALL");
        assertThat(files.path(NOTICES)).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "prod=true, leaf mid",
        "dev=true, tool",
        "filter=lib, leaf tool",
        "supportedArchitectures=aix-ppc64, leaf mid native tool"
    })
    void optionsChooseThePackages(String option, String names) throws IOException {
        licenses(option);
        assertThat(((Sequence) json("licenses.json")).items().stream().map(entry -> ((Mapping) entry).text("name")))
                .containsExactly(names.split(" "));
    }

    @Test
    void failsOnAllThatIsNotAllowedAndOnAMissingLicence() throws IOException {
        assertThatThrownBy(() -> licenses("allowedLicenses=MIT,ISC"))
                .hasMessageContainingAll(
                        "The licence Apache-2.0 is not allowed: mid@1.0.0 [JSPNPM_LICENSE_NOT_ALLOWED]",
                        "No licence is declared by tool@1.0.0")
                .hasMessageNotContaining("leaf");
        assertThat(json("licenses.json")).isEqualTo(json5("""
                [{name: 'leaf', version: '1.0.0', license: 'ISC OR GPL-3.0', files: ['README.md'], allowed: true},
                 {name: 'mid', version: '1.0.0', license: 'Apache-2.0', files: ['LICENSE.md', 'NOTICE'], allowed: false},
                 {name: 'tool', version: '1.0.0', license: 'Unknown', files: [], allowed: false}]"""));

        files.settings("allowedLicenses: [ISC, Apache-2.0]\n");
        licenses("allowedLicensesExclude=tool@1.0.0");
        assertThatThrownBy(() -> licenses("allowedLicensesExclude=tool@0.9.0")).hasMessageContaining("tool@1.0.0");
    }

    @Test
    void aFolderIsQuotedWithTheFileThatItNamesAndNothingFromOutside() throws IOException {
        files.project("vendor/old", "{name: 'old', version: '0.1.0', license: 'SEE LICENSE IN docs/terms.txt'}")
                .file("vendor/old/docs/terms.txt", "© its authors".getBytes(ISO_8859_1))
                .project("vendor/sly", "{name: 'sly', license: 'SEE LICENSE IN ../../private.txt'}")
                .file("private.txt", "private words")
                .project(
                        "packages/lib",
                        "{name: 'lib', dependencies: {old: 'file:../../vendor/old', sly: 'link:../../vendor/sly'}}");
        Files.createSymbolicLink(files.path("vendor/sly/LICENSE"), files.path("private.txt"));
        lock();
        licenses("filter=lib");
        assertThat(files.read(NOTICES))
                .contains("\nold@0.1.0\n", "© its authors", "\nsly\n")
                .doesNotContain("private words", "vendor");
    }

    @Test
    void anOutdatedLockfileFails() {
        files.project("packages/lib", "{name: 'lib', dependencies: {mid: '1.0.0'}}");
        assertThatThrownBy(this::licenses).hasMessageContaining("ERR_PNPM_OUTDATED_LOCKFILE");
    }

    @Test
    void aModuleShipsTheNoticesOfAProjectThatAnyOfItsExecutionsCopies() throws Exception {
        String executions = Pom.executions(
                Pom.execution("default-build", "build", "", Pom.resource("app", "dist", "static")),
                Pom.execution(
                        "notices",
                        "licenses",
                        "generate-resources",
                        Pom.element("outputFile", "target/classes/META-INF/NOTICES.txt")));
        files.file("pom.xml", Pom.parent(Pom.plugin(""), List.of("server")))
                .file("server/pom.xml", Pom.child("server", Pom.plugin(executions)))
                .file("packages/app/dist/index.html", "page");
        assertThat(mvn("package").jar("server").get("META-INF/NOTICES.txt"))
                .contains("The terms")
                .doesNotContain("tool@");
    }

    private ReportResult licenses(String... options) throws IOException {
        return report(ReportRequest.Licenses::new, options);
    }
}
