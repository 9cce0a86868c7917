package io.github.jspnpm.link;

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

/** Moves packages from anywhere below one spot into that spot's own folder, as long as all still find what they need. */
final class Lift {
    /** A spot on the way down, with the children that are still to be looked at. */
    private record Visit(Spot spot, @Nullable Visit above, Iterator<Spot> rest) {
        Visit(Spot spot, @Nullable Visit above) {
            this(spot, above, new ArrayList<>(spot.children().values()).iterator());
        }
    }

    private final Spot top;
    private final Popularity popularity;
    private final Map<String, String> fromOutside;
    private final Deque<Spot> waiting = new ArrayDeque<>();
    private boolean moved;

    private Lift(Spot top, Map<String, String> fromOutside) {
        this.top = top;
        this.popularity = new Popularity(top);
        this.fromOutside = fromOutside;
    }

    /** Fills the root's folder first, and then that of each spot which had to stay below it. */
    static void all(Spot root) {
        new Lift(root, Map.of()).run();
        Deque<Visit> open = new ArrayDeque<>(List.of(new Visit(root, null)));
        while (!open.isEmpty()) {
            Visit visit = open.element();
            if (!visit.rest().hasNext()) {
                open.pop();
                continue;
            }
            Spot spot = visit.rest().next();
            if (!dropIfRepeated(spot, visit) && !spot.children().isEmpty()) {
                new Lift(spot, liftedOutOf(spot)).run();
                open.push(new Visit(spot, visit));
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
        } while (popularity.passOn(top.children().keySet()) || moved);
    }

    private void sweep(Spot first, Visit start) {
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

    private void enter(Spot spot, Visit parent, Deque<Visit> open) {
        if (dropIfRepeated(spot, parent)) {
            moved = true;
        } else if (!spot.isSealed() && !spot.children().isEmpty()) {
            liftChildren(new Visit(spot, parent));
            open.push(new Visit(spot, parent));
        }
    }

    /** A spot that closes a cycle is left out, since a copy on the way down to it serves in its place. */
    private static boolean dropIfRepeated(Spot spot, Visit parent) {
        for (Visit visit = parent; visit != null; visit = visit.above()) {
            if (visit.spot().alias.equals(spot.alias) && visit.spot().identity.equals(spot.identity)) {
                parent.spot().children().remove(spot.alias);
                parent.spot().lifted.put(spot.alias, spot.identity);
                return true;
            }
        }
        return false;
    }

    private void liftChildren(Visit parent) {
        Map<String, Spot> rising = new LinkedHashMap<>();
        for (Spot child : parent.spot().children().values()) {
            if (child.isPackage() && hasPlace(child) && !isHidden(child, parent)) {
                rising.put(child.alias, child);
            }
        }
        int count;
        do {
            count = rising.size();
            for (Spot child : new ArrayList<>(rising.values())) {
                if (!top.children().containsKey(child.alias) && !keepsPeers(child, parent, rising.keySet())) {
                    rising.remove(child.alias);
                }
            }
        } while (count > rising.size());
        for (Spot child : rising.values()) {
            parent.spot().children().remove(child.alias);
            parent.spot().lifted.put(child.alias, child.identity);
            moved = true;
            if (top.children().putIfAbsent(child.alias, child) == null) {
                waiting.add(child);
            }
        }
    }

    private boolean hasPlace(Spot spot) {
        return (top.children().containsKey(spot.alias) ? !top.hides(spot) : popularity.favours(spot))
                && fromOutside.getOrDefault(spot.alias, spot.identity).equals(spot.identity);
    }

    /** Whether its dependent would meet another version on the way up. */
    private static boolean isHidden(Spot spot, Visit parent) {
        for (Visit visit = parent; visit.above() != null; visit = visit.above()) {
            if (visit.spot().hides(spot)) {
                return true;
            }
            for (Spot outer : visit.spot().outer) {
                if (outer.hides(spot)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean keepsPeers(Spot spot, Visit parent, Set<String> rising) {
        for (String name : spot.peers()) {
            Spot provider = null;
            for (Visit visit = parent; visit != null && provider == null; visit = visit.above()) {
                provider = visit.spot().children().get(name);
            }
            if (provider != null
                    && !rising.contains(name)
                    && (!top.children().containsKey(name) || top.hides(provider))) {
                return false;
            }
        }
        return !top.peers().contains(spot.alias);
    }

    /** What a spot and all below it find above it, and so must not be hidden by another version in its folder. */
    private static Map<String, String> liftedOutOf(Spot top) {
        Map<String, String> lifted = new HashMap<>();
        List<Spot> below = new ArrayList<>(top.inner);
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
