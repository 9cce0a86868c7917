package io.github.jspnpm.script;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.script.internal.process.CommandSyntax;
import io.github.jspnpm.script.internal.process.PathVariable;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables that pnpm gives a script. */
final class ScriptEnvironment {
    private static final String PACKAGE = "npm_package_";
    private static final String NODEDIR = "npm_config_nodedir";
    private static final List<String> EXPORTED_FIELDS = List.of("name", "version", "config", "engines", "bin");

    private final Settings settings;
    private final CommandSyntax syntax;
    private final Map<String, String> added;

    ScriptEnvironment(Settings settings, CommandSyntax syntax, Map<String, String> added) {
        this.settings = settings;
        this.syntax = syntax;
        this.added = added;
    }

    Map<String, String> forScript(ScriptPackage owner, Tools tools, String name, String line) throws IOException {
        Map<String, String> variables = common(owner, tools);
        variables.put("npm_command", "run-script");
        variables.put("npm_lifecycle_event", name);
        variables.put("npm_lifecycle_script", line);
        variables.put("npm_package_json", text(owner.directory().resolve("package.json")));
        variables.put("PNPM_SCRIPT_SRC_DIR", text(owner.directory()));
        for (String field : EXPORTED_FIELDS) {
            flatten(PACKAGE + field, owner.manifest().document().get(field), variables);
        }
        spareNpmWarnings(variables, line);
        variables.putAll(added);
        return variables;
    }

    Map<String, String> forCommand(ScriptPackage owner, Tools tools, String line) throws IOException {
        Map<String, String> variables = common(owner, tools);
        variables.put("npm_command", "exec");
        String name = owner.manifest().name();
        if (name != null) {
            variables.put("PNPM_PACKAGE_NAME", name);
        }
        spareNpmWarnings(variables, line);
        variables.putAll(added);
        return variables;
    }

    /**
     * npm warns of each {@code npm_config_} variable that is none of its own settings. node-gyp takes {@code nodedir}
     * under another name too. Its older versions do not, and those come with the packages that have install scripts.
     */
    private void spareNpmWarnings(Map<String, String> variables, String line) {
        boolean callsNpm = mentions(line, "npm ") || mentions(line, "npx ");
        boolean keepsNodedir =
                settings.get(ScriptSettings.ENVIRONMENT_VARIABLES).has(NODEDIR)
                        || ("install".equals(added.get("npm_command")) && !callsNpm);
        String headers = keepsNodedir ? null : variables.remove(NODEDIR);
        if (headers != null) {
            variables.putIfAbsent(PACKAGE + "config_node_gyp_nodedir", headers);
        }
        if (callsNpm && !line.contains("pnpm")) {
            variables.remove("npm_config_verify_deps_before_run");
        }
    }

    private static boolean mentions(String line, String program) {
        return line.replace("p" + program, "").contains(program);
    }

    private Map<String, String> common(ScriptPackage owner, Tools tools) throws IOException {
        Host host = settings.host();
        Map<String, String> variables = syntax.copy(host.environment());
        // Maven may itself have been started by some other package's script.
        variables.keySet().removeIf(name -> name.startsWith(PACKAGE) || name.startsWith("npm_lifecycle_"));
        if (settings.dialect().has(PnpmTrait.GIVES_SETTINGS_TO_SCRIPTS)) {
            ScriptSettings.npmVariables(settings).forEach(variables::putIfAbsent);
            ScriptSettings.registryVariables(settings, Origin.USER).forEach(variables::putIfAbsent);
            variables.put("npm_config_verify_deps_before_run", "false");
        }
        variables.put("pnpm_config_verify_deps_before_run", "false");
        variables.putAll(ScriptSettings.registryVariables(settings, Origin.POM));
        variables.put("INIT_CWD", text(settings.root()));
        variables.put("NODE", text(tools.node()));
        variables.put("npm_node_execpath", text(tools.node()));
        variables.put("npm_execpath", text(tools.packageManager()));
        variables.putIfAbsent("npm_config_node_gyp", text(tools.nodeGyp()));
        variables.put("npm_config_user_agent", userAgent(tools));
        if (!host.isWindows()) {
            variables.put("PWD", text(owner.directory()));
        }
        String nodeOptions = settings.get(ScriptSettings.NODE_OPTIONS).orElse("");
        if (!nodeOptions.isBlank()) {
            variables.put("NODE_OPTIONS", nodeOptions);
        }
        if (LinkSettings.givesNodePathToScripts(settings)) {
            variables.put("NODE_PATH", text(hoistedPackages(owner.directory())));
        }
        addOwn(variables);
        List<Path> folders = binFolders(owner.directory());
        folders.addAll(tools.folders());
        variables.put("PATH", new PathVariable(variables, host.isWindows()).withFirst(folders, owner.directory()));
        return variables;
    }

