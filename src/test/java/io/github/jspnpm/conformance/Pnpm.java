package io.github.jspnpm.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.jspnpm.fs.ToolRun;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Takes each step with real pnpm, which npm installs into {@code target} from the user's registry. */
final class Pnpm implements Tool {
    /** What to install for each major version. pnpm 11 does not start on a Node older than 22. */
    private static final Map<String, List<String>> PACKAGES = Map.of(
            "9", List.of("pnpm@9.15.9"),
            "10", List.of("pnpm@10.34.9"),
            "11", List.of("pnpm@11.22.0", "node@22"),
            "12", List.of("pnpm@12.30.1"));

    private static final Map<String, List<String>> COMMANDS = Map.of(
            "validate", List.of("install", "--lockfile-only"),
            "pack", List.of("-r", "pack"),
            "run", List.of("-r", "run"));

    /** Options that not every command has a flag for. */
    private static final Set<String> GENERAL_SETTINGS = Set.of("storeDir", "cacheDir", "registry");

    private final Path commands;

    private Pnpm(Path commands) {
        this.commands = commands;
    }

    static Pnpm install(String major) throws IOException {
        List<String> packages = PACKAGES.get(major);
        if (packages == null) {
            throw new IllegalArgumentException("A case can name pnpm 9, 10, 11 or 12, but not " + major);
        }
        Path home = Files.createDirectories(
                Path.of("target/conformance", packages.get(0)).toAbsolutePath());
        Path finished = home.resolve("installed");
        if (!Files.exists(finished)) {
            List<String> command =
                    new ArrayList<>(List.of("npm", "install", "--no-audit", "--no-fund", "--prefix", home.toString()));
            command.addAll(packages);
            ToolRun run = ToolRun.of(command, home, System.getenv(), Duration.ofMinutes(10));
            if (!run.succeeded()) {
                throw new IOException("npm could not install " + packages + ": " + run.errors());
            }
            Files.createFile(finished);
        }
        return new Pnpm(home.resolve("node_modules/.bin"));
    }

    @Override
    public Outcome take(Step step, Sandbox sandbox) throws IOException {
        List<String> command = new ArrayList<>(List.of(commands.resolve("pnpm").toString()));
        command.addAll(COMMANDS.getOrDefault(step.goal(), List.of(step.goal())));
        ObjectNode options = sandbox.optionsOf(step);
        List<String> operands = new ArrayList<>(CaseJson.texts(options.path("packages")));
        operands.addAll(CaseJson.texts(options.path("script")));
        options.remove(List.of("packages", "script")).forEachEntry((name, value) -> command.addAll(flags(name, value)));
        command.addAll(operands);
        // These keep pnpm from fetching another version of itself, and from installing before it runs a script.
        return sandbox.execute(
                command,
                sandbox.root(),
                Map.of(
                        "PATH", commands + File.pathSeparator + System.getenv("PATH"),
                        "pnpm_config_pm_on_fail", "ignore",
                        "pnpm_config_update_notifier", "false",
                        "pnpm_config_verify_deps_before_run", "false",
                        "npm_config_update_notifier", "false",
                        "npm_config_manage_package_manager_versions", "false",
                        "npm_config_package_manager_strict", "false"));
    }

    private static List<String> flags(String option, JsonNode value) {
        String name = option.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
        if (value.isBoolean()) {
            return List.of((value.asBoolean() ? "--" : "--no-") + name);
        }
        String flag = (GENERAL_SETTINGS.contains(option) ? "--config." : "--") + name;
        return CaseJson.texts(value).stream().map(text -> flag + "=" + text).toList();
    }
}
