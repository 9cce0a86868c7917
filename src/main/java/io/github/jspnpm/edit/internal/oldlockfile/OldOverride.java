package io.github.jspnpm.edit.internal.oldlockfile;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.manifest.PackageSelector;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One rule of npm's {@code overrides} or of Yarn's {@code resolutions}.
 *
 * @param parents the packages below which it applies, from the outermost
 * @param deep whether it applies anywhere below the last parent, and not only to that one's own dependencies
 */
public record OldOverride(
        List<PackageSelector> parents, boolean deep, PackageSelector target, String specifier, int line) {
    private static final Pattern SEGMENT = Pattern.compile("(@[^/]+/)?[^/]+");
    private static final String ANY_DEPTH = "**";

    public static List<OldOverride> ofNpm(Mapping overrides) {
        List<OldOverride> rules = new ArrayList<>();
        collect(overrides, List.of(), rules);
        return rules;
    }

    private static void collect(Mapping overrides, List<PackageSelector> parents, List<OldOverride> rules) {
        for (String key : overrides.without(".").keys()) {
            PackageSelector target = PackageSelector.parse(key);
            Mapping inner = overrides.mapping(key);
            String specifier = inner.isEmpty() ? overrides.text(key) : inner.text(".");
            // npm takes these two for no override.
            if (specifier != null && !specifier.isEmpty() && !specifier.equals("*")) {
                rules.add(new OldOverride(parents, true, target, specifier, overrides.line(key)));
            }
            collect(inner, Stream.concat(parents.stream(), Stream.of(target)).toList(), rules);
        }
    }

    /** Keys are paths, in which two stars stand for any number of packages. */
    public static List<OldOverride> ofYarn(Mapping resolutions) {
        List<OldOverride> rules = new ArrayList<>();
        resolutions.textEntries().forEach((key, specifier) -> {
            List<String> segments =
                    SEGMENT.matcher(key).results().map(MatchResult::group).toList();
            List<PackageSelector> path = segments.stream()
                    .filter(segment -> !segment.equals(ANY_DEPTH))
                    .map(segment -> PackageSelector.parse(segment.replaceFirst("@npm:", "@")))
                    .toList();
            int last = path.size() - 1;
            if (last >= 0) {
                boolean deep = last > 0 && segments.get(segments.size() - 2).equals(ANY_DEPTH);
                rules.add(
                        new OldOverride(path.subList(0, last), deep, path.get(last), specifier, resolutions.line(key)));
            }
        });
        return rules;
    }

    public static boolean selects(PackageSelector selector, OldPackage candidate) {
        return selector.name().equals(candidate.name) && selector.admits(candidate.version);
    }
}
