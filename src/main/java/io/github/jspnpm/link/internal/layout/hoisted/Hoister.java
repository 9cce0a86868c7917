package io.github.jspnpm.link.internal.layout.hoisted;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Flattens the tree. It moves packages from anywhere below one node into that node's own {@code node_modules}, as long
 * as every package still finds the versions that it needs.
 */
final class Hoister {
    /** A node on the way down, with the children that are still to be looked at. */
    private record Visit(TreeNode treeNode, @Nullable Visit above, Iterator<TreeNode> rest) {
        Visit(TreeNode treeNode, @Nullable Visit above) {
            this(treeNode, above, new ArrayList<>(treeNode.children().values()).iterator());
        }
    }

    private final TreeNode top;
    private final VersionRanking ranking;
    private final Map<String, String> fromOutside;
    private final Deque<TreeNode> waiting = new ArrayDeque<>();
    private boolean moved;

    private Hoister(TreeNode top, Map<String, String> fromOutside) {
        this.top = top;
        this.ranking = new VersionRanking(top);
        this.fromOutside = fromOutside;
    }

    /** Fills the root's folder first, and then that of each node which had to stay below it. */
    static void all(TreeNode root) {
        new Hoister(root, Map.of()).run();
        Deque<Visit> open = new ArrayDeque<>(List.of(new Visit(root, null)));
        while (!open.isEmpty()) {
            Visit visit = open.element();
            if (!visit.rest().hasNext()) {
                open.pop();
                continue;
            }
            TreeNode treeNode = visit.rest().next();
            if (!dropIfRepeated(treeNode, visit) && !treeNode.children().isEmpty()) {
                new Hoister(treeNode, liftedOutOf(treeNode)).run();
                open.push(new Visit(treeNode, visit));
            }
        }
    }

    private void run() {
        do {
            moved = false;
            waiting.addAll(top.children().values());
            Visit start = new Visit(top, null);
            // The order settles which variant of a package gets a place: what has just risen waits for its turn.
            while (!waiting.isEmpty()) {
                sweep(waiting.remove(), start);
            }
        } while (ranking.passOn(top.children().keySet()) || moved);
    }

    private void sweep(TreeNode first, Visit start) {
        Deque<Visit> open = new ArrayDeque<>();
        enter(first, start, open);
        while (!open.isEmpty()) {
            if (open.element().rest().hasNext()) {
                enter(open.element().rest().next(), open.element(), open);
            } else {
                open.pop();
            }
        }
    }

    private void enter(TreeNode treeNode, Visit parent, Deque<Visit> open) {
        if (dropIfRepeated(treeNode, parent)) {
            moved = true;
        } else if (!treeNode.isSealed() && !treeNode.children().isEmpty()) {
            liftChildren(new Visit(treeNode, parent));
            open.push(new Visit(treeNode, parent));
        }
    }

    /** A node that closes a cycle is left out, since a copy on the way down to it serves in its place. */
    private static boolean dropIfRepeated(TreeNode treeNode, Visit parent) {
        for (Visit visit = parent; visit != null; visit = visit.above()) {
            if (visit.treeNode().alias.equals(treeNode.alias)
                    && visit.treeNode().identity.equals(treeNode.identity)) {
                parent.treeNode().children().remove(treeNode.alias);
                parent.treeNode().lifted.put(treeNode.alias, treeNode.identity);
                return true;
            }
        }
        return false;
    }

    private void liftChildren(Visit parent) {
        Map<String, TreeNode> rising = new LinkedHashMap<>();
        for (TreeNode child : parent.treeNode().children().values()) {
            if (child.isPackage() && hasPlace(child) && !isHidden(child, parent)) {
                rising.put(child.alias, child);
            }
        }
        int count;
        do {
            count = rising.size();
            for (TreeNode child : new ArrayList<>(rising.values())) {
                if (!top.children().containsKey(child.alias) && !keepsPeers(child, parent, rising.keySet())) {
                    rising.remove(child.alias);
                }
            }
        } while (count > rising.size());
        for (TreeNode child : rising.values()) {
            parent.treeNode().children().remove(child.alias);
            parent.treeNode().lifted.put(child.alias, child.identity);
            moved = true;
            if (top.children().putIfAbsent(child.alias, child) == null) {
                waiting.add(child);
            }
        }
    }

    private boolean hasPlace(TreeNode treeNode) {
        return (top.children().containsKey(treeNode.alias) ? !top.hides(treeNode) : ranking.favours(treeNode))
                && fromOutside.getOrDefault(treeNode.alias, treeNode.identity).equals(treeNode.identity);
    }

    /** Whether its dependent would meet another version on the way up. */
    private static boolean isHidden(TreeNode treeNode, Visit parent) {
        for (Visit visit = parent; visit.above() != null; visit = visit.above()) {
            if (visit.treeNode().hides(treeNode)) {
                return true;
            }
            for (TreeNode outer : visit.treeNode().outer) {
                if (outer.hides(treeNode)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean keepsPeers(TreeNode treeNode, Visit parent, Set<String> rising) {
        for (String name : treeNode.peers()) {
            TreeNode provider = null;
            for (Visit visit = parent; visit != null && provider == null; visit = visit.above()) {
                provider = visit.treeNode().children().get(name);
            }
            if (provider != null
                    && !rising.contains(name)
                    && (!top.children().containsKey(name) || top.hides(provider))) {
                return false;
            }
        }
        return !top.peers().contains(treeNode.alias);
    }

    /** What a node and all below it find above it, and so must not be hidden by another version in its folder. */
    private static Map<String, String> liftedOutOf(TreeNode top) {
        Map<String, String> lifted = new HashMap<>();
        List<TreeNode> below = new ArrayList<>(top.inner);
        below.add(top);
        for (int i = 0; i < below.size(); i++) {
            lifted.putAll(below.get(i).lifted);
            if (below.get(i).isUnfolded()) {
                below.addAll(below.get(i).children().values());
            }
        }
        return lifted;
    }
}
