package io.github.jspnpm.link.internal.patches;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of changed lines with their context.
 *
 * @param start the index of its first line in the old file
 * @param lines each with its leading space, plus or minus, and also the backslash lines that mark a missing line end
 * @param patchLine where it is in the patch
 */
record Hunk(int start, List<String> lines, int patchLine) {
    /**
     * Changes the lines in place. A hunk applies at the nearest place where its old lines are, whatever their ends.
     *
     * @param text the file split at line feeds, so that the last is empty after a final line end
     * @param drift how far earlier hunks have moved this one
     * @return the drift for the next hunk, or null when this one fits nowhere
     */
    @Nullable
    Integer applyTo(List<String> text, int drift) {
        List<String> old = new ArrayList<>();
        for (String line : lines) {
            if (line.charAt(0) == ' ' || line.charAt(0) == '-') {
                old.add(line.substring(1).stripTrailing());
            }
        }
        int expected = Math.max(0, Math.min(text.size(), start + drift));
        for (int distance = 0; distance <= text.size(); distance++) {
            for (int at : new int[] {expected + distance, expected - distance}) {
                if (isAt(old, text, at)) {
                    return at - start + replace(text, at, old.size());
                }
            }
        }
        return null;
    }

    private static boolean isAt(List<String> old, List<String> text, int at) {
        if (at < 0 || at + old.size() > text.size()) {
            return false;
        }
        for (int i = 0; i < old.size(); i++) {
            if (!old.get(i).equals(text.get(at + i).stripTrailing())) {
                return false;
            }
        }
        return true;
    }

    /** Returns how many lines the text has gained. */
    private int replace(List<String> text, int at, int length) {
        List<String> fresh = new ArrayList<>();
        int next = at;
        boolean oldUnended = false;
        boolean newUnended = false;
        char previous = ' ';
        for (String line : lines) {
            switch (line.charAt(0)) {
                case ' ' -> fresh.add(text.get(next++));
                case '-' -> next++;
                case '+' -> fresh.add(line.substring(1));
                default -> {
                    oldUnended |= previous == '-';
                    newUnended |= previous == '+';
                }
            }
            previous = line.charAt(0);
        }
        text.subList(at, at + length).clear();
        text.addAll(at, fresh);
        boolean ended = !text.isEmpty() && text.get(text.size() - 1).isEmpty();
        if (oldUnended && !newUnended && at + fresh.size() == text.size()) {
            text.add("");
        } else if (newUnended && ended) {
            text.remove(text.size() - 1);
        }
        return fresh.size() - length;
    }
}
