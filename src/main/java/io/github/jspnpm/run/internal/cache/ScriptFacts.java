package io.github.jspnpm.run.internal.cache;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.files.CheckoutPaths;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The part of a task's key that says how its script is started: the Node, the shell, the arguments and the variables. */
final class ScriptFacts {
    /** Bundlers read these by themselves and write their values into what they build. */
    private static final List<String> ALWAYS = List.of(
            "NODE_ENV",
            "NODE_OPTIONS",
            "BABEL_ENV",
            "BROWSERSLIST*",
            "VITE_*",
            "NEXT_PUBLIC_*",
            "NUXT_*",
            "PUBLIC_*",
            "REACT_APP_*",
            "VUE_APP_*",
            "NG_APP_*",
            "GATSBY_*",
            "EXPO_PUBLIC_*",
            "STORYBOOK_*");

    private final Settings settings;
    private final Toolchain toolchain;
    private final CheckoutPaths paths;
    private final String arguments;
    private final String shell;
    private final Map<List<String>, Map<String, String>> variablesByPatterns = new HashMap<>();

    ScriptFacts(Settings settings, Toolchain toolchain, CheckoutPaths paths) {
        this.settings = settings;
        this.toolchain = toolchain;
        this.paths = paths;
        StringBuilder words = new StringBuilder();
        for (String word : settings.get(TaskSettings.ARGS)) {
            words.append(Json.quote(paths.without(word)));
        }
        arguments = Digests.sha256Hex(words.toString());
        shell = Digests.sha256Hex(String.join(
                "\n",
                String.valueOf(settings.pinnedPnpm()),
                settings.get(ScriptSettings.SHELL_EMULATOR).toString(),
                settings.get(ScriptSettings.ENABLE_PRE_POST_SCRIPTS).toString(),
                paths.without(settings.get(ScriptSettings.SCRIPT_SHELL).orElse(""))));
    }

    /** @param expected whether the key only serves to look for a result, for which no Node need be started */
    void addTo(Fingerprint inputs, Task task, boolean portable, boolean expected) throws IOException {
        Project project = task.project();
        Version exact = portable || expected ? toolchain.exactVersion(project) : null;
        Version version = exact != null ? exact : toolchain.version(project);
        inputs.addFact("Node or its settings", portable ? String.valueOf(version.major()) : version.toString());
        if (portable) {
            inputs.addFact("the platform", "any");
        } else {
            Host platform = exact != null ? settings.host() : toolchain.platform(project);
            inputs.addFact("the platform", platform.os() + "-" + platform.cpu() + "-" + platform.libc());
        }
        inputs.addFact("the shell or its settings", shell);
        inputs.addFact("the arguments", arguments);
        List<String> declared = task.definition().caching().env();
        if (!variablesByPatterns.containsKey(declared)) {
            variablesByPatterns.put(declared, variables(declared));
        }
        for (Map.Entry<String, String> variable :
                requireNonNull(variablesByPatterns.get(declared)).entrySet()) {
            inputs.addFact(Fingerprint.VARIABLE + variable.getKey(), variable.getValue());
        }
    }

    /** The variables that count, as the script gets them. Only digests are kept, since a value may be a secret. */
    private Map<String, String> variables(List<String> declared) {
        List<String> patterns = new ArrayList<>(ALWAYS);
        for (String pattern : declared) {
            patterns.add(nameOf(pattern));
        }
        NamePattern names = NamePattern.of(patterns);
        Map<String, String> variables = new TreeMap<>();
        for (Map.Entry<String, String> variable : settings.host().environment().entrySet()) {
            if (names.matches(nameOf(variable.getKey()))) {
                variables.put(nameOf(variable.getKey()), variable.getValue());
            }
        }
        String nodeOptions = settings.get(ScriptSettings.NODE_OPTIONS).orElse("");
        if (!nodeOptions.isBlank()) {
            variables.put("NODE_OPTIONS", nodeOptions);
        }
        for (Map.Entry<String, Node> given :
                settings.get(ScriptSettings.ENVIRONMENT_VARIABLES).entries().entrySet()) {
            // A script refuses to start with any other value, so no result is stored for one.
            String value = given.getValue() instanceof Scalar scalar ? (scalar.isNull() ? "" : scalar.text()) : "\0";
            variables.put(nameOf(given.getKey()), value);
        }
        for (Map.Entry<String, String> variable : variables.entrySet()) {
            variable.setValue(Digests.sha256Hex(variable.getKey() + "=" + paths.without(variable.getValue())));
        }
        return variables;
    }

    private String nameOf(String variable) {
        return settings.host().isWindows() ? variable.toUpperCase(Locale.ROOT) : variable;
    }
}
