package io.github.jspnpm.document;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A JSON object or YAML mapping, in the order of its keys. The typed getters read another shape as absent. */
public final class Mapping implements Node {
    public static final Mapping EMPTY = new Mapping(Map.of(), 0);

    private final Map<String, Node> entries;
    private final int line;

    /** Takes the map over, which spares the parsers a copy. */
    Mapping(Map<String, Node> entries, int line) {
        this.entries = entries;
        this.line = line;
    }

    public static Mapping of(Map<String, ? extends Node> entries) {
        return new Mapping(new LinkedHashMap<>(entries), 0);
    }

    public static Mapping ofTexts(Map<String, String> texts) {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (Map.Entry<String, String> entry : texts.entrySet()) {
            entries.put(entry.getKey(), Scalar.of(entry.getValue()));
        }
        return new Mapping(entries, 0);
    }

    @Override
    public int line() {
        return line;
    }

    /** The line of a key, or of this mapping when it lacks the key. */
    public int line(String key) {
        Node value = entries.get(key);
        return value == null ? line : value.line();
    }

    public Map<String, Node> entries() {
        return Collections.unmodifiableMap(entries);
    }

    public Set<String> keys() {
        return Collections.unmodifiableSet(entries.keySet());
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** The value of a key; null for a missing key and for a null value. */
    public @Nullable Node get(String key) {
        Node value = entries.get(key);
        return value instanceof Scalar scalar && scalar.isNull() ? null : value;
    }

    public boolean has(String key) {
        return get(key) != null;
    }

    public @Nullable String text(String key) {
        return get(key) instanceof Scalar scalar ? scalar.text() : null;
    }

    public boolean isTrue(String key) {
        return "true".equals(text(key));
    }

    /** Whether JavaScript takes the value for true: all but a missing one, null, false, zero, NaN and empty text. */
    public boolean isTruthy(String key) {
        if (!(entries.get(key) instanceof Scalar scalar)) {
            return entries.containsKey(key);
        }
        return switch (scalar.type()) {
            case NULL -> false;
            case BOOLEAN -> scalar.text().equals("true");
            case STRING -> !scalar.text().isEmpty();
            case NUMBER -> !scalar.text().matches("(?i)[-+]?((0[xob])?[0.]+(e[-+]?\\d+)?|\\.?nan)");
        };
    }

    public Mapping mapping(String key) {
        return entries.get(key) instanceof Mapping mapping ? mapping : EMPTY;
    }

    /** A list of scalars, where a lone scalar is a list of one. */
    public List<String> texts(String key) {
        Node value = get(key);
        if (value instanceof Scalar scalar) {
            return List.of(scalar.text());
        }
        return value instanceof Sequence sequence ? sequence.texts() : List.of();
    }

    /** The entries whose values are scalars other than null, as a new map. */
    public Map<String, String> textEntries() {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Map.Entry<String, Node> entry : entries.entrySet()) {
            if (entry.getValue() instanceof Scalar scalar && !scalar.isNull()) {
                texts.put(entry.getKey(), scalar.text());
            }
        }
        return texts;
    }

    /** A copy with the key set: in its old place, or last if it is new. */
    public Mapping with(String key, Node value) {
        Map<String, Node> copy = new LinkedHashMap<>(entries);
        copy.put(key, value);
        return new Mapping(copy, line);
    }

    public Mapping with(String key, String text) {
        return with(key, new Scalar(Scalar.Type.STRING, text, line(key)));
    }

    public Mapping without(String key) {
        Map<String, Node> copy = new LinkedHashMap<>(entries);
        copy.remove(key);
        return new Mapping(copy, line);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mapping mapping && entries.equals(mapping.entries);
    }

    @Override
    public int hashCode() {
        return entries.hashCode();
    }

    @Override
    public String toString() {
        return Json.write(this, "");
    }
}
