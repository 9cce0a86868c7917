package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.resolve.internal.tree.PlacedDependency;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The peers that some dependencies lack, with all that is below them, and those that were found in the tree. */
final class PeerNeeds {
    /**
     * @param ranges a version must fit them all
     * @param optional whether all who ask can do without it
     */
    record Missing(Set<String> ranges, boolean optional) {}

    final Map<String, Missing> missing = new LinkedHashMap<>();
    /** By name. Of several, the one that was found last. */
    final Map<String, PlacedDependency> providers = new LinkedHashMap<>();
}
