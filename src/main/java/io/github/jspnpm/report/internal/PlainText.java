package io.github.jspnpm.report.internal;

import io.github.jspnpm.http.Addresses;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes text from manifests and lockfiles fit to be shown. */
public final class PlainText {
    private PlainText() {}

    /** Takes credentials and queries out of each address in a text. */
    public static String withoutSecrets(String text) {
        return !text.contains("://")
                ? text
                : Pattern.compile("[a-z+]+://[^()\\s]+")
                        .matcher(text)
                        .replaceAll(address -> Matcher.quoteReplacement(Addresses.redact(address.group())));
    }

    /** Keeps a text from acting on a terminal, and from starting a statement in a file. */
    public static String oneLine(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            out.append(isControl(c) ? ' ' : c);
        }
        return out.toString();
    }

    /** Besides the usual ones, Unicode's line ends and the marks that turn the direction of writing. */
    private static boolean isControl(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }
}
