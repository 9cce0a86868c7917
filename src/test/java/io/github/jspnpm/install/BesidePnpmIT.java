package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real pnpm and the plugin take turns in one checkout. Without a terminal, a pnpm that has a question fails or prints it. */
class BesidePnpmIT extends InstallCase {
    private String pnpm = "";

    /** pnpm 11 does not start on a Node older than 22. */
    @ParameterizedTest
    @CsvSource({"9.15.9, ''", "10.34.9, ''", "11.22.0, node@22", "12.30.1, ''"})
    void eachTakesUpWhatTheOtherInstalled(String version, String node) throws Exception {
        Path tools = temporary.resolve("tools");
        it.shell("npm install --silent --no-audit --no-fund --prefix '" + tools + "' pnpm@" + version + " " + node);
        pnpm = "unset CI; PATH='" + tools.resolve("node_modules/.bin") + "':$PATH pnpm_config_pm_on_fail=ignore"
                + " npm_config_manage_package_manager_versions=false" + variable("update_notifier", "false")
                + variable("registry", it.registry.url())
                + variable("store_dir", temporary.resolve("store")) + variable("cache_dir", temporary.resolve("cache"))
                + " pnpm </dev/null ";
        it.files
                .variable("pnpm_config_store_dir", temporary.resolve("store").toString())
                .file(".npmrc", "registry=" + it.registry.url() + "\n@jsr:registry=" + it.registry.url() + "\n")
                .project(".", "{packageManager:'pnpm@" + version + "'}");
        String scripts = "scripts:{go:'node -p \"require(\\'branch\\')\"'},";
        it.project("a", scripts + "dependencies:{branch:'1',b:'workspace:*'},devDependencies:{'@s/tool':'1'}")
                .project("b", "");

        pnpmFinishesAProductionInstall();
        whatPnpmAddsGoesWithItsBranch();

        if (version.startsWith("9")) {
            it.files.file(".npmrc", it.files.read(".npmrc") + "node-linker=hoisted\n");
        } else {
            it.files.settings("nodeLinker: hoisted\n");
        }
        FileTrees.delete(temporary.resolve("store"));
        it.install();
        runStartsWithoutADownload();
        whatPnpmAddsGoesWithItsBranch();
    }

    private void pnpmFinishesAProductionInstall() throws Exception {
        it.installWith("prod", true);
        String ours = it.files.read("pnpm-lock.yaml");

        assertThat(pnpm("-C packages/a list")).contains("branch").doesNotContain("tool");
        assertThat(pnpm("-C packages/a why leaf")).contains("branch");
        runStartsWithoutADownload();
        pnpm("install");

        assertThat(downloads()).containsExactly("tool-1.0.0.tgz");
        assertThat(it.shell("packages/a/node_modules/.bin/tool works")).isEqualTo("tool works");
        assertThat(it.install()).endsWith("0 added, 0 removed");
        assertThat(it.files.read("pnpm-lock.yaml")).isEqualTo(ours);
    }

    private void runStartsWithoutADownload() throws Exception {
        it.registry.clearRequests();
        assertThat(pnpm("-C packages/a --config.verify-deps-before-run=error run go"))
                .contains("branch@1.0.0");
        assertThat(downloads()).isEmpty();
    }

    private void whatPnpmAddsGoesWithItsBranch() throws Exception {
        String manifest = it.files.read("packages/b/package.json");
        String lockfile = it.files.read("pnpm-lock.yaml");

        pnpm("-C packages/b add leaf@2.0.0");
        assertThat(it.tree().values()).anyMatch(content -> content.contains("'leaf@2.0.0'"));
        it.files.file("packages/b/package.json", manifest).file("pnpm-lock.yaml", lockfile);
        it.install();

        assertThat(it.tree().values()).noneMatch(content -> content.contains("leaf@2.0.0"));
    }

    private String pnpm(String words) throws Exception {
        String output = it.shell(pnpm + words);
        assertThat(output).doesNotContain("Proceed?", "Recreating");
        return output;
    }

    private List<String> downloads() {
        return it.registry.requestedPaths().stream()
                .filter(path -> path.endsWith(".tgz"))
                .map(path -> path.substring(path.lastIndexOf('/') + 1))
                .toList();
    }

    private String variable(String name, Object value) {
        return " npm_config_" + name + "='" + value + "' pnpm_config_" + name + "='" + value + "'";
    }
}
