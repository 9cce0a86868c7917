package io.github.jspnpm.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Moves packages from anywhere below one spot into that spot's own folder, as long as all keep finding what they need. */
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
    private boolean moved;

    private Lift(Spot top, Map<String, String> fromOutside) {
        this.top = top;
        this.popularity = new Popularity(top);
        this.fromOutside = fromOutside;
    }

    /** Fills the root's folder first, and then that of each spot which had to stay below it. */
    static void all(Spot root) {
        Deque<Visit> open = new ArrayDeque<>();
        new Lift(root, Map.of()).run();
        open.push(new Visit(root, null));
        while (!open.isEmpty()) {
            Visit visit = open.element();
            if (!visit.rest().hasNext()) {
                open.pop();
                continue;
            }
            Spot spot = visit.rest().next();
            if (repeats(spot, visit)) {
                visit.spot().children().remove(spot.alias);
            } else if (!spot.children().isEmpty()) {
                new Lift(spot, liftedOutOf(spot)).run();
                open.push(new Visit(spot, visit));
            }
        }
    }

    private void run() {
        do {
            moved = false;
            sweep();
        } while (popularity.passOn(top.children().keySet()) || moved);
    }

    /** The order settles which variant of a package gets a place: what has just risen waits for its turn. */
    private void sweep() {
        Visit start = new Visit(top, null);
        Deque<Spot> waiting = new ArrayDeque<>(top.children().values());
        Deque<Visit> open = new ArrayDeque<>();
        while (!open.isEmpty() || !waiting.isEmpty()) {
            Visit visit = open.isEmpty() ? start : open.element();
            if (visit != start && !visit.rest().hasNext()) {
                open.pop();
                continue;
            }
            Spot spot = visit == start ? waiting.remove() : visit.rest().next();
            if (repeats(spot, visit)) {
                visit.spot().children().remove(spot.alias);
                moved = true;
            } else if (!spot.isSealed()) {
                liftChildren(new Visit(spot, visit), waiting);
                open.push(new Visit(spot, visit));
            }
        }
    }

    private void liftChildren(Visit parent, Deque<Spot> waiting) {
        Map<String, Spot> children = parent.spot().children();
        Map<String, Spot> rising = new LinkedHashMap<>();
        for (Spot child : children.values()) {
            if (mayRise(child, parent)) {
                rising.put(child.alias, child);
            }
        }
        int count;
        do {
            count = rising.size();
            for (Spot child : new ArrayList<>(rising.values())) {
                if (!keepsPeers(child, parent, rising.keySet())) {
                    rising.remove(child.alias);
                }
            }
        } while (count > rising.size());
        for (Spot child : rising.values()) {
            children.remove(child.alias);
            parent.spot().lifted.put(child.alias, child.identity);
            moved = true;
            if (top.children().putIfAbsent(child.alias, child) == null) {
                waiting.add(child);
            }
        }
    }

    /** Whether the spot closes a cycle, so that a copy on the way down to it serves in its place. */
    private static boolean repeats(Spot spot, Visit parent) {
        for (Visit visit = parent; visit != null; visit = visit.above()) {
            if (visit.spot().node != null
                    && visit.spot().alias.equals(spot.alias)
                    && visit.spot().identity.equals(spot.identity)) {
                return true;
            }
        }
        return false;
    }

    private boolean mayRise(Spot spot, Visit parent) {
        Spot holder = top.children().get(spot.alias);
        if (holder == null ? !popularity.favours(spot) : !holder.identity.equals(spot.identity)) {
            return false;
        }
        if (!fromOutside.getOrDefault(spot.alias, spot.identity).equals(spot.identity)) {
            return false;
        }
        for (Visit visit = parent; visit.above() != null; visit = visit.above()) {
            Spot between = visit.spot().children().get(spot.alias);
            if (between != null && !between.identity.equals(spot.identity)) {
                return false;
            }
            for (Spot outer : visit.spot().outer) {
                between = outer.children().get(spot.alias);
                if (between != null && !between.identity.equals(spot.identity)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean keepsPeers(Spot spot, Visit parent, Set<String> rising) {
        if (top.children().containsKey(spot.alias)) {
            return true;
        }
        for (String name : spot.peers()) {
            if (rising.contains(name)) {
                continue;
            }
            Spot provider = null;
            for (Visit visit = parent; visit != null && provider == null; visit = visit.above()) {
                provider = visit.spot().children().get(name);
            }
            Spot atTop = top.children().get(name);
            if (provider != null && (atTop == null || !atTop.identity.equals(provider.identity))) {
                return false;
            }
        }
        return !top.peers().contains(spot.alias);
    }

    /** What a spot and all below it find above it, and so must not be hidden by another version in its folder. */
    private static Map<String, String> liftedOutOf(Spot top) {
        Map<String, String> lifted = new HashMap<>();
        Deque<Spot> open = new ArrayDeque<>(top.inner);
        open.push(top);
        while (!open.isEmpty()) {
            Spot spot = open.pop();
            lifted.putAll(spot.lifted);
            if (spot.isUnfolded()) {
                for (Spot child : spot.children().values()) {
                    open.push(child);
                }
            }
        }
        return lifted;
    }
}
