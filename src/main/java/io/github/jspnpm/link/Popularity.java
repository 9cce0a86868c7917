package io.github.jspnpm.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Ranks, for each alias below a spot, the packages that compete for it. */
final class Popularity {
    /** One package under one alias, with those that depend on it. */
    private static final class Candidate implements Comparable<Candidate> {
        final String identity;
        final Set<String> users = new HashSet<>(4);

        Candidate(String identity) {
            this.identity = identity;
        }

        @Override
        public int compareTo(Candidate other) {
            return Integer.compare(other.users.size(), users.size());
        }
    }

    private final Map<String, List<Candidate>> byAlias = new HashMap<>();

    /** Those with the most dependents come first, and of equal ones the one that a depth-first walk meets first. */
    Popularity(Spot top) {
        Set<PackageNode> walked = new HashSet<>();
        Deque<Spot> path = new ArrayDeque<>(List.of(top));
        Deque<Iterator<Spot>> rest =
                new ArrayDeque<>(List.of(top.children().values().iterator()));
        while (!path.isEmpty()) {
            Spot user = path.element();
            if (!rest.element().hasNext()) {
                path.pop();
                rest.pop();
                continue;
            }
            Spot spot = rest.element().next();
            boolean asPeer = user.peers().contains(spot.alias);
            candidate(spot).users.add(asPeer ? "peer ".concat(user.identity) : user.identity);
            boolean known = spot.isPackage() && spot.lifted.isEmpty() && !asPeer && !walked.add(spot.target.node());
            if (!asPeer && !known) {
                path.push(spot);
                rest.push(spot.children().values().iterator());
            }
        }
        for (List<Candidate> candidates : byAlias.values()) {
            Collections.sort(candidates);
        }
    }

    boolean favours(Spot spot) {
        List<Candidate> candidates = byAlias.get(spot.alias);
        return candidates == null || candidates.get(0).identity.equals(spot.identity);
    }

    /** Gives each alias that is still free to the runner-up, and tells whether there was any. */
    boolean passOn(Set<String> taken) {
        boolean passed = false;
        for (Map.Entry<String, List<Candidate>> entry : byAlias.entrySet()) {
            if (entry.getValue().size() > 1 && !taken.contains(entry.getKey())) {
                entry.getValue().remove(0);
                passed = true;
            }
        }
        return passed;
    }

    private Candidate candidate(Spot spot) {
        List<Candidate> candidates = byAlias.get(spot.alias);
        if (candidates == null) {
            candidates = new ArrayList<>(1);
            byAlias.put(spot.alias, candidates);
        }
        for (Candidate candidate : candidates) {
            if (candidate.identity.equals(spot.identity)) {
                return candidate;
            }
        }
        candidates.add(new Candidate(spot.identity));
        return candidates.get(candidates.size() - 1);
    }
}
