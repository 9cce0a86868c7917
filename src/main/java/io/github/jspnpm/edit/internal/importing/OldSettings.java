package io.github.jspnpm.edit.internal.importing;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.KnownSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmSettingNames;
import io.github.jspnpm.config.internal.syntax.SettingKeys;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.edit.internal.oldlockfile.YarnSettings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.internal.SingleProjects;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Copies the settings of the old tool that decide what is installed. */
final class OldSettings {
    /** {@link ScriptApprovals} turns these into {@code allowBuilds}. */
    private static final Set<String> BUILD_LISTS = Set.of(
            "onlyBuiltDependencies", "neverBuiltDependencies", "ignoredBuiltDependencies", "onlyBuiltDependenciesFile");

    private final NewSettings settings;
    private final ImportReport report;

    OldSettings(NewSettings settings, ImportReport report) {
        this.settings = settings;
        this.report = report;
    }

    /** @param folder the project's id, which is put before its patterns */
    void copyWorkspaces(Manifest manifest, String folder) throws IOException {
        List<String> patterns = new ArrayList<>(SingleProjects.npmWorkspaces(manifest));
        if (!folder.equals(Project.ROOT_ID)) {
            patterns.replaceAll(pattern ->
                    pattern.startsWith("!") ? "!" + folder + "/" + pattern.substring(1) : folder + "/" + pattern);
        }
        if (!patterns.isEmpty()) {
            settings.add("packages", Sequence.ofTexts(patterns), "the workspaces of " + manifest.label());
        }
    }

    /** From the two places that pnpm 11 no longer reads. */
    void copyFromOldPnpm(Manifest root, Mapping npmrc) throws IOException {
        for (Map.Entry<String, Node> entry :
                root.document().mapping("pnpm").entries().entrySet()) {
            if (PnpmSettingNames.inManifest(entry.getKey()) && !BUILD_LISTS.contains(entry.getKey())) {
                settings.add(entry.getKey(), entry.getValue(), "from the pnpm field of " + root.label());
            }
        }
        for (String key : npmrc.keys()) {
            String name = SettingKeys.name(key);
            if (KnownSettings.names().contains(name)
                    && !KnownSettings.isOptionOnly(name)
                    && !SettingKeys.isAboutNetwork(name)) {
                List<String> texts = npmrc.texts(key);
                boolean list = name.endsWith("Pattern") || npmrc.get(key) instanceof Sequence;
                settings.add(name, list ? Sequence.ofTexts(texts) : typed(texts.get(0)), "from " + NewSettings.NPMRC);
            }
        }
    }

    private static Node typed(String text) {
        return text.matches("true|false|\\d+") ? Yaml.parse(text, NewSettings.NPMRC) : Scalar.of(text);
    }

    void copyFromYarn(YarnSettings yarn) throws IOException {
        Mapping document = yarn.document();
        for (String name : List.of("packageExtensions", "catalog", "catalogs", "supportedArchitectures")) {
            if (!document.mapping(name).isEmpty()) {
                settings.add(name, document.mapping(name), "from " + YarnSettings.FILE);
            }
        }
        copyRegistry("registry", document);
        Mapping scopes = document.mapping("npmScopes");
        for (String scope : scopes.keys()) {
            copyRegistry("@" + scope + ":registry", scopes.mapping(scope));
        }
    }

    private void copyRegistry(String key, Mapping section) throws IOException {
        String address = section.text("npmRegistryServer");
        if (address != null && !address.matches(".*[$@].*") && settings.addToNpmrc(key, Scalar.of(address))) {
            report.changed(NewSettings.NPMRC, key + " (from " + YarnSettings.FILE + ")");
        }
        for (String secret : List.of("npmAuthToken", "npmAuthIdent", "npmRegistries", "npmRegistryServer")) {
            if (section.has(secret)
                    && (!secret.equals("npmRegistryServer")
                            || requireNonNullElse(address, "").matches(".*[$@].*"))) {
                report.notKept(
                        secret + " is not carried over, since it may hold a secret",
                        new Location(YarnSettings.FILE, section.line(secret)),
                        "Put it in ~/.npmrc, or in Maven's settings.xml with serverId.");
            }
        }
    }
}
