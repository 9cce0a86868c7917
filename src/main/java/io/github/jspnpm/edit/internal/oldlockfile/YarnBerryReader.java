package io.github.jspnpm.edit.internal.oldlockfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the lockfile of Yarn 2 and later. An entry has its dependencies as they were declared, but its keys are what
 * {@code resolutions} made of them.
 */
final class YarnBerryReader extends YarnReader {
    private final YarnSettings settings;
    private final List<OldOverride> resolutions;
    private final Map<String, OldPackage> byKey = new HashMap<>();

    /** Yarn's own name for each package. It follows a relative path in a key, to say where that leads from. */
    private final Map<OldPackage, String> locators = new HashMap<>();

    YarnBerryReader(OldLockfile file, Workspace workspace, YarnSettings settings) {
        super(file, workspace);
        this.settings = settings;
        Project top = workspace.projectIn(file.folder());
        this.resolutions = top == null
                ? List.of()
                : OldOverride.ofYarn(top.manifest().document().mapping("resolutions"));
    }

    @Override
    Map<OldPackage, Mapping> readEntries() {
        Map<OldPackage, Mapping> entries = new LinkedHashMap<>();
        for (String keys : file.document().without("__metadata").keys()) {
            Mapping entry = file.document().mapping(keys);
            String locator = entry.text("resolution");
            if (locator == null) {
                throw file.broken(file.document().line(keys), "the entry has no resolution");
            }
            OldPackage read = packageOf(PackageSelector.parse(locator), entry);
            locators.put(read, locator);
            if (!projects.containsValue(read)) {
                entries.put(read, entry);
            }
            for (String key : keys.split(", ", -1)) {
                PackageSelector selector = PackageSelector.parse(key);
                String range = requireNonNullElse(selector.range(), "");
                byKey.putIfAbsent(key(selector.name(), BerrySpecifier.withoutParameters(range)), read);
                byKey.put(key(selector.name(), range), read);
            }
        }
        return entries;
    }

    private OldPackage packageOf(PackageSelector locator, Mapping entry) {
        String reference = BerrySpecifier.withoutParameters(requireNonNullElse(locator.range(), ""));
        if (reference.startsWith("workspace:")) {
            Path folder = FileNames.resolve(file.folder(), reference.substring("workspace:".length()))
                    .normalize();
            return projects.getOrDefault(folder, OldPackage.inFolder(folder, locator.name(), null));
        }
        OldPackage read = new OldPackage(locator.name(), entry.text("version"));
        String source = BerrySpecifier.parse(locator.name(), reference).text();
        read.address = Version.parse(source) == null ? source : null;
        return read;
    }

    @Override
    @Nullable
    OldPackage find(OldPackage dependent, String alias, String specifier) {
        // Yarn gives this one to every package with a native add-on. Here scripts have it anyway.
        if (dependent.folder == null && key(alias, specifier).equals("node-gyp@latest")) {
            return null;
        }
        String wanted = settings.throughCatalog(alias, specifier);
        for (OldOverride resolution : resolutions) {
            if (applies(resolution, dependent, alias, wanted)) {
                OldPackage forced = byKey.get(key(alias, settings.throughCatalog(alias, resolution.specifier())));
                if (forced != null) {
                    return forced;
                }
            }
        }
        String path = dependent.folder == null
                ? null
                : Specifier.parse(alias, wanted.replaceFirst("^portal:", "link:"))
                        .localPath();
        OldPackage sibling = path == null
                ? null
                : projects.get(FileNames.resolve(requireNonNull(dependent.folder), path)
                        .normalize());
        return sibling != null
                ? sibling
                : byKey.getOrDefault(
                        key(alias, wanted + "::locator=" + locators.get(dependent)), byKey.get(key(alias, wanted)));
    }

    private static boolean applies(OldOverride resolution, OldPackage dependent, String alias, String specifier) {
        String range = resolution.target().range();
        List<PackageSelector> parents = resolution.parents();
        return resolution.target().name().equals(alias)
                && (range == null || key(alias, range).equals(key(alias, specifier)))
                && (parents.isEmpty() || OldOverride.selects(parents.get(parents.size() - 1), dependent));
    }

    /** The same for all spellings: with and without {@code npm:}, and with and without escapes. */
    private static String key(String alias, String specifier) {
        return alias + "@" + BerrySpecifier.decode(specifier).replaceFirst("^npm:", "");
    }
}
