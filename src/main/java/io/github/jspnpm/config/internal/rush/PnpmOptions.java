package io.github.jspnpm.config.internal.rush;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns {@code pnpm-config.json}, or the older {@code pnpmOptions} of {@code rush.json}, into pnpm's settings. */
final class PnpmOptions {
    private static final Map<String, String> RENAMED = Map.ofEntries(
            Map.entry("globalOverrides", "overrides"),
            Map.entry("globalPackageExtensions", "packageExtensions"),
            Map.entry("globalPeerDependencyRules", "peerDependencyRules"),
            Map.entry("globalIgnoredOptionalDependencies", "ignoredOptionalDependencies"),
            Map.entry("globalAllowedDeprecatedVersions", "allowedDeprecatedVersions"),
            Map.entry("globalPatchedDependencies", "patchedDependencies"),
            Map.entry("globalOnlyBuiltDependencies", "onlyBuiltDependencies"),
            Map.entry("globalNeverBuiltDependencies", "neverBuiltDependencies"),
            Map.entry("globalAllowBuilds", "allowBuilds"),
            Map.entry("autoInstallPeers", "autoInstallPeers"),
            Map.entry("minimumReleaseAge", "minimumReleaseAge"),
            Map.entry("minimumReleaseAgeMinutes", "minimumReleaseAge"),
            Map.entry("minimumReleaseAgeExclude", "minimumReleaseAgeExclude"));

    /** Those that are read by name below, and those that matter only to resolving or to Rush's own checks and store. */
    private static final Set<String> OTHERS = Set.of(
            "$schema",
            "useWorkspaces",
            "globalCatalogs",
            "environmentVariables",
            "unsupportedPackageJsonSettings",
            "pnpmStore",
            "strictPeerDependencies",
            "resolutionMode",
            "resolutionStrategy",
            "trustPolicy",
            "trustPolicyExclude",
            "trustPolicyIgnoreAfterMinutes",
            "preventManualShrinkwrapChanges",
            "pnpmLockfilePolicies",
            "alwaysFullInstall",
            "alwaysInjectDependenciesFromOtherSubspaces");

    /** Rush copies {@code common/pnpm-patches} into this folder of {@code common/temp}. */
    private static final String PATCHES = RushRepository.TEMP + "/patches/";

    private final Path root;
    private final RushFile file;
    private final PnpmDialect dialect;

    PnpmOptions(Path root, RushFile rush, PnpmDialect dialect) throws IOException {
        RushFile own = RushFile.read(root, RushRepository.CONFIG + "pnpm-config.json");
        if (!own.fields().isEmpty() && rush.fields().has("pnpmOptions")) {
            throw RushFile.invalid("pnpmOptions cannot be used beside " + own.label(), rush.location("pnpmOptions"));
        }
        this.root = root;
        this.file = own.fields().isEmpty() ? rush.object("pnpmOptions") : own;
        this.dialect = dialect;
        if (file.fields().has("useWorkspaces") && !file.flag("useWorkspaces")) {
            throw RushRepository.refusal(
                    "useWorkspaces: false",
                    file.location("useWorkspaces"),
                    "Set it to true, and run \"rush update --full\".");
        }
    }

    Mapping workspaceFile() {
        Mapping catalogs = file.object("globalCatalogs").fields();
        return catalogs.isEmpty() ? Mapping.EMPTY : Mapping.EMPTY.with("catalogs", catalogs);
    }

    void addTo(List<RushSetting> settings, List<RushGap> gaps, Map<String, String> environment) {
        Map<String, RushSetting> found = new LinkedHashMap<>();
        for (String key : file.fields().keys()) {
            String name = RENAMED.get(key);
            if (name != null && file.fields().has(key)) {
                found.put(name, RushSetting.of(name, file, key));
            } else if (name == null && !OTHERS.contains(key)) {
                gaps.add(new RushGap(
                        key, RushGap.Stage.INSTALL, file.location(key), "Give its settings in this file itself."));
            }
        }
        if (dialect.has(PnpmTrait.READS_SETTINGS_IN_OLD_PLACES)) {
            // Rush passes allowBuilds only to a pnpm that has no other list.
            found.remove("allowBuilds");
        } else {
            mergeBuildLists(found);
        }
        addManifestSettings(found, gaps);
        RushSetting patches = found.get("patchedDependencies");
        if (patches != null && patches.value() instanceof Mapping files) {
            found.put(patches.name(), new RushSetting(patches.name(), fromRoot(files), patches.location()));
        }
        settings.addAll(found.values());
        checkVariables(gaps, environment);
    }

