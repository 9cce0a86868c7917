package io.github.jspnpm.freshness;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code patchedDependencies} of a workspace, with their files read. */
public final class Patches {
    /**
     * @param key a name, with an optional version or range
     * @param hash in the form of the pinned pnpm
     */
    public record Patch(String key, Path file, String hash) {}

    private final Settings settings;
    private final Map<String, Patch> byKey = new LinkedHashMap<>();
    private final Map<String, List<Patch>> byName = new HashMap<>();

    private Patches(Settings settings) {
        this.settings = settings;
    }

    /** Fails with all patch files that are missing. */
    public static Patches of(Workspace workspace) throws IOException {
        Findings findings = new Findings();
        findings.errors(mistakes(workspace));
        findings.failOnErrors();
        Patches patches = new Patches(workspace.settings());
        for (Map.Entry<String, Path> entry : files(workspace).entrySet()) {
            String hash = Checksums.ofPatch(Files.readAllBytes(entry.getValue()), patches.settings.dialect());
            Patch patch = new Patch(entry.getKey(), entry.getValue(), hash);
            String name = PackageSelector.parse(patch.key()).name();
            patches.byKey.put(patch.key(), patch);
            patches.byName.putIfAbsent(name, new ArrayList<>());
            requireNonNull(patches.byName.get(name)).add(patch);
        }
        return patches;
    }

    /** The entries that cannot work, found without reading a patch. */
    public static List<Problem> mistakes(Workspace workspace) {
        List<Problem> problems = new ArrayList<>();
        Map<String, Path> files = files(workspace);
        for (Map.Entry<String, Path> entry : files.entrySet()) {
            String key = entry.getKey();
            Location where = workspace.settings().location(LinkSettings.PATCHED_DEPENDENCIES, key);
            String range = PackageSelector.parse(key).range();
            if (range != null && Range.parse(range) == null) {
                problems.add(
                        Problem.of("ERR_PNPM_PATCH_NON_SEMVER_RANGE", "The patch key " + key + " has no valid range")
                                .at(where)
                                .hint("A key in patchedDependencies is name, name@version or name@range."));
            }
            String twin = PackageSelector.parse(key).name() + "@v" + range;
            if (range != null && Version.parse(range) != null && files.containsKey(twin)) {
                problems.add(Problem.of(
                                "ERR_PNPM_PATCH_DUPLICATE_VERSION", key + " and " + twin + " are keys for one version")
                        .at(where)
                        .hint("Keep one of the two in patchedDependencies."));
            }
            if (!Files.isRegularFile(entry.getValue())) {
                problems.add(Problem.of(
                                "ERR_PNPM_PATCH_NOT_FOUND",
                                "The patch for " + key + " is missing: " + workspace.label(entry.getValue()))
                        .at(where)
                        .hint("Restore the file, or remove the entry from patchedDependencies."));
            }
        }
        return problems;
    }

    static Map<String, Path> files(Workspace workspace) {
        Settings settings = workspace.settings();
        Map<String, Path> files = new LinkedHashMap<>();
        for (Map.Entry<String, String> entry :
                settings.get(LinkSettings.PATCHED_DEPENDENCIES).textEntries().entrySet()) {
            files.put(entry.getKey(), settings.host().resolve(workspace.root(), entry.getValue()));
        }
        return files;
    }

    public Collection<Patch> all() {
        return Collections.unmodifiableCollection(byKey.values());
    }

    /** The patch for a package: the one for its exact version, else for a range, else for its name alone. */
    public @Nullable Patch find(String name, String version) {
        List<Patch> candidates = byName.get(name);
        if (candidates == null) {
            return null;
        }
        Patch exact = byKey.getOrDefault(name + "@" + version, byKey.get(name + "@v" + version));
        if (exact != null) {
            return exact;
        }
        Patch ranged = null;
        Patch general = null;
        for (Patch patch : candidates) {
            PackageSelector selector = PackageSelector.parse(patch.key());
            if (selector.range() == null || selector.range().strip().equals("*")) {
                general = patch;
            } else if (selector.admits(version)) {
                if (ranged != null) {
                    throw conflict(name + "@" + version, ranged, patch);
                }
                ranged = patch;
            }
        }
        return ranged == null ? general : ranged;
    }

    private JspnpmException conflict(String id, Patch one, Patch other) {
        return Problem.of(
                        "ERR_PNPM_PATCH_KEY_CONFLICT",
                        "Both " + one.key() + " and " + other.key() + " would patch " + id)
                .at(settings.location(LinkSettings.PATCHED_DEPENDENCIES, other.key()))
                .hint("Add the key " + id + " to patchedDependencies, or make the ranges distinct.")
                .failure();
    }
}
