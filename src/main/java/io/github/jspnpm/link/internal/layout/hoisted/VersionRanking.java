package io.github.jspnpm.link.internal.layout.hoisted;

import io.github.jspnpm.link.internal.graph.PackageNode;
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

/** Decides which version gets a name when several below one node compete for it: the one with the most dependents. */
final class VersionRanking {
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
    VersionRanking(TreeNode top) {
        Set<PackageNode> walked = new HashSet<>();
        Deque<TreeNode> path = new ArrayDeque<>(List.of(top));
        Deque<Iterator<TreeNode>> rest =
                new ArrayDeque<>(List.of(top.children().values().iterator()));
        while (!path.isEmpty()) {
            TreeNode user = path.element();
            if (!rest.element().hasNext()) {
                path.pop();
                rest.pop();
                continue;
            }
            TreeNode treeNode = rest.element().next();
            boolean asPeer = user.peers().contains(treeNode.alias);
            candidate(treeNode).users.add(asPeer ? "peer ".concat(user.identity) : user.identity);
            boolean known =
                    treeNode.isPackage() && treeNode.lifted.isEmpty() && !asPeer && !walked.add(treeNode.target.node());
            if (!asPeer && !known) {
                path.push(treeNode);
                rest.push(treeNode.children().values().iterator());
            }
        }
        for (List<Candidate> candidates : byAlias.values()) {
            Collections.sort(candidates);
        }
    }

    boolean favours(TreeNode treeNode) {
        List<Candidate> candidates = byAlias.get(treeNode.alias);
        return candidates == null || candidates.get(0).identity.equals(treeNode.identity);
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

    private Candidate candidate(TreeNode treeNode) {
        List<Candidate> candidates = byAlias.get(treeNode.alias);
        if (candidates == null) {
            candidates = new ArrayList<>(1);
            byAlias.put(treeNode.alias, candidates);
        }
        for (Candidate candidate : candidates) {
            if (candidate.identity.equals(treeNode.identity)) {
                return candidate;
            }
        }
        candidates.add(new Candidate(treeNode.identity));
        return candidates.get(candidates.size() - 1);
    }
}
