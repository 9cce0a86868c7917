package io.github.jspnpm.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A setting that would change the result and is not implemented is refused by its name. */
class RefusedSettingsTest extends SettingsCase {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "modulesDir | modules | node_modules",
                "lockfileDir | locks |",
                "gitBranchLockfile | true | false",
                "symlink | false | true",
                "enableModulesDir | false | true",
                "virtualStoreOnly | true | false",
                "nodeExperimentalPackageMap | true | false",
                "nodePackageMap | true |",
                "include | [more.yaml] |",
                "packageConfigs | {app: {hoist: false}} |"
            })
    void installRefusesAllButTheDefault(String name, String refused, String accepted) throws Exception {
        files.settings(name + ": " + refused + "\n");
        assertThatThrownBy(() -> goal("install"))
                .hasMessageContainingAll(
                        "JSPNPM_UNSUPPORTED_SETTING", name + " is not supported", "pnpm-workspace.yaml:3");
        assertThat(files.path("pnpm-lock.yaml")).doesNotExist();

        files.settings(accepted == null ? "" : name + ": " + accepted + "\n");
        goal("install");
        assertThat(files.path("pnpm-lock.yaml")).exists();
    }

    @ParameterizedTest
    @CsvSource("addMissingPeerTypes, true")
    void aResolutionIsRefusedButALockfileThatFitsIsInstalled(String name, String value) throws Exception {
        registry.add("a@1.0.0");
        app("a: '1.0.0'");

        assertThatThrownBy(() -> goal("install", name + "=" + value))
                .hasMessageContainingAll("JSPNPM_UNSUPPORTED", name);

        goal("install", "lockfileOnly=true");
        goal("install", name + "=" + value);
        assertThat(files.path("packages/app/node_modules/a/index.js")).exists();
    }
}
