package io.github.jspnpm.config.internal.syntax;

import java.util.Collection;
import java.util.Map;

/** Expands {@code ${NAME}}, {@code ${NAME-fallback}}, {@code ${NAME:-fallback}} and {@code ${NAME?}}. */
public final class EnvironmentPlaceholders {
    private EnvironmentPlaceholders() {}

    public static boolean areIn(String text) {
        int open = text.indexOf("${");
        return open >= 0 && text.indexOf('}', open) > 0;
    }

    /** @param unset gets the names that have neither a value nor a fallback */
    public static String expand(String text, Map<String, String> environment, Collection<String> unset) {
        StringBuilder result = new StringBuilder();
        int at = 0;
        for (int open = text.indexOf("${"); open >= 0; open = text.indexOf("${", at)) {
            int close = text.indexOf('}', open);
            if (close < 0) {
                break;
            }
            if (open > at && text.charAt(open - 1) == '\\') {
                result.append(text, at, open - 1).append(text, open, close + 1);
            } else {
                result.append(text, at, open).append(value(text.substring(open + 2, close), environment, unset));
            }
            at = close + 1;
        }
        return result.append(text, at, text.length()).toString();
    }

    private static String value(String expression, Map<String, String> environment, Collection<String> unset) {
        String value = environment.get(expression);
        int dash = expression.indexOf('-');
        if (value == null && dash > 0) {
            boolean emptyIsUnset = expression.charAt(dash - 1) == ':';
            value = environment.get(expression.substring(0, emptyIsUnset ? dash - 1 : dash));
            return value == null || (emptyIsUnset && value.isEmpty()) ? expression.substring(dash + 1) : value;
        }
        if (expression.endsWith("?")) {
            return environment.getOrDefault(expression.substring(0, expression.length() - 1), "");
        }
        if (value == null) {
            unset.add(expression);
        }
        return value == null ? "" : value;
    }
}
