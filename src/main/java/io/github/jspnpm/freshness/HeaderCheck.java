package io.github.jspnpm.freshness;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.freshness.internal.PnpmfileRecord;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPatch;
import io.github.jspnpm.lockfile.LockedSettings;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Catalogs;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares the configuration that a lockfile records with the workspace's. */
final class HeaderCheck {
    private final Comparison comparison;
    private final Workspace workspace;
    private final Settings settings;
    private final LockedConfig locked;

    HeaderCheck(Comparison comparison) {
        this.comparison = comparison;
        this.workspace = comparison.workspace();
        this.settings = comparison.settings();
        this.locked = comparison.lockfile().config();
    }

    void run() throws IOException {
        checkCatalogs();
        checkOverrides();
        checkSettings();
        checkPatches();
        String checksum = locked.packageExtensionsChecksum();
        Mapping extensions = settings.get(ResolveSettings.PACKAGE_EXTENSIONS);
        if (checksum == null
                ? !extensions.isEmpty()
                : !checksum.equals(Checksums.ofExtensions(extensions, Checksums.dialectOf(checksum)))) {
            mismatch(
                    "packageExtensions has changed since the lockfile was written",
                    settings.location(ResolveSettings.PACKAGE_EXTENSIONS));
        }
        checkPnpmfiles();
    }

    private void checkPnpmfiles() throws IOException {
        Pnpmfiles pnpmfiles = comparison.pnpmfiles();
        boolean ignored = settings.get(WorkspaceSettings.IGNORE_PNPMFILE);
        // Plugins among the config dependencies bring pnpmfiles of their own, which count towards the checksum.
        if (!pnpmfiles.hooks().areComplete()
                || (ignored && !settings.dialect().has(PnpmTrait.COMPARES_IGNORED_PNPMFILE))) {
            return;
        }
        if (!pnpmfiles.fit(locked.pnpmfileChecksum())) {
            mismatch(
                    ignored
                            ? "ignorePnpmfile is set, but the lockfile has a pnpmfileChecksum"
                            : "The pnpmfile does not have the lockfile's pnpmfileChecksum",
                    null);
        } else if (PnpmfileRecord.of(locked).untracked() || pnpmfiles.record().untracked()) {
            comparison.stale();
        }
    }

    private void checkCatalogs() {
        Catalogs catalogs = workspace.catalogs();
        for (Map.Entry<String, Map<String, LockedDependency>> catalog :
                locked.catalogs().entrySet()) {
            for (Map.Entry<String, LockedDependency> entry : catalog.getValue().entrySet()) {
                String now = catalogs.find(catalog.getKey(), entry.getKey());
                String then = entry.getValue().specifier();
                if (now == null || !Specifiers.same(now, then)) {
                    differ(
                            entry.getKey() + " in the catalog \"" + catalog.getKey() + "\"",
                            now,
                            then,
                            catalogs.location(catalog.getKey(), entry.getKey()));
                }
            }
        }
    }

    private void checkOverrides() {
        Map<String, String> overrides = workspace.rewriter().overrides().specifiers();
        for (String selector : union(overrides.keySet(), locked.overrides().keySet())) {
            String now = overrides.get(selector);
            String then = locked.overrides().get(selector);
            if (!Objects.equals(now, then)) {
                differ(selector + " in overrides", now, then, settings.location(ResolveSettings.OVERRIDES, selector));
            }
        }
    }

    private void checkSettings() {
        LockedSettings recorded = locked.settings();
        // Rush installs from a lockfile that merely differs from its default.
        if (!comparison.isRush() || settings.entry(ResolveSettings.AUTO_INSTALL_PEERS) != null) {
            checkIfRecorded(ResolveSettings.AUTO_INSTALL_PEERS);
        }
        checkIfRecorded(ResolveSettings.EXCLUDE_LINKS_FROM_LOCKFILE);
        for (Setting<?> setting : LockfileHeader.resolutionSettings(settings)) {
            check(setting, requireNonNullElse(recorded.values().text(setting.name()), "not set"));
        }
        if (settings.dialect().has(PnpmTrait.LOCKS_PROJECT_SCOPED_OPTIONAL_PEERS)) {
            Setting<Boolean> scoped = ResolveSettings.PROJECT_SCOPED_OPTIONAL_PEERS;
            check(scoped, recorded.values().isTrue(scoped.name()));
        }
        check(ResolveSettings.DEDUPE_PEERS, recorded.dedupePeers());
        check(ResolveSettings.PEERS_SUFFIX_MAX_LENGTH, recorded.peersSuffixMaxLength());
        if (settings.dialect().has(PnpmTrait.COMPARES_INJECT_SETTING)) {
            check(ResolveSettings.INJECT_WORKSPACE_PACKAGES, recorded.injectWorkspacePackages());
        }
        List<String> ignored = new ArrayList<>(locked.ignoredOptionalDependencies());
        Collections.sort(ignored);
        List<String> now = LockfileHeader.ignoredOptional(settings);
        if (!now.equals(ignored)) {
            differ(ResolveSettings.IGNORED_OPTIONAL_DEPENDENCIES, now, ignored);
        }
    }

