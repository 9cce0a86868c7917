package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Yaml;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Writes a string as YAML, with quotes only where pnpm has them. */
final class ScalarText {
    private static final String INDICATORS = "-?:,[]{}#&*!|=>'\"%@` ";
    private static final String ESCAPED = "\0\007\b\t\n\013\f\r\033\"\\\u0085\u00A0\u2028\u2029";
    private static final String ESCAPES = "0abtnvfre\"\\N_LP";

    /** Numbers and times in all of YAML's spellings. */
    private static final Pattern NOT_A_STRING =
            Pattern.compile("[-+]?(0b[01_]*[01]|0o[0-7_]*[0-7]|0x[\\p{XDigit}_]*\\p{XDigit})"
                    + "|([-+]?\\d[\\d_]*(\\.[\\d_]*)?|\\.[\\d_]+)([eE][-+]?\\d+)?(?<!_)"
                    + "|[-+]?\\.(inf|Inf|INF)|\\.(nan|NaN|NAN)|\\d{4}-\\d\\d-\\d\\d"
                    + "|\\d{4}-\\d\\d?-\\d\\d?([Tt]| +)\\d\\d?:\\d\\d:\\d\\d(\\.\\d*)?( *(Z|[-+]\\d\\d?(:\\d\\d)?))?");

    private ScalarText() {}

    /** @param inFlow whether the text stands between brackets or braces, where commas and brackets are syntax */
    static String oneLine(String text, boolean inFlow) {
        if (!isPrintable(text, false)) {
            return escaped(text);
        }
        return isPlain(text, inFlow) ? text : "'" + text.replace("'", "''") + "'";
    }

    /** A value that may take several lines, each after {@code indent}. */
    static String block(String text, String indent) {
        // A block that keeps its final empty lines would also take in the one that separates entries.
        if (text.indexOf('\n') < 0 || !isPrintable(text, true) || text.isBlank() || text.endsWith("\n\n")) {
            return oneLine(text, false);
        }
        StringBuilder out = new StringBuilder("|");
        if (text.replace("\n", "").startsWith(" ")) {
            out.append('2');
        }
        boolean ended = text.endsWith("\n");
        out.append(ended ? "" : "-");
        for (String line : text.substring(0, text.length() - (ended ? 1 : 0)).split("\n", -1)) {
            out.append('\n').append(line.isEmpty() ? "" : indent).append(line);
        }
        return out.toString();
    }

    private static boolean isPlain(String text, boolean inFlow) {
        if (text.isEmpty() || INDICATORS.indexOf(text.charAt(0)) >= 0 || text.endsWith(" ") || text.endsWith(":")) {
            return false;
        }
        if (text.contains(": ") || text.contains(" #") || text.equals("<<") || (inFlow && hasFlowSyntax(text))) {
            return false;
        }
        return Yaml.isStringWhenPlain(text)
                && !(mayBeNumber(text) && NOT_A_STRING.matcher(text).matches());
    }

    /** Spares the pattern names and three-part versions, which are nearly all that a lockfile holds. */
    private static boolean mayBeNumber(String text) {
        return text.charAt(0) <= '9' && text.indexOf('.') == text.lastIndexOf('.');
    }

    private static boolean hasFlowSyntax(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (",[]{}".indexOf(text.charAt(i)) >= 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean isPrintable(String text, boolean withLineEnds) {
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            if (!isPrintable(c) && !(withLineEnds && c == '\n')) {
                return false;
            }
        }
        return true;
    }

    private static boolean isPrintable(int c) {
        if (c <= 0xA0) {
            return c >= ' ' && c <= '~';
        }
        return c != 0x2028 && c != 0x2029 && c != 0xFEFF && c != 0xFFFE && c != 0xFFFF && (c < 0xD800 || c > 0xDFFF);
    }

    private static String escaped(String text) {
        StringBuilder out = new StringBuilder("\"");
        for (int c : text.codePoints().toArray()) {
            if (ESCAPED.indexOf(c) >= 0) {
                out.append('\\').append(ESCAPES.charAt(ESCAPED.indexOf(c)));
            } else if (isPrintable(c)) {
                out.appendCodePoint(c);
            } else {
                out.append(c <= 0xFF ? "\\x" : "\\u")
                        .append(HexFormat.of().withUpperCase().toHexDigits(c, c <= 0xFF ? 2 : 4));
            }
        }
        return out.append('"').toString();
    }
}
