package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Mapping;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The locked dependencies of one project, each by the name it is installed under.
 *
 * @param linkDirectory false when the project is linked by its own folder in spite of a publish directory
 * @param other fields that have no meaning here, kept for the writer
 */
public record Importer(
        Map<String, LockedDependency> dependencies,
        Map<String, LockedDependency> devDependencies,
        Map<String, LockedDependency> optionalDependencies,
        Mapping dependenciesMeta,
        @Nullable String publishDirectory,
        boolean linkDirectory,
        Mapping other) {
    public static final Importer EMPTY =
            new Importer(Map.of(), Map.of(), Map.of(), Mapping.EMPTY, null, true, Mapping.EMPTY);

    public Importer withDependencies(
            Map<String, LockedDependency> regular,
            Map<String, LockedDependency> development,
            Map<String, LockedDependency> optional) {
        return new Importer(regular, development, optional, dependenciesMeta, publishDirectory, linkDirectory, other);
    }

    /** The importer without its other dependencies. */
    public Importer only(Set<String> aliases) {
        return withDependencies(
                only(dependencies, aliases), only(devDependencies, aliases), only(optionalDependencies, aliases));
    }

    private static Map<String, LockedDependency> only(Map<String, LockedDependency> field, Set<String> aliases) {
        Map<String, LockedDependency> kept = new LinkedHashMap<>(field);
        kept.keySet().retainAll(aliases);
        return kept;
    }

    /** The three fields as one new map: development, regular and optional dependencies, in that order. */
    public Map<String, LockedDependency> allDependencies() {
        Map<String, LockedDependency> all = new LinkedHashMap<>(devDependencies);
        all.putAll(dependencies);
        all.putAll(optionalDependencies);
        return all;
    }
}
