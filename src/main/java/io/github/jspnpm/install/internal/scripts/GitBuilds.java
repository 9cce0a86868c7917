package io.github.jspnpm.install.internal.scripts;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fetch.Preparer;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.script.ScriptPackage;
import io.github.jspnpm.script.ScriptRunner;
import io.github.jspnpm.script.internal.process.PathVariable;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds a dependency from git as its author would before publishing it. */
final class GitBuilds implements Preparer {
    private static final List<String> BEFORE_PUBLISHING = List.of("prepublish", "prepack", "publish");

    private final Settings settings;
    private final ScriptRunner runner;

    GitBuilds(Settings settings, ScriptRunner runner) {
        this.settings = settings;
        this.runner = runner;
    }

    @Override
    public boolean skips(String name, String resolvedId) throws IOException {
        return new BuildPolicy(settings).verdict(PackageId.of(name, resolvedId)) == BuildPolicy.Verdict.DENIED;
    }

    @Override
    public void prepare(Path checkout, Path folder, String name, String resolvedId) throws IOException {
        if (new BuildPolicy(settings).verdict(PackageId.of(name, resolvedId)) != BuildPolicy.Verdict.ALLOWED) {
            throw Problem.of(
                            "ERR_PNPM_GIT_DEP_PREPARE_NOT_ALLOWED",
                            name + " comes from git and must be built, which is not allowed")
                    .at(settings.location(ScriptSettings.ALLOW_BUILDS))
                    .hint("If you trust it, add this to pnpm-workspace.yaml:\nallowBuilds:\n  '" + name + "@"
                            + BuildPolicy.withoutSecrets(resolvedId) + "': true")
                    .failure();
        }
        ScriptPackage owner = new ScriptPackage(name, folder, requireNonNull(ManifestFile.readIn(folder, checkout)));
        ScriptRunner building = runner.withVariables(variables());
        try {
            building.exec(owner, installCommand(checkout));
            for (String script : BEFORE_PUBLISHING) {
                building.runHook(owner, script);
            }
        } catch (JspnpmException e) {
            throw Problem.of(
                            "ERR_PNPM_PREPARE_PACKAGE",
                            name + " from git could not be built. "
                                    + e.problems().get(0).message())
                    .hint(e.problems().get(0).hint())
                    .failure(e);
        }
    }

    /** The package manager whose lockfile the repository has. Its install runs {@code prepare}. */
    private List<String> installCommand(Path checkout) {
        if (Files.exists(checkout.resolve(Workspace.FILE))) {
            return List.of("pnpm", "install");
        } else if (Files.exists(checkout.resolve("pnpm-lock.yaml"))) {
            // The store, and so the checkout, may lie inside another workspace.
            return List.of("pnpm", "install", "--ignore-workspace");
        }
        Host host = settings.host();
        boolean yarn = Files.exists(checkout.resolve("yarn.lock"))
                && new PathVariable(host.environment(), host.isWindows()).find("yarn", checkout) != null;
        return yarn
                ? List.of("yarn", "install")
                : List.of("npm", "install", "--include=dev", "--no-audit", "--no-fund");
    }

    /** The checkout lies outside the workspace, whose own configuration it cannot see. */
    private Map<String, String> variables() {
        Map<String, String> variables = new HashMap<>(ScriptSettings.registryVariables(settings, Origin.USER));
        variables.put("npm_command", "install");
        return variables;
    }
}
