package io.github.jspnpm.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.api.ReportRequest;
import io.github.jspnpm.api.ReportResult;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.registry.Fault;
import io.github.jspnpm.testing.Pom;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTest extends ReportCase {
    private static final String ENDPOINT = "-/npm/v1/security/advisories/bulk";
    private static final String ID = "GHSA-2222-3333-4444";

    @BeforeEach
    void lockPackages() throws IOException {
        registry.add("leaf@1.0.0");
        registry.add("leaf@2.0.0");
        registry.add("native@1.0.0-rc.1", "'os':['aix']");
        registry.add("@s/mid@1.0.0", "'dependencies':{'leaf':'1.0.0'},'optionalDependencies':{'native':'1.0.0-rc.1'}");
        registry.add("tool@1.0.0");
        files.project("packages/app", "{name: 'app', dependencies: {lib: 'workspace:*', short: 'npm:@s/mid@1.0.0'}}")
                .project(
                        "packages/lib",
                        "{name: 'lib', dependencies: {leaf: '2.0.0'}, devDependencies: {tool: '1.0.0'}}");
        lock();
    }

    @Test
    void asksForEveryLockedVersionOnAnyPlatform() throws IOException {
        answer("{}");

        assertThat(audit().files()).containsExactly(files.path("out/audit.json"));

        assertThat(registry.requests()).singleElement().satisfies(request -> {
            assertThat(request.method() + " " + request.path()).isEqualTo("POST " + ENDPOINT);
            assertThat(request.header("Content-Type")).isEqualTo("application/json");
        });
        assertThat(asked())
                .isEqualTo(json5(
                        "{'@s/mid': ['1.0.0'], leaf: ['1.0.0', '2.0.0'], native: ['1.0.0-rc.1'], tool: ['1.0.0']}"));
        assertThat(events.infos()).contains("Audited 5 packages; no known vulnerabilities");
    }

    @ParameterizedTest
    @CsvSource({
        "prod=true, @s/mid leaf native",
        "dev=true, tool",
        "optional=false, @s/mid leaf tool",
        "filter=lib, leaf tool",
        "filter=app, @s/mid leaf native"
    })
    void optionsNarrowThePackages(String option, String names) throws IOException {
        answer("{}");
        audit(option);
        assertThat(asked().keys()).containsExactly(names.split(" "));
    }

    @Test
    void prodLeavesOutADevDependencyThatIsOnlyAnOptionalPeer() throws IOException {
        registry.add("host@1.0.0", "'peerDependencies':{'tool':'*'},'peerDependenciesMeta':{'tool':{'optional':true}}");
        files.project("packages/lib", "{name: 'lib', dependencies: {host: '1.0.0'}, devDependencies: {tool: '1.0.0'}}");
        lock();
        answer("{}");
        audit("filter=lib", "prod=true");
        assertThat(asked().keys()).containsExactly("host");
    }

    @Test
    void failsWithTheIdTheAddressAndTheWay() throws IOException {
        advise("leaf", "high", "<2.0.0", "");

        assertThatThrownBy(this::audit)
                .hasMessageContainingAll(
                        ID + " (high) in leaf@1.0.0: A flaw [JSPNPM_VULNERABLE]",
                        "See https://advisories.example/" + ID,
                        "Path: app > @s/mid@1.0.0 > leaf@1.0.0")
                .hasMessageNotContaining("leaf@2.0.0");
        assertThat(json("audit.json")).isEqualTo(json5("""
                {auditLevel: 'high', packages: 5, advisories: [{id: '%s', severity: 'high', title: 'A flaw',
                  url: 'https://advisories.example/%1$s', name: 'leaf', version: '1.0.0', vulnerableVersions: '<2.0.0',
                  ignored: false, paths: [['app', '@s/mid@1.0.0', 'leaf@1.0.0']]}]}""".formatted(ID)));
    }

    @Test
    void theWayLeadsThroughAProjectThatIsNotSelected() {
        advise("leaf", "critical", "2.x", "");
        assertThatThrownBy(() -> audit("filter=app")).hasMessageContaining("Path: app > lib > leaf@2.0.0");
    }

    @Test
    void aPrereleaseIsInARangeLikeAnyVersion() {
        advise("native", "high", "<=1.0.0", "");
        assertThatThrownBy(this::audit).hasMessageContaining("native@1.0.0-rc.1");
    }

    @Test
    void aMilderAdvisoryIsShownAndFailsOnlyAtItsLevel() throws IOException {
        advise("tool", "moderate", "*", "");
        audit();
        assertThat(events.warnings()).singleElement().asString().contains(ID, "Path: lib > tool@1.0.0 (dev)");
        assertThat(events.infos())
                .contains("Audited 5 packages; vulnerabilities: 1 moderate. The build fails at high and above.");

        assertThatThrownBy(() -> audit("auditLevel=moderate")).hasMessageContaining(ID);
        files.settings("auditLevel: critical\naudit: {level: low}\n");
        assertThatThrownBy(this::audit).hasMessageContaining(ID);
        audit("auditLevel=high");
        assertThatThrownBy(() -> audit("auditLevel=severe"))
                .hasMessageContainingAll("JSPNPM_INVALID_SETTING", "critical");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "audit: {ignore: [GHSA-2222-3333-4444]}",
                "auditConfig: {ignoreGhsas: [ghsa-2222-3333-4444]}",
                "auditConfig: {ignoreCves: [CVE-2030-1]}"
            })
    void anIgnoredAdvisoryIsCountedAndPasses(String yaml) throws IOException {
        advise("tool", "critical", "*", ", cves: ['CVE-2030-1']");
        files.settings(yaml);
        audit();
        assertThat(events.warnings()).isEmpty();
        assertThat(events.infos()).contains("Audited 5 packages; vulnerabilities: 0, and 1 ignored");
        assertThat(files.read("out/audit.json")).contains("\"ignored\": true");
    }

    @Test
    void theManifestAndTheOptionsIgnoreToo() throws IOException {
        advise("tool", "critical", "<2", "");
        audit("ignore=" + ID);
        assertThatThrownBy(() -> audit("ignore=GHSA-5555-3333-4444")).hasMessageContaining(ID);
        assertThatThrownBy(() -> audit("ignoreUnfixable=true")).hasMessageContaining(ID);
        advise("tool", "critical", ">=0.1", "");
        audit("ignoreUnfixable=true");

        files.project(".", "{packageManager: 'pnpm@9.15.9', pnpm: {auditConfig: {ignoreGhsas: ['" + ID + "']}}}");
        audit();
    }

    @Test
    void settingsWithoutEffectAreWarnedOf() {
        advise("tool", "critical", "*", "");
        files.settings("audit: {levle: low}\nauditConfig: {ignoreCves: [CVE-2030-1], ignoreIds: [x]}");
        assertThatThrownBy(this::audit).hasMessageContaining(ID);
        assertThat(String.join("\n", events.warnings()))
                .contains("audit.levle", "auditConfig.ignoreIds", "JSPNPM_IGNORE_CVES");
    }

    @Test
    void npmsOwnAuditSettingsDisturbNoOtherGoal() throws IOException {
        files.file(".npmrc", "audit=false\naudit-level=none\n").settings("audit: false\n");
        lock();
        assertThat(events.warnings()).isEmpty();
    }

    @Test
    void aPatchThatFixesAnAdvisorySilencesThatOneAlone() throws IOException {
        files.file("fix.patch", "diff --git a/a b/a\nnew file mode 100644\n--- /dev/null\n+++ b/a\n@@ -0,0 +1 @@\n+a\n")
                .settings("patchedDependencies: {leaf@1.0.0: {path: fix.patch, fixes: [" + ID + "]}}");
        lock();
        advise("leaf", "high", "*", "");
        assertThatThrownBy(this::audit).hasMessageContaining("leaf@2.0.0").hasMessageNotContaining("leaf@1.0.0");
    }

    @Test
    void aRegistryWithoutTheEndpointIsAnErrorAndLeavesNoEarlierResult() throws IOException {
        files.file("out/audit.json", "{}");
        assertThatThrownBy(this::audit).hasMessageContainingAll("ERR_PNPM_AUDIT_ENDPOINT_NOT_EXISTS", registry.url());
        assertThat(files.path("out/audit.json")).doesNotExist();

        assertThat(audit("ignoreRegistryErrors=true").files()).isEmpty();
        assertThat(events.warnings()).singleElement().asString().contains("Nothing was audited", "JSPNPM_NOT_AUDITED");
        assertThat(events.infos()).noneMatch(line -> line.contains("no known"));
    }

    @ParameterizedTest
    @ValueSource(ints = {204, 302, 400, 401, 403, 405, 410, 500, 501})
    void anyOtherStatusIsAnError(int status) {
        answer("{}");
        registry.fail(ENDPOINT, 1, Fault.status(status, "Location", registry.url() + ENDPOINT));
        assertThatThrownBy(this::audit).isInstanceOf(JspnpmException.class).hasMessageContaining("answered " + status);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "[]",
                "<html>Sign in</html>",
                "{",
                "{} {}",
                "{'error':'no'}",
                "{'errors':[]}",
                "{'ok':true}",
                "{'errors':[{'status':404}]}",
                "{'advisories':{}}",
                "{'leaf':null}",
                "{'leaf':[null]}",
                "{'leaf':[],'leaf':[]}",
                "{'leaf':[{'id':1,'severity':'medium','vulnerable_versions':'*'}]}",
                "{'leaf':[{'id':1,'severity':'low'}]}",
                "{'leaf':[{'id':1,'severity':'low','vulnerable_versions':'all of them'}]}",
                "{'leaf':[{'severity':'low','vulnerable_versions':'*'}]}"
            })
    void anOddAnswerIsAnError(String body) {
        answer(body.replace('\'', '"'));
        assertThatThrownBy(this::audit).hasMessageContaining("ERR_PNPM_AUDIT_BAD_RESPONSE");
    }

    @Test
    void theRegistrysTextCannotForgeALine() {
        answer(Json.write(json5("""
                {tool: [{id: 'own-7', severity: 'high', vulnerable_versions: '*', url: 'x\\r\\u001b[2K',
                  title: 'a\\n[INFO] BUILD SUCCESS\\u202e'}]}"""), ""));
        assertThatThrownBy(this::audit)
                .hasMessageContainingAll("own-7 (high) in tool@1.0.0: a [INFO] BUILD SUCCESS  [", "See x  [2K");
    }

    @Test
    void itSendsTheRegistrysCredentials() throws IOException {
        answer("{}");
        registry.requireAuthorization("Bearer s3cret");
        files.file("../home/.npmrc", registry.url().substring("http:".length()) + ":_authToken=s3cret\n");
        assertThat(audit().files()).isNotEmpty();
    }

    @Test
    void offlineOrWithAnOutdatedLockfileItFails() {
        answer("{}");
        assertThatThrownBy(() -> audit("offline=true")).hasMessageContaining("JSPNPM_OFFLINE");
        files.project("packages/lib", "{name: 'lib', dependencies: {leaf: '1.0.0'}}");
        assertThatThrownBy(this::audit).hasMessageContaining("ERR_PNPM_OUTDATED_LOCKFILE");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void thePomGivesTheLevelAndTheIgnoredAdvisories() throws Exception {
        advise("tool", "low", "*", "");
        String level = Pom.element("auditLevel", "low");
        files.file("pom.xml", Pom.single(Pom.plugin(Pom.configuration(level))));
        assertThatThrownBy(() -> mvn("jspnpm:audit")).hasMessageContaining(ID);

        String ignored = "<auditConfig><ignoreGhsas><id>" + ID + "</id></ignoreGhsas></auditConfig>";
        files.file("pom.xml", Pom.single(Pom.plugin(Pom.configuration(level, ignored))));
        assertThat(mvn("jspnpm:audit").log()).contains("1 ignored");
        assertThat(files.path("target/jspnpm/audit.json")).exists();
    }

    private ReportResult audit(String... options) throws IOException {
        return report(ReportRequest.Advisories::new, options);
    }

    private void advise(String name, String severity, String range, String more) {
        String advisory =
                "{id: 1, url: 'https://advisories.example/%s', title: 'A flaw', severity: '%s', vulnerable_versions: '%s'%s}"
                        .formatted(ID, severity, range, more);
        answer(Json.write(json5("{" + name + ": [" + advisory + "]}"), ""));
    }

    private void answer(String body) {
        registry.serve(ENDPOINT, body.getBytes(UTF_8));
    }

    private Mapping asked() {
        return (Mapping) Json.parse(registry.requests().get(0).body(), "the request");
    }
}
