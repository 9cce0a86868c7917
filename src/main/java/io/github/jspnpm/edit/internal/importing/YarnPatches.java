package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.edit.internal.oldlockfile.BerrySpecifier;
import io.github.jspnpm.edit.internal.oldlockfile.OldGraph;
import io.github.jspnpm.edit.internal.oldlockfile.OldPackage;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns the patches in Yarn's specifiers into {@code patchedDependencies}, which names the patched version. */
final class YarnPatches {
    private final Path root;
    private final Set<OldPackage> locked;
    private final Map<String, String> paths = new TreeMap<>();

    YarnPatches(Path root, OldGraph old) {
        this.root = root;
        this.locked = old.packages();
    }

    /**
     * Notes the patch of a specifier, and returns the specifier in pnpm's words.
     *
     * @param folder from which the patch's path leads
     * @param target the package that it led to; null to look for it in the whole lockfile
     */
    String translate(String alias, String specifier, Path folder, @Nullable OldPackage target, Location where) {
        BerrySpecifier parsed = BerrySpecifier.parse(alias, specifier);
        for (String written : parsed.patches()) {
            Path file = written.startsWith("~/")
                    ? FileNames.resolve(root, written.substring(2))
                    : FileNames.resolve(folder, written);
            String path = FileNames.relative(root, file.normalize());
            Optional<OldPackage> patched = Optional.ofNullable(target)
                    .or(() -> locked.stream()
                            .filter(each -> each.fits(alias, parsed.text()))
                            .findFirst());
            String other = patched.map(each -> paths.putIfAbsent(each.toString(), path))
                    .orElse(path);
            if (!other.equals(path)) {
                throw Problem.of(
                                "JSPNPM_UNSUPPORTED",
                                patched.get() + " has two patches, " + other + " and " + path
                                        + ", and pnpm applies only one")
                        .at(where)
                        .hint("Join them into one with \"yarn patch\", and import again.")
                        .failure();
            }
        }
        return parsed.text();
    }

    void addTo(NewSettings settings) throws IOException {
        if (!paths.isEmpty()) {
            settings.add(
                    "patchedDependencies",
                    Mapping.ofTexts(paths),
                    "Yarn's patches; each now applies to every use of its version");
        }
    }
}
