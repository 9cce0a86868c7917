package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.edit.internal.oldlockfile.OldGraph;
import io.github.jspnpm.edit.internal.oldlockfile.OldLockfile;
import io.github.jspnpm.edit.internal.oldlockfile.OldPackage;
import io.github.jspnpm.edit.internal.oldlockfile.YarnSettings;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Allows the install scripts that the old tool ran, and denies those that it did not. pnpm fails on an undecided one. */
final class ScriptApprovals {
    /** From this version of its lockfile on, Yarn runs no install script unless it is told to. */
    private static final int YARN_WITHOUT_SCRIPTS = 9;

    private final Settings settings;
    private final Mapping manifest;
    private final boolean ranByDefault;

    ScriptApprovals(Settings settings, Manifest root, @Nullable OldLockfile source, YarnSettings yarn) {
        this.settings = settings;
        this.manifest = root.document();
        String version =
                source == null ? null : source.document().mapping("__metadata").text("version");
        boolean yarnDefault =
                version == null || !version.matches("\\d{1,4}") || Integer.parseInt(version) < YARN_WITHOUT_SCRIPTS;
        this.ranByDefault =
                (yarn.document().has("enableScripts") ? yarn.document().isTrue("enableScripts") : yarnDefault)
                        && !settings.get(ScriptSettings.IGNORE_SCRIPTS)
                        && !settings.isSet(ScriptSettings.ONLY_BUILT_DEPENDENCIES)
                        && !manifest.has("allowScripts");
    }

    void addTo(NewSettings target, PackageContents contents, OldGraph old) throws IOException {
        boolean listsApply = settings.dialect().has(PnpmTrait.READS_OLD_BUILD_LISTS)
                && (settings.isSet(ScriptSettings.ONLY_BUILT_DEPENDENCIES)
                        || settings.isSet(ScriptSettings.NEVER_BUILT_DEPENDENCIES));
        if (listsApply
                || settings.dialect().has(PnpmTrait.BUILDS_ALL_DEPENDENCIES_BY_DEFAULT)
                || settings.get(ScriptSettings.DANGEROUSLY_ALLOW_ALL_BUILDS)) {
            return;
        }
        Map<String, Scalar> verdicts = new TreeMap<>();
        for (PackageId id : contents.built()) {
            // A name alone allows only what a registry serves.
            verdicts.put(Version.parse(id.source()) == null ? id.toString() : id.name(), Scalar.of(ran(id.name())));
        }
        for (OldPackage each : old.packages()) {
            if (each.hasInstallScript && each.isFromRegistry()) {
                verdicts.put(each.name, Scalar.of(ran(each.name)));
            }
        }
        if (!verdicts.isEmpty()) {
            target.add(
                    "allowBuilds",
                    Mapping.of(verdicts),
                    "true for the install scripts that ran before, false for the others");
        }
    }

    private boolean ran(String name) {
        Mapping ofNpm = manifest.mapping("allowScripts");
        for (String key : ofNpm.keys()) {
            if (PackageSelector.parse(key).name().equals(name)) {
                return ofNpm.isTrue(key);
            }
        }
        Mapping ofYarn = manifest.mapping("dependenciesMeta");
        for (String key : ofYarn.keys()) {
            if (PackageSelector.parse(key).name().equals(name)
                    && ofYarn.mapping(key).has("built")) {
                return ofYarn.mapping(key).isTrue("built");
            }
        }
        return settings.get(ScriptSettings.ONLY_BUILT_DEPENDENCIES).contains(name)
                || (ranByDefault
                        && !settings.get(ScriptSettings.NEVER_BUILT_DEPENDENCIES)
                                .contains(name)
                        && !settings.get(ScriptSettings.IGNORED_BUILT_DEPENDENCIES)
                                .contains(name));
    }
}
