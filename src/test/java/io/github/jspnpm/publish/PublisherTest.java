package io.github.jspnpm.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.ToolRun;
import io.github.jspnpm.node.MadeUpNode;
import io.github.jspnpm.pack.Packer;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.pack.Tarball;
import io.github.jspnpm.pack.Unpacked;
import io.github.jspnpm.registry.Fault;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.registry.LoopbackRegistry.Received;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublisherTest {
    private final LoopbackRegistry registry = new LoopbackRegistry("/repository/npm/", null);
    private TestWorkspace workspace;

    @BeforeEach
    void create(@TempDir Path folder) {
        workspace = new TestWorkspace(folder)
                .option("registry", registry.url())
                .option("fetchRetries", 0)
                .project("packages/a-ui", "{name:'@acme/ui',version:'1.0.0',dependencies:{'@acme/core':'workspace:^'}}")
                .project(
                        "packages/core",
                        "{name:'@acme/core',version:'1.1.0',devDependencies:{'@acme/ui':'workspace:*'}}")
                .project("packages/site", "{name:'site',version:'1.0.0',private:true}");
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void anyTrueValueOfPrivateKeepsAProjectBack() throws IOException {
        workspace
                .project("packages/x", "{name:'x',version:'1.0.0',private:'yes'}")
                .project("packages/y", "{name:'y',version:'1.0.0',publishConfig:{directory:'dist'}}")
                .project("packages/y/dist", "{name:'y',version:'1.0.0',private:1}");
        publish();
        assertThat(puts()).extracting(Received::path).containsExactly("@acme/core", "@acme/ui");
    }

    @Test
    void publishesDependenciesFirstWithCredentialsFromMaven() throws IOException {
        registry.requireAuthorization("Basic " + Base64.getEncoder().encodeToString("me:secret".getBytes(UTF_8)));
        workspace
                .option("serverId", "npm")
                .option("otp", "123456")
                .option("reportSummary", true)
                .file("packages/a-ui/README.md", "Hello")
                .maven(new MavenSettings(List.of(new MavenSettings.Server("npm", "me", "secret")), List.of()));
        publish();
        assertThat(puts()).extracting(Received::path).containsExactly("@acme/core", "@acme/ui");
        assertThat(puts().get(1).header("npm-otp")).isEqualTo("123456");
        Mapping document = document(1);
        byte[] tarball = Base64.getDecoder()
                .decode(document.mapping("_attachments")
                        .mapping("@acme/ui-1.0.0.tgz")
                        .text("data"));
        assertThat(workspace.path("target/jspnpm/acme-ui-1.0.0.tgz")).hasBinaryContent(tarball);
        Mapping manifest = document.mapping("versions").mapping("1.0.0");
        assertThat(manifest.mapping("dist").text("integrity"))
                .isEqualTo("sha512-"
                        + Base64.getEncoder()
                                .encodeToString(Digests.of("SHA-512").digest(tarball)));
        assertThat(manifest.mapping("dependencies").text("@acme/core")).isEqualTo("^1.1.0");
        assertThat(manifest.text("readme")).isEqualTo("Hello");
        assertThat(document.mapping("dist-tags").textEntries()).containsExactly(Map.entry("latest", "1.0.0"));
        assertThat(workspace.read("pnpm-publish-summary.json")).contains("@acme/core@1.1.0", "@acme/ui@1.0.0");
    }

    @Test
    void theSummaryHasPnpmsKeysInTheirOrder() throws IOException {
        workspace.option("reportSummary", true).option("filter", "@acme/core");
        publish();

        Mapping manifest = document(0).mapping("versions").mapping("1.1.0");
        Path tarball = workspace.path("target/jspnpm/acme-core-1.1.0.tgz");
        String expected = """
                {publishedPackages: [{id: '@acme/core@1.1.0', name: '@acme/core', version: '1.1.0', size: %d,
                  unpackedSize: 100, shasum: '%s', integrity: '%s', filename: 'acme-core-1.1.0.tgz',
                  files: [{path: 'package.json'}], entryCount: 1, bundled: []}]}""".formatted(
                        tarball.toFile().length(),
                        manifest.mapping("dist").text("shasum"),
                        manifest.mapping("dist").text("integrity"));
        assertThat(workspace.read("pnpm-publish-summary.json"))
                .isEqualTo(Json.write(Json.parseJson5(expected, "expected"), "  ") + "\n");
    }

    @Test
    void publishesWithATokenThatMayNotRead() throws IOException {
        registry.fail("core", 1, Fault.status(403));
        registry.fail("ui", 1, Fault.status(401));

        publish();

        assertThat(puts()).extracting(Received::path).containsExactly("@acme/core", "@acme/ui");
    }

    @Test
    void aRefusalStopsTheReleaseAndASecondRunFinishesIt() throws IOException {
        registry.fail("core", 1, Fault.status(404));
        registry.fail("core", 1, Fault.status(413));
        assertThatThrownBy(this::publish)
                .hasMessageContaining("@acme/core@1.1.0")
                .hasMessageContaining("raise the registry's limit");
        assertThat(puts()).hasSize(1);
        registry.add("@acme/core@1.1.0");
        registry.clearRequests();
        publish();
        assertThat(puts()).extracting(Received::path).containsExactly("@acme/ui");
    }

    @Test
    void aVersionThatArrivesInTheMeantimeIsNoFailure() throws IOException {
        registry.add("@acme/core@1.1.0");
        registry.fail("core", 1, Fault.status(404));
        registry.fail("core", 1, Fault.status(403));
        publish();
        assertThat(workspace.events().infos()).contains("Skipped @acme/core@1.1.0: it was published in the meantime");
    }

    @ParameterizedTest
    @CsvSource({
        "1.0.0,,, latest",
        "1.0.0-beta.2,,, beta",
        "1.0.0-RC1,,, rc",
        "1.0.0-1,,, next",
        "1.0.0-latest.1,,, next",
        "1.0.0-RC1-SNAPSHOT.1,,, snapshot",
        "1.0.0, legacy,, legacy",
        "1.0.0, legacy, other, other",
        "1.0.0-beta.2, latest,, beta",
        "1.0.0-beta.2,, latest, latest"
    })
    void choosesTheTag(String version, @Nullable String configured, @Nullable String option, String tag)
            throws IOException {
        only("version:'" + version + "'" + (configured == null ? "" : ",publishConfig:{tag:'" + configured + "'}"));
        if (option != null) {
            workspace.option("tag", option);
        }
        publish();
        assertThat(document(0).mapping("dist-tags").keys()).containsExactly(tag);
    }

    @Test
    void warnsWhenLatestWillSurprise() throws IOException {
        registry.add("@acme/core@2.0.0");
        workspace.project("packages/a-ui", "{name:'@acme/ui',version:'1.0.0-rc.1'}");
        publish();
        assertThat(String.join("\n", workspace.events().warnings()))
                .contains("in place of the higher 2.0.0", "JSPNPM_FIRST_IS_PRERELEASE");
    }

    @Test
    void publishConfigPicksRegistryNameAndAccessAndOthersGetNoCredentials() throws IOException {
        try (LoopbackRegistry other = new LoopbackRegistry()) {
            only("version:'1.0.0',publishConfig:{name:'@b/c',access:'restricted',registry:'" + registry.url()
                            + "','@b:registry':'" + other.url() + "'}")
                    .option("serverId", "npm")
                    .maven(new MavenSettings(List.of(new MavenSettings.Server("npm", "me", "secret")), List.of()));
            publish();
            assertThat(registry.requests()).isEmpty();
            assertThat(other.requests())
                    .allMatch(request -> request.header("Authorization") == null
                            && request.path().equals("@b/c"));
            assertThat(other.requests().get(1).body()).contains("\"access\":\"restricted\"");
        }
    }

    @Test
    void reportsAllMistakesBeforeAnyRequest() {
        workspace
                .project("packages/b", "{name:'b',version:'1.0'}")
                .project("packages/c", "{name:'c',version:'1.0.0',publishConfig:{tag:'1.x'}}")
                .project("packages/d", "{name:'d',version:'1.0.0',publishConfig:{access:'restricted'}}")
                .project("packages/e", "{name:'e',version:'1.0.0',publishConfig:{provenance:true}}")
                .project(
                        "packages/f",
                        "{name:'f',version:'1.0.0',publishConfig:{registry:'https://me:secret@npm.example/'}}");
        assertThatThrownBy(this::publish)
                .hasMessageNotContaining("secret")
                .isInstanceOfSatisfying(
                        JspnpmException.class,
                        e -> assertThat(e.problems())
                                .extracting(Problem::code)
                                .containsExactly(
                                        "ERR_PNPM_BAD_SEMVER",
                                        "JSPNPM_INVALID_TAG",
                                        "JSPNPM_INVALID_ACCESS",
                                        "JSPNPM_UNSUPPORTED",
                                        "JSPNPM_INVALID_REGISTRY"));
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void nothingIsUploadedWhenOneProjectCannotBePacked() {
        workspace.project(
                "packages/z", "{name:'z',version:'1.0.0',dependencies:{'@acme/ui':'workspace:*',gone:'workspace:*'}}");
        assertThatThrownBy(this::publish).hasMessageContaining("gone");
        assertThat(puts()).isEmpty();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void scriptsRunOnlyForWhatIsPublished() throws IOException {
        MadeUpNode.install(workspace, "22.1.0");
        StringBuilder scripts = new StringBuilder();
        List<String> order =
                List.of("prepublishOnly", "prepublish", "prepack", "prepare", "postpack", "publish", "postpublish");
        order.forEach(name -> scripts.append(name).append(":'echo $npm_lifecycle_event >> trace',"));
        only("version:'1.0.0',scripts:{" + scripts + "}");
        publish();
        String data =
                document(0).mapping("_attachments").mapping("one-1.0.0.tgz").text("data");
        assertThat(Unpacked.of(Base64.getDecoder().decode(data)).files().get("trace"))
                .startsWith("prepublishOnly");
        registry.add("one@1.0.0");
        publish();
        assertThat(workspace.read("packages/one/trace").lines()).isEqualTo(order);
    }

    @Test
    void warnsOfEntryPointsThatDidNotShip() throws IOException {
        only("version:'1.0.0',main:'lib',exports:{'.':{import:['./dist/a.js'],require:'./lib/index.js'},'./*':'./dist/*','./no':null}")
                .file("packages/one/lib/index.js", "")
                .file("packages/one/dist/a.js", "")
                .file(".gitignore", "dist");
        publish();
        assertThat(workspace.events().warnings())
                .singleElement()
                .asString()
                .contains("lacks ./dist/a.js (exports), ./dist/* (exports) [");
    }

    @Test
    void refusesToDropAParkedChangelog() {
        workspace.file(".changeset/changelogs/@acme!ui@1.0.0.md", "## 1.0.0");
        assertThatThrownBy(this::publish).hasMessageContaining("versioning.changelog.storage");
        assertThat(puts()).isEmpty();
    }

    @Test
    void aDryRunUploadsNothing() throws IOException {
        workspace.option("dryRun", true);
        publish();
        assertThat(puts()).isEmpty();
        assertThat(workspace.events().infos())
                .contains("Would publish @acme/ui@1.0.0 to " + registry.url() + " as latest");
    }

    @Test
    void aSnapshotReachesTarballsAndRangesButNoSource() throws IOException {
        workspace.project(
                "packages/a-ui", "{name:'@acme/ui',version:'1.0.0',dependencies:{'@acme/core':'workspace:^1.0.0'}}");
        String source = workspace.read("packages/a-ui/package.json");
        Workspace loaded = workspace.load();
        publisher(
                        loaded,
                        VersionPlan.of(
                                loaded,
                                loaded.projects(),
                                project -> "1.2-SNAPSHOT",
                                Instant.EPOCH,
                                workspace.events()),
                        new Ledger())
                .publish(loaded.projects(), List.of());
        String version = "1.2.0-SNAPSHOT.19700101000000";
        assertThat(document(1).mapping("dist-tags").textEntries()).containsExactly(Map.entry("snapshot", version));
        assertThat(document(1)
                        .mapping("versions")
                        .mapping(version)
                        .mapping("dependencies")
                        .text("@acme/core"))
                .isEqualTo("^" + version);
        assertThat(workspace.read("packages/a-ui/package.json")).isEqualTo(source);
    }

    @Test
    void modulesShareTarballsAndPublishEachProjectOnce() throws IOException {
        Workspace loaded = workspace.load();
        Ledger ledger = new Ledger();
        List<Tarball> packed =
                new Packer(loaded, request(ReleaseVersions.NONE), workspace.events()).packSelected(loaded.projects());
        ledger.packed(packed);
        workspace.file("packages/core/late.js", "");
        publisher(loaded, ReleaseVersions.NONE, ledger).publish(loaded.named("@acme/ui"), loaded.projects());
        publisher(loaded, ReleaseVersions.NONE, ledger).publish(loaded.named("@acme/core"), loaded.projects());
        assertThat(puts()).extracting(Received::path).containsExactly("@acme/core", "@acme/ui");
        String data = document(0)
                .mapping("_attachments")
                .mapping("@acme/core-1.1.0.tgz")
                .text("data");
        assertThat(Unpacked.of(Base64.getDecoder().decode(data)).files()).containsOnlyKeys("package.json");
    }

    @Test
    void waitsForTheListingBeforeDependentsFollow() {
        workspace.option("publishWaitTimeout", 1);
        assertThatThrownBy(this::publish).hasMessageContaining("does not list it");
        assertThat(puts()).hasSize(1);
    }

    @Test
    void gitChecksNameEverythingThatIsWrong() throws IOException {
        String path = System.getenv("PATH");
        Path git = requireNonNull(ToolRun.find("git", path));
        assertThat(ToolRun.of(
                                List.of(git.toString(), "init", "-b", "topic"),
                                workspace.root(),
                                Map.of(),
                                Duration.ofMinutes(1))
                        .succeeded())
                .isTrue();
        workspace.variable("PATH", path).option("publishBranch", "release");
        assertThatThrownBy(this::publish)
                .hasMessageContaining("ERR_PNPM_GIT_UNCLEAN")
                .hasMessageContaining("on topic, not on release");
        workspace.option("gitChecks", false);
        publish();
        assertThat(puts()).hasSize(2);
    }

    @Test
    void asksForAOneTimePasswordOnlyWhenTheRegistryDoes() {
        workspace.project("packages/one", "{name:'hotpot',version:'1.0.0'}").option("filter", "hotpot");
        registry.fail("hotpot", 1, Fault.status(404));
        registry.fail("hotpot", 1, Fault.status(413));
        assertThatThrownBy(this::publish).hasMessageContaining("raise the registry's limit");

        registry.fail("hotpot", 1, Fault.status(404));
        registry.fail("hotpot", 1, (exchange, body) -> {
            byte[] text = "{\"error\":\"OTP required\"}".getBytes(UTF_8);
            exchange.sendResponseHeaders(401, text.length);
            exchange.getResponseBody().write(text);
        });
        assertThatThrownBy(this::publish).hasMessageContaining("-Djspnpm.otp");
    }

    private TestWorkspace only(String fields) {
        return workspace.project("packages/one", "{name:'one'," + fields + "}").option("filter", "one");
    }

    private void publish() throws IOException {
        Workspace loaded = workspace.load();
        publisher(loaded, ReleaseVersions.NONE, new Ledger())
                .publish(ProjectFilter.select(loaded, workspace.events()), List.of());
    }

    private Publisher publisher(Workspace loaded, ReleaseVersions versions, Ledger ledger) throws IOException {
        return new Publisher(loaded, request(versions), ledger, workspace.events());
    }

    private Packer.Request request(ReleaseVersions versions) {
        return new Packer.Request(workspace.path("target"), List.of(), versions);
    }

    private List<Received> puts() {
        return registry.requests().stream()
                .filter(request -> request.method().equals("PUT"))
                .toList();
    }

    private Mapping document(int index) {
        return (Mapping) Json.parse(puts().get(index).body(), "upload");
    }
}
