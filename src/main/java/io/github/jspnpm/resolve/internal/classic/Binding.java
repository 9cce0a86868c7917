package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.resolve.internal.tree.Occurrence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The peers of one occurrence and of all below it. Later occurrences that see the same providers share it. */
final class Binding {
    final Occurrence occurrence;
    /** The peers that something above provides: its own, and those that its dependencies pass up. */
    final Map<String, Occurrence> bound = new LinkedHashMap<>();

    final Set<String> missing = new HashSet<>();
    /** Dependencies and own peers, by alias. */
    final Map<String, Occurrence> edges = new HashMap<>();
    /** The occurrences that share it, and wait for its key. */
    final List<Occurrence> sharers = new ArrayList<>();
    /** The peers whose part of the key is not known yet. */
    final Map<String, Occurrence> unspelt = new LinkedHashMap<>();
    /** The parts of the key that are known. */
    final List<String> spelt = new ArrayList<>();

    @Nullable
    String key;

    Binding(Occurrence occurrence) {
        this.occurrence = occurrence;
    }
}
