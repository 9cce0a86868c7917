package io.github.jspnpm.document;

import org.jspecify.annotations.Nullable;

/** Writes keys and strings in the manner of those beside them. */
final class Quoting {
    private final SourceText source;
    private final boolean braced;
    private final char keyQuote;
    private final char valueQuote;

    /** @param model a member whose quotes are imitated */
    Quoting(SourceText source, boolean braced, Outline.@Nullable Member model) {
        this.source = source;
        this.braced = braced;
        this.keyQuote = model == null ? ' ' : source.text().charAt(model.start());
        String value = model == null ? "" : source.text().substring(model.valueStart(), model.end());
        // YAML's usual quotes around a value that needs them are no style.
        boolean needed = source.syntax() == Syntax.YAML
                && value.startsWith("'")
                && !isPlain(value.substring(1, value.length() - 1));
        this.valueQuote = value.isEmpty() || needed ? ' ' : value.charAt(0);
    }

    String key(String key) {
        return switch (source.syntax()) {
            case JSON -> Json.quote(key);
            case JSON5 -> keyQuote != '"' && key.matches("[A-Za-z_$][\\w$]*") ? key : json5(key, keyQuote);
            // A neighbour's quotes say little here: scoped names need them, and other names go without.
            case YAML -> isPlain(key) ? key : yaml(key, keyQuote);
        };
    }

    String value(Scalar scalar) {
        String value = scalar.text();
        if (scalar.type() != Scalar.Type.STRING) {
            return value;
        }
        return switch (source.syntax()) {
            case JSON -> Json.quote(value);
            case JSON5 -> json5(value, valueQuote);
            case YAML -> !isQuote(valueQuote) && isPlain(value) ? value : yaml(value, valueQuote);
        };
    }

    private String json5(String text, char model) {
        String quoted = Json.quote(text);
        return isDouble(model) || text.contains("'") ? quoted : "'" + quoted.substring(1, quoted.length() - 1) + "'";
    }

    private String yaml(String text, char model) {
        return isDouble(model) || !isPrintable(text) ? Json.quote(text) : "'" + text.replace("'", "''") + "'";
    }

    private boolean isDouble(char model) {
        String text = source.text();
        return isQuote(model) ? model == '"' : text.contains("\"") && !text.contains("'");
    }

    private boolean isPlain(String text) {
        return Yaml.isStringWhenPlain(text)
                && isPrintable(text)
                && "-?:,[]{}#&*!|>'\"%@`<= ".indexOf(text.charAt(0)) < 0
                && !text.endsWith(":")
                && !text.endsWith(" ")
                && !text.contains(": ")
                && !text.contains(" #")
                && !(braced && text.chars().anyMatch(c -> ",[]{}:?".indexOf(c) >= 0));
    }

    private static boolean isPrintable(String text) {
        return text.chars().noneMatch(Character::isISOControl);
    }

    private static boolean isQuote(char c) {
        return c == '"' || c == '\'';
    }
}
