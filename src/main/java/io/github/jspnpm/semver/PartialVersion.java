package io.github.jspnpm.semver;

import org.jspecify.annotations.Nullable;

/**
 * A version as a range may spell it: trailing numbers can be missing or wildcards.
 *
 * @param known how many of the three numbers are given; the others are held as zero
 */
record PartialVersion(int known, long major, long minor, long patch, String prerelease) {
    /** JavaScript's largest exact integer, above which npm refuses a version. */
    private static final long LARGEST_NUMBER = (1L << 53) - 1;

    private static final int LONGEST_TEXT = 256;

    static @Nullable PartialVersion parse(String text) {
        int end = text.length();
        if (end > LONGEST_TEXT) {
            return null;
        }
        int at = 0;
        while (at < end && "v= ".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        long[] numbers = new long[3];
        int known = 0;
        for (int position = 0; position < 3; position++) {
            if (position > 0) {
                if (at == end || text.charAt(at) == '+') {
                    break;
                }
                if (text.charAt(at++) != '.') {
                    return null;
                }
            }
            if (at < end && "xX*".indexOf(text.charAt(at)) >= 0) {
                at++;
                continue;
            }
            int start = at;
            long number = 0;
            while (at < end && isDigit(text.charAt(at)) && number <= LARGEST_NUMBER) {
                number = number * 10 + (text.charAt(at++) - '0');
            }
            if (at == start || number > LARGEST_NUMBER) {
                return null;
            }
            if (known == position) {
                numbers[known++] = number;
            }
        }
        String prerelease = at == end ? "" : prereleaseOf(text.substring(at));
        return prerelease == null
                ? null
                : new PartialVersion(known, numbers[0], numbers[1], numbers[2], known == 3 ? prerelease : "");
    }

    boolean isWhole() {
        return known == 3;
    }

    /** The lowest release, or the very prerelease, that this spelling stands for. */
    Version floor() {
        return new Version(major, minor, patch, prerelease);
    }

    static boolean isNumber(String identifier) {
        for (int i = 0; i < identifier.length(); i++) {
            if (!isDigit(identifier.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable String prereleaseOf(String tail) {
        int plus = tail.indexOf('+');
        if (plus >= 0 && normalized(tail.substring(plus + 1)) == null) {
            return null;
        }
        String identifiers = plus < 0 ? tail : tail.substring(0, plus);
        if (identifiers.isEmpty()) {
            return "";
        }
        boolean hyphenated = identifiers.length() > 1 && identifiers.charAt(0) == '-';
        return normalized(hyphenated ? identifiers.substring(1) : identifiers);
    }

    /** Strips the leading zeros of numbers, so that equal versions have equal text. */
    private static @Nullable String normalized(String identifiers) {
        StringBuilder result = new StringBuilder();
        for (String identifier : identifiers.split("\\.", -1)) {
            if (!isIdentifier(identifier)) {
                return null;
            }
            int start = 0;
            if (isNumber(identifier)) {
                while (start < identifier.length() - 1 && identifier.charAt(start) == '0') {
                    start++;
                }
            }
            result.append(result.isEmpty() ? "" : ".").append(identifier, start, identifier.length());
        }
        return result.toString();
    }

    private static boolean isIdentifier(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!isDigit(c) && c != '-' && (c < 'a' || c > 'z') && (c < 'A' || c > 'Z')) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
