package io.github.jspnpm.report.internal.licenses;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads an {@link SpdxExpression}. {@code WITH} binds most tightly, then {@code AND}, then {@code OR}. */
final class SpdxParser {
    /** Bounds the recursion. Real expressions have a few dozen characters. */
    private static final int MAX_LENGTH = 1000;

    private static final Pattern TOKEN = Pattern.compile("[()]|[^()\\s]+");
    private static final Pattern ID = Pattern.compile("(?!(?:and|or|with)$)([a-z0-9.:-]+?)(\\+|-or-later|-only)?");

    private final Deque<String> tokens = new ArrayDeque<>();

    SpdxParser(String text) {
        if (text.length() <= MAX_LENGTH) {
            TOKEN.matcher(text.toLowerCase(Locale.ROOT)).results().forEach(token -> tokens.add(token.group()));
        }
    }

    /** Null unless the whole text is one expression. */
    @Nullable
    SpdxExpression whole() {
        SpdxExpression expression = either();
        return tokens.isEmpty() ? expression : null;
    }

    private @Nullable SpdxExpression either() {
        SpdxExpression left = both();
        if (left == null || !take("or")) {
            return left;
        }
        SpdxExpression right = either();
        return right == null ? null : new SpdxExpression.Either(left, right);
    }

    private @Nullable SpdxExpression both() {
        SpdxExpression left = operand();
        if (left == null || !take("and")) {
            return left;
        }
        SpdxExpression right = both();
        return right == null ? null : new SpdxExpression.Both(left, right);
    }

    private @Nullable SpdxExpression operand() {
        if (take("(")) {
            SpdxExpression inner = either();
            return take(")") ? inner : null;
        }
        Matcher licence = ID.matcher(next());
        if (!licence.matches()) {
            return null;
        }
        String exception = "";
        if (take("with")) {
            exception = next();
            if (!ID.matcher(exception).matches()) {
                return null;
            }
        }
        boolean orLater = licence.group(2) != null && !licence.group(2).equals("-only");
        return new SpdxExpression.Single(licence.group(1), orLater, exception);
    }

    private String next() {
        return requireNonNullElse(tokens.poll(), "");
    }

    private boolean take(String token) {
        return token.equals(tokens.peek()) && tokens.remove(token);
    }
}
