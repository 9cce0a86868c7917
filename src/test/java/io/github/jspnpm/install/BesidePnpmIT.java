package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real pnpm and the plugin take turns in one checkout, with no terminal. */
class BesidePnpmIT extends InstallCase {
    @ParameterizedTest
    @ValueSource(strings = {"10.34.9", "12.30.1"})
    void eitherMayComeFirstAndNeitherRewritesTheLockfile(String version) throws Exception {
        Path tools = temporary.resolve("tools");
        it.shell("npm install --silent --no-audit --no-fund --prefix '" + tools + "' pnpm@" + version);
        String pnpm = "CI= pnpm_config_pm_on_fail=ignore npm_config_manage_package_manager_versions=false"
                + " npm_config_registry=" + it.registry.url() + " pnpm_config_registry=" + it.registry.url()
                + " '" + tools.resolve("node_modules/.bin/pnpm") + "' </dev/null ";
        it.files.settings("updateNotifier: false\nstoreDir: ../store\ncacheDir: ../cache\n");
        it.files.project(".", version.startsWith("10") ? "{packageManager:'pnpm@" + version + "'}" : "{}");
        String scripts = "scripts:{go:'tool $(node -p \"require(\\'branch\\')\")'},";
        it.project("a", scripts + "dependencies:{branch:'1','@s/tool':'1',b:'workspace:*'}")
                .project("b", "");

        it.install();
        String ours = it.files.read("pnpm-lock.yaml");
        assertThat(it.shell(pnpm + "--filter a run go")).contains("tool branch@1.0.0");
        it.shell(pnpm + "install --frozen-lockfile");
        assertThat(it.install()).doesNotContainPattern("[1-9] added");
        assertThat(it.files.read("pnpm-lock.yaml")).isEqualTo(ours);

        it.shell(pnpm + "--filter b add leaf@2.0.0");
        String theirs = it.files.read("pnpm-lock.yaml");
        assertThat(it.install()).endsWith("4 packages: 0 added, 0 removed");
        assertThat(it.files.read("pnpm-lock.yaml")).isEqualTo(theirs);
        assertThat(it.packageAt("packages/b/node_modules/leaf")).isEqualTo("leaf@2.0.0");
        assertThat(it.shell(pnpm + "--filter a run go")).contains("tool branch@1.0.0");
    }
}
