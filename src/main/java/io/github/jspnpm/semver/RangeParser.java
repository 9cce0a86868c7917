package io.github.jspnpm.semver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the text of a range into intervals. Like npm, it skips words that it cannot read. */
final class RangeParser {
    private static final List<String> OPERATORS = List.of("^", "~>", "~", ">=", "<=", ">", "<", "=");

    private RangeParser() {}

    /** Returns one interval for each readable alternative. */
    static List<Interval> parse(String text) {
        List<Interval> alternatives = new ArrayList<>(2);
        for (int start = 0; start <= text.length(); ) {
            int bars = text.indexOf("||", start);
            int end = bars < 0 ? text.length() : bars;
            Interval alternative = alternative(words(text, start, end));
            if (alternative != null && alternative.isUnbounded()) {
                return List.of(alternative);
            }
            if (alternative != null) {
                alternatives.add(alternative);
            }
            start = end + 2;
        }
        return alternatives;
    }

    /** Splits at white space, except after an operator that still lacks its version. */
    private static List<String> words(String text, int start, int end) {
        List<String> words = new ArrayList<>(2);
        StringBuilder word = new StringBuilder();
        for (int i = start; i < end; i++) {
            char c = text.charAt(i);
            if (!Character.isWhitespace(c)) {
                word.append(c);
            } else if (!word.isEmpty() && "^~<>=".indexOf(word.charAt(word.length() - 1)) < 0) {
                words.add(word.toString());
                word.setLength(0);
            }
        }
        if (!word.isEmpty()) {
            words.add(word.toString());
        }
        return words;
    }

    private static @Nullable Interval alternative(List<String> words) {
        if (words.isEmpty()) {
            return Interval.ALL;
        }
        if (words.size() == 3 && words.get(1).equals("-")) {
            PartialVersion first = PartialVersion.parse(words.get(0));
            PartialVersion last = PartialVersion.parse(words.get(2));
            if (first != null && last != null) {
                Interval start = first.prerelease().isEmpty() && first.known() > 0
                        ? Interval.atLeastAnyBuildOf(first.floor())
                        : comparator(">=", first);
                return start.and(comparator("<=", last));
            }
        }
        Interval all = null;
        for (String word : words) {
            String operator = operatorOf(word);
            PartialVersion version = PartialVersion.parse(word.substring(operator.length()));
            if (version != null) {
                Interval next = comparator(operator.equals("~>") ? "~" : operator, version);
                all = all == null ? next : all.and(next);
            }
        }
        return all;
    }

    private static String operatorOf(String word) {
        for (String operator : OPERATORS) {
            if (word.startsWith(operator)) {
                return operator;
            }
        }
        return "";
    }

    /** A comparator with missing numbers, such as {@code ^1.2} or {@code >1.x}. */
    private static Interval wildcard(String operator, PartialVersion version) {
        if (version.known() == 0) {
            return operator.equals("<") || operator.equals(">") ? Interval.NONE : Interval.ALL;
        }
        boolean wholeMajor = version.known() == 1 || (operator.equals("^") && version.major() > 0);
        Version first = new Version(version.major(), version.known() == 1 ? 0 : version.minor(), 0, "");
        Version after = wholeMajor
                ? new Version(first.major() + 1, 0, 0, "")
                : new Version(first.major(), first.minor() + 1, 0, "");
        return switch (operator) {
            case ">=" -> Interval.atLeastAnyBuildOf(first);
            case ">" -> Interval.atLeastAnyBuildOf(after);
            case "<" -> Interval.belowAnyBuildOf(first.major(), first.minor(), 0);
            case "<=" -> Interval.belowAnyBuildOf(after.major(), after.minor(), 0);
            default -> Interval.atLeastAnyBuildOf(first).and(Interval.belowAnyBuildOf(after.major(), after.minor(), 0));
        };
    }

    private static Interval comparator(String operator, PartialVersion partial) {
        if (!partial.isWhole()) {
            return wildcard(operator, partial);
        }
        Version version = partial.floor();
        return switch (operator) {
            case ">=" ->
                version.equals(new Version(0, 0, 0, ""))
                        ? Interval.atLeastAnyBuildOf(version)
                        : Interval.atLeast(version);
            case ">" -> Interval.above(version);
            case "<=" -> Interval.atMost(version);
            case "<" -> Interval.below(version);
            case "~" ->
                Interval.atLeast(version).and(Interval.belowAnyBuildOf(version.major(), version.minor() + 1, 0));
            case "^" -> Interval.atLeast(version).and(belowNextBreakingChange(version));
            default -> Interval.atLeast(version).and(Interval.atMost(version));
        };
    }

    private static Interval belowNextBreakingChange(Version version) {
        if (version.major() > 0) {
            return Interval.belowAnyBuildOf(version.major() + 1, 0, 0);
        }
        return version.minor() > 0
                ? Interval.belowAnyBuildOf(0, version.minor() + 1, 0)
                : Interval.belowAnyBuildOf(0, 0, version.patch() + 1);
    }
}