    private void checkIfRecorded(Setting<?> setting) {
        String recorded = locked.settings().values().text(setting.name());
        if (recorded != null) {
            check(setting, recorded);
        }
    }

    private void check(Setting<?> setting, Object recorded) {
        if (!settings.get(setting).toString().equals(recorded.toString())) {
            differ(setting, settings.get(setting), recorded);
        }
    }

    private void checkPatches() throws IOException {
        Map<String, Path> files = Patches.files(workspace);
        if (!Patches.mistakes(workspace).isEmpty()) {
            // They are reported with the workspace's rules.
            comparison.stale();
            return;
        }
        boolean same = true;
        for (String key : union(files.keySet(), locked.patchedDependencies().keySet())) {
            String difference =
                    difference(files.get(key), locked.patchedDependencies().get(key));
            if (difference != null) {
                same = false;
                mismatch(
                        "The patch for " + key + " in patchedDependencies " + difference,
                        settings.location(LinkSettings.PATCHED_DEPENDENCIES, key));
            }
        }
        if (same && !files.isEmpty() && settings.dialect().has(PnpmTrait.COMPARES_PATCH_HASHES_IN_KEYS)) {
            checkPatchedKeys(Patches.of(workspace));
        }
    }

    private @Nullable String difference(@Nullable Path file, @Nullable LockedPatch patch) throws IOException {
        if (file == null || patch == null) {
            return file == null ? "is gone, but still in the lockfile" : "is not in the lockfile";
        }
        if (!patch.hash().equals(Checksums.ofPatch(Files.readAllBytes(file), Checksums.dialectOf(patch.hash())))) {
            return "has changed since the lockfile was written";
        }
        boolean moved = settings.dialect().has(PnpmTrait.LOCKS_PATCH_PATHS)
                && !comparison.isRush()
                && patch.path() != null
                && !comparison.path(patch.path()).equals(file);
        return moved ? "is at " + patch.path() + " in the lockfile" : null;
    }

    /** A merge can join one side's patches with the other side's snapshots, which would install unpatched files. */
    private void checkPatchedKeys(Patches patches) {
        for (SnapshotKey key : new LockfileIndex(comparison.lockfile()).keys()) {
            if (Version.parse(key.version()) == null) {
                continue;
            }
            Patches.Patch patch = patches.find(key.name(), key.version());
            LockedPatch recorded =
                    patch == null ? null : locked.patchedDependencies().get(patch.key());
            if (!key.patchHash().equals(recorded == null ? "" : recorded.hash())) {
                comparison.refuse(
                        "ERR_PNPM_INCONSISTENT_PATCH_HASH",
                        "The lockfile's entry for " + key.packageId() + " disagrees with its patchedDependencies",
                        comparison.location());
            }
        }
    }

    private static Set<String> union(Set<String> first, Set<String> second) {
        Set<String> all = new LinkedHashSet<>(first);
        all.addAll(second);
        return all;
    }

    private void differ(Setting<?> setting, Object now, Object then) {
        differ(setting.name(), now.toString(), then.toString(), settings.location(setting));
    }

    private void differ(String subject, @Nullable String now, @Nullable String then, @Nullable Location where) {
        mismatch(subject + " is " + shown(now) + ", but " + shown(then) + " in the lockfile", where);
    }

    private static String shown(@Nullable String value) {
        return value == null ? "not set" : Addresses.redactIfAddress(value);
    }

    private void mismatch(String message, @Nullable Location where) {
        comparison.refuse("ERR_PNPM_LOCKFILE_CONFIG_MISMATCH", message, where == null ? comparison.location() : where);
    }
}
