package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Puts dependencies into the order in which a manifest lists them, which decides among places that are otherwise equal. */
final class ManifestOrder {
    private ManifestOrder() {}

    /** What an extension adds comes before the rest. */
    static <T> List<T> sorted(List<T> items, Function<T, String> name, Candidate source, String... fields) {
        if (items.size() < 2) {
            return items;
        }
        Mapping manifest = requireNonNullElse(source.manifest(), Mapping.EMPTY);
        Map<String, Integer> positions = new HashMap<>();
        for (String field : fields) {
            for (String key : manifest.mapping(field).keys()) {
                positions.putIfAbsent(key, positions.size());
            }
        }
        return items.stream()
                .sorted(Comparator.comparing(item -> positions.getOrDefault(name.apply(item), -1)))
                .toList();
    }
}
