package io.github.jspnpm.error;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds what a misspelt name probably meant. */
public final class Spelling {
    private Spelling() {}

    /** The closest candidate, unless even that one differs in more than about a third of its letters. */
    public static @Nullable String nearest(String name, Collection<String> candidates) {
        return nearest(name, candidates, Math.max(1, name.length() / 3));
    }

    /** The closest candidate, unless even that one is more than {@code edits} away. */
    public static @Nullable String nearest(String name, Collection<String> candidates, int edits) {
        String wanted = name.toLowerCase(Locale.ROOT);
        String best = null;
        int limit = edits + 1;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - wanted.length()) < limit) {
                int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
                if (distance < limit) {
                    best = candidate;
                    limit = distance;
                }
            }
        }
        return best;
    }

    /** A sentence that offers the nearest candidate and ends in a space, or nothing. */
    public static String suggestion(String name, Collection<String> candidates) {
        String nearest = nearest(name, candidates);
        return nearest == null ? "" : "Did you mean \"" + nearest + "\"? ";
    }

    /** Edits needed, where swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
