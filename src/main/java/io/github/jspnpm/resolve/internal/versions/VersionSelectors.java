package io.github.jspnpm.resolve.internal.versions;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.semver.Range;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Parses each selector once. Thread-safe. */
public final class VersionSelectors {
    private final Map<String, VersionSelector> parsed = new ConcurrentHashMap<>();

    public VersionSelector of(String text) {
        VersionSelector selector = parsed.get(text);
        if (selector == null) {
            selector = VersionSelector.parse(text);
            parsed.put(text, selector);
        }
        return selector;
    }

    /** The versions that a peer's specifier accepts. One that names no versions, such as an address, accepts all. */
    public VersionSelector ofPeer(String specifier) {
        if (specifier.indexOf(':') < 0) {
            return of(specifier);
        }
        List<String> alternatives = new ArrayList<>();
        for (String alternative : specifier.split("\\|\\|", -1)) {
            int start = Math.max(alternative.indexOf(':'), alternative.lastIndexOf('@')) + 1;
            String range = alternative.substring(start).strip();
            boolean bare = range.isEmpty() || range.equals("^") || range.equals("~");
            alternatives.add(bare || of(range).isTag() ? "*" : range);
        }
        return of(String.join(" || ", alternatives));
    }

    /** A range for the versions that fit all of the given ones; null when there are none, or one is no range. */
    public @Nullable String intersect(Collection<String> ranges) {
        List<String> common = List.of("");
        for (String range : ranges) {
            if (of(range).isTag()) {
                return null;
            }
            List<String> narrowed = new ArrayList<>();
            for (String left : common) {
                for (String right : range.split("\\|\\|", -1)) {
                    addAlternative(narrowed, (left + " " + withoutHyphen(right.strip())).strip());
                }
            }
            common = narrowed;
        }
        return common.isEmpty() ? null : String.join(" || ", common);
    }

    /** Keeps the list free of empty and of covered alternatives, which would multiply with each further range. */
    private void addAlternative(List<String> alternatives, String text) {
        Range range = of(text).range();
        if (range == null || !range.intersects(range)) {
            return;
        }
        for (String other : alternatives) {
            if (range.isSubsetOf(requireNonNull(of(other).range()))) {
                return;
            }
        }
        alternatives.add(text);
    }

    private static String withoutHyphen(String range) {
        int hyphen = range.indexOf(" - ");
        return hyphen < 0
                ? range
                : ">=" + range.substring(0, hyphen) + " <="
                        + range.substring(hyphen + 3).strip();
    }
}
