package io.github.jspnpm.workspace.internal.hooks;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the pnpmfiles that the pinned pnpm would load. */
public final class PnpmfileFinder {
    private final Settings settings;
    private final Map<Path, Pnpmfile.Role> found = new LinkedHashMap<>();

    private PnpmfileFinder(Settings settings) {
        this.settings = settings;
    }

    /** Those for the lockfiles in some folders, in the order in which their hooks run. */
    public static Map<Path, Pnpmfile.Role> find(Settings settings, List<Path> lockfileFolders) {
        return settings.get(WorkspaceSettings.IGNORE_PNPMFILE)
                ? Map.of()
                : new PnpmfileFinder(settings).search(lockfileFolders);
    }

    private Map<Path, Pnpmfile.Role> search(List<Path> lockfileFolders) {
        Path global = settings.get(ResolveSettings.GLOBAL_PNPMFILE).orElse(null);
        if (global != null) {
            addNamed(global, Pnpmfile.Role.GLOBAL, ResolveSettings.GLOBAL_PNPMFILE);
        }
        List<String> names = settings.get(WorkspaceSettings.PNPMFILE);
        for (String name : names) {
            addNamed(
                    settings.host().resolve(settings.root(), name),
                    Pnpmfile.Role.WORKSPACE,
                    WorkspaceSettings.PNPMFILE);
        }
        if (names.isEmpty() && settings.rush() != null) {
            add(settings.root().resolve(RushRepository.CONFIG + ".pnpmfile.cjs"), Pnpmfile.Role.WORKSPACE);
        } else if (names.isEmpty()) {
            for (Path folder : lockfileFolders) {
                if (!folder.equals(settings.root())) {
                    addDefault(folder, Pnpmfile.Role.PROJECT);
                }
            }
            addDefault(settings.root(), Pnpmfile.Role.WORKSPACE);
        }
        return found;
    }

    private void addDefault(Path folder, Pnpmfile.Role role) {
        if (!settings.dialect().has(PnpmTrait.FINDS_PNPMFILE_MJS) || !add(folder.resolve(".pnpmfile.mjs"), role)) {
            add(folder.resolve(".pnpmfile.cjs"), role);
        }
    }

    /** A named file may be part of a config dependency, and those are not installed here. */
    private void addNamed(Path file, Pnpmfile.Role role, Setting<?> setting) {
        if (!add(file, role)
                && settings.dialect().has(PnpmTrait.REFUSES_MISSING_PNPMFILE)
                && settings.get(ResolveSettings.CONFIG_DEPENDENCIES).isEmpty()) {
            throw Problem.of(
                            "ERR_PNPM_PNPMFILE_NOT_FOUND",
                            setting + " names " + FileNames.text(file) + ", which is not a file")
                    .at(settings.location(setting))
                    .hint("Correct the path, or set ignorePnpmfile to do without hooks.")
                    .failure();
        }
    }

    private boolean add(Path file, Pnpmfile.Role role) {
        boolean exists = Files.isRegularFile(file);
        if (exists) {
            found.putIfAbsent(file, role);
        }
        return exists;
    }
}
