package io.github.jspnpm.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegistriesTest {
    private TestWorkspace workspace;

    @BeforeEach
    void withoutNpm(@TempDir Path temp) {
        workspace = new TestWorkspace(temp);
        workspace.variable("PATH", workspace.path("bin").toString());
    }

    @Test
    void withNoAddressTheErrorShowsTheLineToAdd() {
        assertThatThrownBy(() -> client().registryFor("a")).hasMessageContainingAll("registry=https://", ".npmrc");
    }

    @Test
    void eachSourceOverridesTheOneBefore() throws IOException {
        installNpm("https://npm.test/");
        assertThat(client().registryFor("a")).isEqualTo("https://npm.test/");
        workspace.variable("COREPACK_NPM_REGISTRY", "https://corepack.test");
        assertThat(client().registryFor("a")).isEqualTo("https://corepack.test/");
        workspace.variable("npm_config_registry", "https://variable.test:443");
        assertThat(client().registryFor("a")).isEqualTo("https://variable.test/");
        workspace.file("../home/.npmrc", "registry=https://user.test/");
        assertThat(client().registryFor("a")).isEqualTo("https://user.test/");
        workspace.file(".npmrc", "registry=http://my_nexus:8081/repository/npm");
        assertThat(client().registryFor("a")).isEqualTo("http://my_nexus:8081/repository/npm/");
        workspace.settings("registries:\n  default: https://yaml.test/");
        assertThat(client().registryFor("a")).isEqualTo("https://yaml.test/");
        workspace.option("registry", "https://me:secret@option.test/");
        assertThat(client().registryFor("a")).isEqualTo("https://option.test/");
    }

    @Test
    void asksNpmOnlyWhenNeededAndRemembers() throws IOException {
        installNpm("https://npm.test/");
        workspace.file(".npmrc", "@s:registry=https://scope.test/");
        assertThat(client().registryFor("@s/a")).isEqualTo("https://scope.test/");
        assertThat(workspace.path("bin/calls")).doesNotExist();

        client().registryFor("a");
        assertThat(client().registryFor("@other/a")).isEqualTo("https://npm.test/");
        assertThat(Files.readAllLines(workspace.path("bin/calls"))).hasSize(1);

        Path memory = workspace.path("../caches/cache/npm-registry-v1");
        Files.setLastModifiedTime(memory, FileTime.fromMillis(0));
        installNpm("https://changed.test/");
        assertThat(client().registryFor("a")).isEqualTo("https://changed.test/");
        Files.setLastModifiedTime(memory, FileTime.fromMillis(0));
        Files.delete(workspace.path("bin/npm"));
        assertThat(client().registryFor("a")).isEqualTo("https://changed.test/");
    }

    @Test
    void readsDeclaredRegistries() throws IOException {
        workspace.settings("""
                registries:
                  https://corp.test/api/npm:
                    scopes: ['@acme']
                    prefix: work
                    serverType: artifactory
                    supportsTimeField: true
                namedRegistries:
                  work: https://loses.test/
                  old: https://old.test/
                """);
        RegistryClient client = client();
        String corp = "https://corp.test/api/npm/";

        assertThat(client.registryFor("@acme/a")).isEqualTo(corp);
        assertThat(client.namedRegistry("work")).isEqualTo(corp);
        assertThat(client.namedRegistry("old")).isEqualTo("https://old.test/");
        assertThat(client.supportsTimeField(corp, false)).isTrue();
        assertThat(client.tarballUrl(corp, "@acme/a", "1.0.0+b")).isEqualTo(corp + "@acme/a/-/@acme/a-1.0.0.tgz");
        assertThatThrownBy(() -> client.namedRegistry("gh")).hasMessageContaining("prefix: gh");
    }

    @Test
    void refusesSecretsInTheDeclaration() {
        workspace.settings("registries:\n  https://corp.test/:\n    _authToken: hush");

        assertThatThrownBy(() -> client().registryFor("a"))
                .hasMessageContainingAll("pnpm-workspace.yaml:4", "_authToken")
                .hasMessageNotContaining("hush");
    }

    @Test
    void keepsAMirrorsAddressOutOfTheLockfile() throws IOException {
        RegistryClient client = client();
        String mirror = "https://nexus.test/repository/npm/";
        String odd = mirror + "@s/a/-/@s/a-1.0.0.tgz";

        assertThat(client.lockfileTarball(mirror, "@s/a", "1.0.0", mirror + "@s/a/-/a-1.0.0.tgz"))
                .isNull();
        assertThat(client.lockfileTarball(mirror, "a", "1.0.0", "http://nexus.test:80/repository/npm/a/-/a-1.0.0.tgz"))
                .isNull();
        assertThat(client.lockfileTarball(mirror, "a", "1.0.0", "https://cdn.test/a/-/a-1.0.0.tgz"))
                .isNotNull();
        assertThat(client.lockfileTarball(mirror, "@s/a", "1.0.0", odd)).isEqualTo(odd);
        assertThat(workspace.events().warnings()).singleElement().asString().contains("serverType: artifactory");
    }

    private void installNpm(String answer) throws IOException {
        workspace.file("bin/npm", "#!/bin/sh\necho \"$*\" >> calls\necho " + answer + "\n");
        Files.setPosixFilePermissions(workspace.path("bin/npm"), PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private RegistryClient client() throws IOException {
        return new RegistryClient(workspace.load().settings(), workspace.events());
    }
}
