package io.github.jspnpm.document;

import org.jspecify.annotations.Nullable;

/** A value without parts. Its text is as it was written, so an unquoted {@code 1.10} keeps its zero. */
public record Scalar(Type type, String text, int line) implements Node {
    /** What the document's syntax makes of the text. */
    public enum Type {
        STRING,
        NUMBER,
        BOOLEAN,
        NULL
    }

    public static Scalar of(String text) {
        return new Scalar(Type.STRING, text, 0);
    }

    public static Scalar of(boolean value) {
        return new Scalar(Type.BOOLEAN, Boolean.toString(value), 0);
    }

    public static Scalar of(long value) {
        return new Scalar(Type.NUMBER, Long.toString(value), 0);
    }

    public boolean isNull() {
        return type == Type.NULL;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scalar scalar && type == scalar.type && text.equals(scalar.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }
}
