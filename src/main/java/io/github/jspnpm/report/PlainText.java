package io.github.jspnpm.report;

import io.github.jspnpm.http.Addresses;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes text from manifests and lockfiles fit to be shown. */
final class PlainText {
    private PlainText() {}

    /** Takes credentials and queries out of each address in a text. */
    static String withoutSecrets(String text) {
        return !text.contains("://")
                ? text
                : Pattern.compile("[a-z+]+://[^()\\s]+")
                        .matcher(text)
                        .replaceAll(address -> Matcher.quoteReplacement(Addresses.redact(address.group())));
    }

    /** Keeps a text from acting on a terminal, and from starting a statement in a file. */
    static String oneLine(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            out.append(Character.isISOControl(c) || c == '\u2028' || c == '\u2029' ? ' ' : c);
        }
        return out.toString();
    }
}
