package io.github.jspnpm.freshness;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.LockedPatch;
import io.github.jspnpm.lockfile.LockedSettings;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The configuration that a lockfile records when it is resolved now. */
public final class LockfileHeader {
    private LockfileHeader() {}

    /** For a lockfile in the workspace's root. Catalogs and times are empty, since they follow from resolving. */
    public static LockedConfig of(Workspace workspace) throws IOException {
        return of(workspace, workspace.root());
    }

    public static LockedConfig of(Workspace workspace, Path lockfileFolder) throws IOException {
        Settings settings = workspace.settings();
        PnpmDialect dialect = settings.dialect();
        Map<String, LockedPatch> patches = new LinkedHashMap<>();
        for (Patches.Patch patch : Patches.of(workspace).all()) {
            String path =
                    dialect.has(PnpmTrait.LOCKS_PATCH_PATHS) ? FileNames.relative(lockfileFolder, patch.file()) : null;
            patches.put(patch.key(), new LockedPatch(patch.hash(), path));
        }
        LockedConfig config = new LockedConfig(
                settings(settings),
                Map.of(),
                workspace.rewriter().overrides().specifiers(),
                Checksums.ofExtensions(settings.get(ResolveSettings.PACKAGE_EXTENSIONS), dialect),
                null,
                patches,
                ignoredOptional(settings),
                Map.of(),
                Mapping.EMPTY);
        return new Pnpmfiles(workspace, lockfileFolder).record().putInto(config);
    }

    /** By the key in {@code patchedDependencies}. */
    public static Map<String, Path> patchFiles(Workspace workspace) {
        return Patches.files(workspace);
    }

    private static LockedSettings settings(Settings settings) {
        Mapping values = LockedSettings.of(
                        settings.get(ResolveSettings.AUTO_INSTALL_PEERS),
                        settings.get(ResolveSettings.DEDUPE_PEERS),
                        settings.get(ResolveSettings.EXCLUDE_LINKS_FROM_LOCKFILE),
                        settings.get(ResolveSettings.PEERS_SUFFIX_MAX_LENGTH),
                        settings.get(ResolveSettings.INJECT_WORKSPACE_PACKAGES))
                .values();
        if (settings.get(ResolveSettings.PROJECT_SCOPED_OPTIONAL_PEERS)
                && settings.dialect().has(PnpmTrait.LOCKS_PROJECT_SCOPED_OPTIONAL_PEERS)) {
            values = values.with(ResolveSettings.PROJECT_SCOPED_OPTIONAL_PEERS.name(), Scalar.of(true));
        }
        for (Setting<?> setting : resolutionSettings(settings)) {
            String value = settings.get(setting).toString();
            values = values.with(
                    setting.name(), value.equals("deep") ? Scalar.of(value) : Scalar.of(value.equals("true")));
        }
        return new LockedSettings(values);
    }

    /** The settings that are recorded only on request. */
    static List<Setting<?>> resolutionSettings(Settings settings) {
        if (!settings.workspaceFile().mapping("lockfile").isTrue("includeResolutionSettings")) {
            return List.of();
        }
        return List.of(
                ResolveSettings.AUTO_DEDUPE,
                ResolveSettings.DEDUPE_INJECTED_DEPS,
                ResolveSettings.DEDUPE_PEER_DEPENDENTS,
                ResolveSettings.LINK_WORKSPACE_PACKAGES);
    }

    static List<String> ignoredOptional(Settings settings) {
        List<String> patterns = new ArrayList<>(settings.get(ResolveSettings.IGNORED_OPTIONAL_DEPENDENCIES));
        Collections.sort(patterns);
        return patterns;
    }
}
