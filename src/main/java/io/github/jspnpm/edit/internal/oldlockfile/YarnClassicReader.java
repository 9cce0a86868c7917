package io.github.jspnpm.edit.internal.oldlockfile;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.internal.sources.GitAddress;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the lockfile of Yarn 1, whose keys are the specifiers that lead to each entry. */
final class YarnClassicReader extends YarnReader {
    private final Map<String, OldPackage> byKey = new HashMap<>();

    YarnClassicReader(OldLockfile file, Workspace workspace) {
        super(file, workspace);
    }

    @Override
    Map<OldPackage, Mapping> readEntries() {
        IdentityHashMap<Mapping, List<String>> keys = new IdentityHashMap<>();
        for (String key : file.document().keys()) {
            keys.computeIfAbsent(file.document().mapping(key), unused -> new ArrayList<>())
                    .add(key);
        }
        Map<OldPackage, Mapping> entries = new LinkedHashMap<>();
        keys.forEach((entry, ofEntry) -> {
            OldPackage read = packageOf(entry, ofEntry);
            entries.put(read, entry);
            ofEntry.forEach(key -> byKey.put(key, read));
        });
        return entries;
    }

    private OldPackage packageOf(Mapping entry, List<String> keys) {
        String name = PackageSelector.parse(keys.get(0)).name();
        String address = null;
        for (String key : keys) {
            PackageSelector selector = PackageSelector.parse(key);
            String text = requireNonNullElse(selector.range(), "");
            Specifier specifier = Specifier.parse(selector.name(), text);
            String path = specifier.localPath();
            if (specifier instanceof Specifier.Registry registry) {
                name = registry.aliased() ? registry.name() : name;
            } else if (path != null) {
                Path place = FileNames.resolve(file.folder(), path);
                if (text.startsWith("link:")) {
                    return OldPackage.inFolder(place, name, null);
                }
                address = "file:" + FileNames.text(place);
            } else {
                // After a tarball's address, the resolved one has the SHA-1 of its content, which is no commit.
                address = GitAddress.parse(text) == null ? text : requireNonNullElse(entry.text("resolved"), text);
            }
        }
        OldPackage read = new OldPackage(name, entry.text("version"));
        read.address = address;
        read.integrity = entry.text("integrity");
        return read;
    }

    @Override
    @Nullable
    OldPackage find(OldPackage dependent, String alias, String specifier) {
        String path = Specifier.parse(alias, specifier).localPath();
        if (path == null || dependent.folder == null) {
            return byKey.get(alias + "@" + specifier);
        }
        Path place = FileNames.resolve(dependent.folder, path).normalize();
        // Keys have paths from the lockfile's folder.
        String key = alias
                + (specifier.startsWith("link:") ? "@link:" : "@file:")
                + FileNames.relative(file.folder(), place);
        return projects.getOrDefault(place, byKey.getOrDefault(key, byKey.get(alias + "@" + specifier)));
    }
}
