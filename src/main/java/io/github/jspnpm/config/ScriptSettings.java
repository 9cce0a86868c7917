package io.github.jspnpm.config;

import io.github.jspnpm.config.internal.syntax.EnvironmentPlaceholders;
import io.github.jspnpm.config.internal.syntax.SettingKeys;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Which Node runs scripts, how, and whose scripts may run. */
public final class ScriptSettings {
    public static final Setting<Boolean> IGNORE_SCRIPTS =
            Setting.flag("ignoreScripts", false, "Runs no install or pack lifecycle script.");
    public static final Setting<Optional<String>> NODE_VERSION = Setting.optionalText(
            "nodeVersion",
            "The version or range of Node. By default from devEngines.runtime, .nvmrc, .node-version or engines.node.");
    public static final Setting<Optional<String>> USE_NODE_VERSION =
            Setting.optionalText("useNodeVersion", "The Node that runs scripts, as pnpm 9 and 10 name it.");
    public static final Setting<Optional<String>> NODE_DOWNLOAD_ROOT = Setting.optionalText(
                    "nodeDownloadRoot", "A mirror of Node's own download folder, to use in place of the registry.")
            .own();
    public static final Setting<Mapping> NODE_DOWNLOAD_MIRRORS =
            Setting.mapping("nodeDownloadMirrors", "Its entry for release stands in for nodeDownloadRoot.");
    public static final Setting<Optional<String>> NODE_OPTIONS =
            Setting.optionalText("nodeOptions", "What scripts get as NODE_OPTIONS.");
    public static final Setting<Mapping> ENVIRONMENT_VARIABLES = Setting.mapping(
                    "environmentVariables", "Further variables for every script, by name.")
            .optionOnly();
    public static final Setting<Optional<String>> SCRIPT_SHELL = Setting.optionalText(
            "scriptShell", "The shell that runs scripts. By default /bin/sh, or cmd.exe on Windows.");
    public static final Setting<Boolean> SHELL_EMULATOR =
            Setting.flag("shellEmulator", false, "Runs scripts in a built-in shell that is the same on every system.");
    public static final Setting<Boolean> ENABLE_PRE_POST_SCRIPTS =
            Setting.flag("enablePrePostScripts", true, "Runs preNAME before a script and postNAME after it.");
    public static final Setting<Integer> CHILD_CONCURRENCY =
            Setting.number("childConcurrency", 5, "How many packages run their install scripts at once.");
    public static final Setting<Mapping> ALLOW_BUILDS =
            Setting.mapping("allowBuilds", "Whether a dependency may run its install scripts: true or false by name.");
    public static final Setting<Mapping> PERMISSIONS =
            Setting.mapping("permissions", "By dependency; its build entry works as in allowBuilds, and wins.");
    public static final Setting<Boolean> DANGEROUSLY_ALLOW_ALL_BUILDS =
            Setting.flag("dangerouslyAllowAllBuilds", false, "Lets every dependency run its install scripts.");
    public static final Setting<Boolean> STRICT_DEP_BUILDS = Setting.flag(
                    "strictDepBuilds",
                    true,
                    "Fails when a dependency's install scripts are neither allowed nor denied.")
            .before(11, false);
    public static final Setting<List<String>> ONLY_BUILT_DEPENDENCIES = Setting.texts(
            "onlyBuiltDependencies", List.of(), "The dependencies that may run install scripts, in pnpm 9 and 10.");
    public static final Setting<Optional<Path>> ONLY_BUILT_DEPENDENCIES_FILE =
            Setting.path("onlyBuiltDependenciesFile", "A JSON list that adds to onlyBuiltDependencies.");
    public static final Setting<List<String>> IGNORED_BUILT_DEPENDENCIES = Setting.texts(
            "ignoredBuiltDependencies",
            List.of(),
            "Dependencies whose install scripts are skipped in silence, in pnpm 10.");
    public static final Setting<List<String>> NEVER_BUILT_DEPENDENCIES = Setting.texts(
            "neverBuiltDependencies",
            List.of(),
            "All but these dependencies may run install scripts, in pnpm 9 and 10.");
    public static final Setting<Boolean> IGNORE_DEP_SCRIPTS =
            Setting.flag("ignoreDepScripts", false, "Runs the install scripts of projects, but of no dependency.");

    private ScriptSettings() {}

    /**
     * The variables that lead a script's npm and pnpm to the build's registry.
     *
     * @param weakest the last kind of source that counts, since the tools read the others themselves
     */
    public static Map<String, String> registryVariables(Settings settings, Origin weakest) {
        for (Entry entry : settings.registryEntries()) {
            if (entry.key().equals("registry") && entry.origin().compareTo(weakest) <= 0) {
                return Map.of("npm_config_registry", entry.text(), "pnpm_config_registry", entry.text());
            }
        }
        return Map.of();
    }

    /**
     * The plain entries of the {@code .npmrc} files, which pnpm 9 and 10 hand to scripts as {@code npm_config_}
     * variables. Install scripts find their download mirrors that way. Credentials are left out.
     */
    public static Map<String, String> npmVariables(Settings settings) throws IOException {
        Map<String, String> variables = new TreeMap<>();
        for (Path folder : List.of(settings.host().home(), settings.root())) {
            String text = TextFiles.readIniIfPresent(folder.resolve(".npmrc"), ".npmrc");
            for (Map.Entry<String, String> entry :
                    Npmrc.parse(text == null ? "" : text).textEntries().entrySet()) {
                String key = entry.getKey();
                Set<String> unset = new HashSet<>();
                String value = EnvironmentPlaceholders.expand(
                        entry.getValue(), settings.host().environment(), unset);
                boolean plain = !key.isEmpty() && Character.isLetter(key.charAt(0)) && key.indexOf('=') < 0;
                if (plain
                        && unset.isEmpty()
                        && !key.equals("key")
                        && !SettingKeys.decidesWhoGetsSecrets(SettingKeys.name(key))) {
                    variables.put("npm_config_" + key.replace('-', '_'), value);
                }
            }
        }
        return variables;
    }
}
