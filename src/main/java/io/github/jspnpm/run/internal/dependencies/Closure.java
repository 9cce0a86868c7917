package io.github.jspnpm.run.internal.dependencies;

import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.run.internal.files.FileSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Some projects and all that they depend on, as they were at one moment. Closures share their lower parts, so that one
 * is made from those below it without going through these again.
 */
public final class Closure {
    /** A project as its dependents see it. */
    public record Content(String label, String digest, FileSet files) {}

    private final List<Content> members;
    private final List<Closure> below;
    private final String digestBelow;
    private final String digest;

    /** @param members one project, or those of a cycle */
    Closure(List<Content> members, List<Closure> below) {
        this.members = members;
        this.below = below;
        StringBuilder text = new StringBuilder();
        for (Closure lower : below) {
            text.append(lower.digest);
        }
        digestBelow = below.isEmpty() ? "" : Digests.sha256Hex(text.toString());
        text = new StringBuilder(digestBelow).append(' ');
        for (Content member : members) {
            text.append(member.digest());
        }
        digest = Digests.sha256Hex(text.toString());
    }

    /** Stands for all of it but the given projects, which count by name; empty when nothing else is there. */
    public String digestBeyond(Set<String> named) {
        StringBuilder text = new StringBuilder();
        for (Content member : members) {
            text.append(named.contains(member.digest()) ? "" : member.digest());
        }
        for (Closure lower : below) {
            boolean isNamed = lower.members.size() == 1
                    && named.contains(lower.members.get(0).digest());
            text.append(isNamed ? lower.digestBelow : lower.digest);
        }
        return text.isEmpty() ? "" : Digests.sha256Hex(text.toString());
    }

    /** Each project in it, once. */
    public List<Content> contents() {
        List<Content> contents = new ArrayList<>();
        Set<Closure> seen = new HashSet<>();
        for (Deque<Closure> open = new ArrayDeque<>(List.of(this)); !open.isEmpty(); ) {
            Closure closure = open.remove();
            if (seen.add(closure)) {
                contents.addAll(closure.members);
                open.addAll(closure.below);
            }
        }
        return contents;
    }

    /**
     * The files that were written since an earlier closure of the same projects. The parts that both share are passed
     * over. If they have other projects, their digests tell.
     */
    public Set<String> touchedSince(Closure earlier) {
        Set<String> touched = new LinkedHashSet<>();
        Set<Closure> seen = new HashSet<>();
        for (Deque<Closure> pairs = new ArrayDeque<>(List.of(this, earlier)); !pairs.isEmpty(); ) {
            Closure now = pairs.remove();
            Closure before = pairs.remove();
            if (now.equals(before) || !seen.add(now)) {
                continue;
            }
            for (int i = 0; i < Math.min(now.members.size(), before.members.size()); i++) {
                touched.addAll(now.members
                        .get(i)
                        .files()
                        .touchedSince(before.members.get(i).files()));
            }
            for (int i = 0; i < Math.min(now.below.size(), before.below.size()); i++) {
                pairs.add(now.below.get(i));
                pairs.add(before.below.get(i));
            }
        }
        return touched;
    }
}
