package io.github.jspnpm.report.internal.licenses;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A licence in the notation of SPDX, such as {@code (MIT OR Apache-2.0) AND GPL-2.0+ WITH Classpath-exception-2.0}. */
sealed interface SpdxExpression {
    /** Whether a user who accepts these licences can meet its terms. */
    boolean isMetBy(List<Single> accepted);

    /** Null for a text that is no expression. Letter case does not matter. */
    static @Nullable SpdxExpression parse(String text) {
        return new SpdxParser(text).whole();
    }

    /** {@code OR}: the user chooses. */
    record Either(SpdxExpression left, SpdxExpression right) implements SpdxExpression {
        @Override
        public boolean isMetBy(List<Single> accepted) {
            return left.isMetBy(accepted) || right.isMetBy(accepted);
        }
    }

    /** {@code AND}: both apply. */
    record Both(SpdxExpression left, SpdxExpression right) implements SpdxExpression {
        @Override
        public boolean isMetBy(List<Single> accepted) {
            return left.isMetBy(accepted) && right.isMetBy(accepted);
        }
    }

    /**
     * One licence, in lower case.
     *
     * @param id without {@code +}, {@code -only} and {@code -or-later}
     * @param exception what follows {@code WITH}, or empty. Some take rights away, so it is part of the licence.
     */
    record Single(String id, boolean orLater, String exception) implements SpdxExpression {
        private static final Pattern VERSIONED = Pattern.compile("(.+-)(\\d\\.\\d)");

        @Override
        public boolean isMetBy(List<Single> accepted) {
            return accepted.stream().anyMatch(other -> exception.equals(other.exception) && offers(other));
        }

        /** Under "or later" the user may choose this version or a later one. */
        private boolean offers(Single other) {
            if (id.equals(other.id)) {
                return orLater || !other.orLater;
            }
            Matcher own = VERSIONED.matcher(id);
            Matcher chosen = VERSIONED.matcher(other.id);
            return orLater
                    && own.matches()
                    && chosen.matches()
                    && own.group(1).equals(chosen.group(1))
                    && own.group(2).compareTo(chosen.group(2)) < 0;
        }
    }
}
