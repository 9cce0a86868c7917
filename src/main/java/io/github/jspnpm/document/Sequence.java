package io.github.jspnpm.document;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON array or YAML sequence. */
public record Sequence(List<Node> items, int line) implements Node {
    public Sequence {
        items = List.copyOf(items);
    }

    public static Sequence of(List<? extends Node> items) {
        return new Sequence(List.copyOf(items), 0);
    }

    public static Sequence ofTexts(Collection<String> texts) {
        List<Node> items = new ArrayList<>();
        for (String text : texts) {
            items.add(Scalar.of(text));
        }
        return new Sequence(items, 0);
    }

    /** The items that are scalars other than null. */
    public List<String> texts() {
        List<String> texts = new ArrayList<>(items.size());
        for (Node item : items) {
            if (item instanceof Scalar scalar && !scalar.isNull()) {
                texts.add(scalar.text());
            }
        }
        return texts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sequence sequence && items.equals(sequence.items);
    }

    @Override
    public int hashCode() {
        return items.hashCode();
    }
}