    /** The folder into which the install of a project, or the one that brought a package, has hoisted. */
    Path hoistedPackages(Path directory) {
        String store = LinkSettings.movesVirtualStore(settings)
                ? settings.get(LinkSettings.VIRTUAL_STORE_DIR)
                : LinkSettings.USUAL_VIRTUAL_STORE;
        Path folder = settings.get(LinkSettings.SHARED_WORKSPACE_LOCKFILE) ? settings.installFolder() : directory;
        for (Path above = folder; above != null && !settings.root().startsWith(above); above = above.getParent()) {
            if (above.endsWith("node_modules")) {
                folder = requireNonNull(above.getParent());
            }
        }
        return FileNames.resolve(folder, store).normalize().resolve("node_modules");
    }

    private void addOwn(Map<String, String> variables) {
        for (Map.Entry<String, Node> entry :
                settings.get(ScriptSettings.ENVIRONMENT_VARIABLES).entries().entrySet()) {
            String name = entry.getKey();
            if (name.isEmpty()
                    || name.contains("=")
                    || name.contains("\0")
                    || !(entry.getValue() instanceof Scalar value)) {
                throw Problem.of("JSPNPM_INVALID_SETTING", "environmentVariables cannot set \"" + name + "\"")
                        .at(settings.location(ScriptSettings.ENVIRONMENT_VARIABLES, name))
                        .hint("Give each variable a name without an equals sign, and a text as its value.")
                        .failure();
            }
            variables.put(name, value.isNull() ? "" : value.text());
        }
    }

    /** An installed package also sees the commands of each modules folder that it lies in. */
    private List<Path> binFolders(Path directory) {
        Set<Path> folders = new LinkedHashSet<>(List.of(directory.resolve("node_modules/.bin")));
        Path root = settings.root();
        for (Path above = directory.getParent(); above != null && !root.startsWith(above); above = above.getParent()) {
            if (above.endsWith("node_modules")) {
                folders.add(above.resolve(".bin"));
            } else if (above.endsWith(".pnpm")) {
                folders.add(above.resolve("node_modules/.bin"));
            }
        }
        folders.add(settings.installFolder().resolve("node_modules/.bin"));
        return new ArrayList<>(folders);
    }

    /** Checks such as only-allow read which package manager runs, and its version, from here. */
    private String userAgent(Tools tools) {
        String pinned = settings.pinnedPnpm();
        String version = pinned != null && Version.parse(pinned) != null ? pinned : settings.pnpmMajor() + ".0.0";
        return "pnpm/" + version + " npm/? node/v" + tools.nodeVersion() + " "
                + settings.host().os() + " " + settings.host().cpu();
    }

    private static void flatten(String name, @Nullable Node value, Map<String, String> variables) {
        if (value instanceof Mapping mapping) {
            mapping.entries()
                    .forEach((key, inner) -> flatten(name + "_" + key.replaceAll("\\W", "_"), inner, variables));
        } else if (value instanceof Sequence list) {
            for (int i = 0; i < list.items().size(); i++) {
                flatten(name + "_" + i, list.items().get(i), variables);
            }
        } else if (value instanceof Scalar scalar) {
            String text = scalar.isNull() ? "" : scalar.text();
            variables.put(name, text.indexOf('\n') < 0 ? text : Json.quote(text));
        }
    }

    private String text(Path path) {
        return settings.host().isWindows() ? path.toString() : FileNames.text(path);
    }
}
