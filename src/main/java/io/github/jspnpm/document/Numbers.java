package io.github.jspnpm.document;

import java.math.BigDecimal;
import java.math.BigInteger;

/** The number syntax of JSON, and the wider one that YAML 1.2 and JSON5 share. */
final class Numbers {
    private static final int MAX_LENGTH = 400;

    private Numbers() {}

    static boolean isJson(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int end = digits(text, start);
        if (end == start || (text.charAt(start) == '0' && end > start + 1)) {
            return false;
        }
        if (text.startsWith(".", end)) {
            int fraction = digits(text, end + 1);
            return fraction > end + 1 && endsAfterExponent(text, fraction);
        }
        return endsAfterExponent(text, end);
    }

    /** Also takes a plus, leading zeros, a bare point, and hexadecimal or octal. */
    static boolean isLoose(String text) {
        if (text.length() > MAX_LENGTH) {
            return false;
        }
        if (text.startsWith("0x") || text.startsWith("0o")) {
            return text.matches("0x[0-9a-fA-F]+|0o[0-7]+");
        }
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        int end = digits(text, start);
        int fraction = text.startsWith(".", end) ? digits(text, end + 1) : end;
        return (end > start || fraction > end + 1) && endsAfterExponent(text, fraction);
    }

    static String toJson(String text) {
        if (isJson(text)) {
            return text;
        }
        if (text.startsWith("0x") || text.startsWith("0o")) {
            return new BigInteger(text.substring(2), text.charAt(1) == 'x' ? 16 : 8).toString();
        }
        try {
            return new BigDecimal(text).toString();
        } catch (NumberFormatException e) {
            // Only an exponent out of range gets here, and JavaScript writes infinity as null.
            return "null";
        }
    }

    private static boolean endsAfterExponent(String text, int at) {
        if (at == text.length()) {
            return true;
        }
        int start = text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? at + 2 : at + 1;
        boolean marked = text.charAt(at) == 'e' || text.charAt(at) == 'E';
        return marked && start < text.length() && digits(text, start) == text.length();
    }

    private static int digits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