    /** For pnpm 11 and later, Rush makes {@code allowBuilds} from the two older lists. */
    private void mergeBuildLists(Map<String, RushSetting> found) {
        Mapping allowed = Mapping.EMPTY;
        for (String name : file.texts("globalOnlyBuiltDependencies")) {
            allowed = allowed.with(name, Scalar.of(true));
        }
        for (String name : file.texts("globalNeverBuiltDependencies")) {
            allowed = allowed.with(name, Scalar.of(false));
        }
        for (String list : List.of("onlyBuiltDependencies", "neverBuiltDependencies")) {
            RushSetting older = found.remove(list);
            if (older != null) {
                found.putIfAbsent("allowBuilds", new RushSetting("allowBuilds", allowed, older.location()));
            }
        }
    }

    /** Rush merges {@code unsupportedPackageJsonSettings} into the root manifest that it writes for pnpm. */
    private void addManifestSettings(Map<String, RushSetting> found, List<RushGap> gaps) {
        RushFile manifest = file.object("unsupportedPackageJsonSettings");
        for (String key : manifest.fields().keys()) {
            if (!key.equals("pnpm") || !dialect.has(PnpmTrait.READS_SETTINGS_IN_OLD_PLACES)) {
                gaps.add(new RushGap(
                        "unsupportedPackageJsonSettings." + key,
                        RushGap.Stage.INSTALL,
                        manifest.location(key),
                        "Use one of the settings that start with global."));
                continue;
            }
            RushFile pnpm = manifest.object(key);
            for (Map.Entry<String, Node> entry : pnpm.fields().entries().entrySet()) {
                RushSetting global = found.get(entry.getKey());
                Node value = global == null ? entry.getValue() : merge(global.value(), entry.getValue());
                found.put(entry.getKey(), new RushSetting(entry.getKey(), value, pnpm.location(entry.getKey())));
            }
        }
    }

    private static Node merge(Node weaker, Node stronger) {
        if (!(weaker instanceof Mapping first) || !(stronger instanceof Mapping second)) {
            return stronger;
        }
        Mapping merged = first;
        for (Map.Entry<String, Node> entry : second.entries().entrySet()) {
            Node earlier = first.get(entry.getKey());
            merged = merged.with(entry.getKey(), earlier == null ? entry.getValue() : merge(earlier, entry.getValue()));
        }
        return merged;
    }

    /** The patches' paths from the repository's root, to the files that are committed. */
    private Mapping fromRoot(Mapping patches) {
        Mapping moved = patches;
        for (Map.Entry<String, String> patch : patches.textEntries().entrySet()) {
            String path = FileNames.relative(
                    root,
                    FileNames.resolve(root.resolve(RushRepository.TEMP), patch.getValue())
                            .normalize());
            moved = moved.with(
                    patch.getKey(),
                    path.startsWith(PATCHES) ? "common/pnpm-patches/" + path.substring(PATCHES.length()) : path);
        }
        return moved;
    }

    /** Rush sets these for pnpm and for install scripts. Most often it is only more memory for pnpm. */
    private void checkVariables(List<RushGap> gaps, Map<String, String> environment) {
        RushFile variables = file.object("environmentVariables");
        for (String name : variables.fields().keys()) {
            RushFile variable = variables.object(name);
            String value = String.valueOf(variable.fields().text("value"));
            boolean holds =
                    variable.flag("override") ? value.equals(environment.get(name)) : environment.containsKey(name);
            if (!holds && !(name.equals("NODE_OPTIONS") && value.matches("--max[-_]old[-_]space[-_]size=\\d+"))) {
                gaps.add(new RushGap(
                        "environmentVariables." + name,
                        RushGap.Stage.INSTALL,
                        variables.location(name),
                        "Set the variable where Maven is started."));
            }
        }
    }
}
