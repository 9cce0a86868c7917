package io.github.jspnpm.edit.internal.oldlockfile;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * What old lockfiles have locked.
 *
 * @param projects by their folders
 * @param installsPeers whether the old tool installed the peers that nothing provided
 */
public record OldGraph(Map<Path, OldPackage> projects, boolean installsPeers) {
    public static final OldGraph EMPTY = new OldGraph(Map.of(), true);

    /** The projects and all that they use, the nearest first. */
    public Set<OldPackage> packages() {
        return below(projects.values());
    }

    /** These packages and all that they use, the nearest first. */
    public static Set<OldPackage> below(Collection<OldPackage> tops) {
        Set<OldPackage> seen = new LinkedHashSet<>();
        Deque<OldPackage> open = new ArrayDeque<>(tops);
        while (!open.isEmpty()) {
            OldPackage next = open.remove();
            if (seen.add(next)) {
                open.addAll(next.dependencies.values());
                open.addAll(next.peers.values());
            }
        }
        return seen;
    }

    /** With the projects of another lockfile, which win. */
    public OldGraph and(OldGraph other) {
        Map<Path, OldPackage> both = new LinkedHashMap<>(projects);
        both.putAll(other.projects);
        return new OldGraph(both, installsPeers && other.installsPeers);
    }
}
