package io.github.jspnpm.config;

import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Location;
import java.nio.file.Path;
import java.util.List;

/**
 * A value as one source gives it.
 *
 * @param key a setting's camelCase name, or a registry key as {@code .npmrc} spells it
 * @param base the folder from which a relative path is meant
 */
public record Entry(String key, Node value, Origin origin, Location location, Path base) {
    /** The value's text. The items of a list are on lines of their own. */
    public String text() {
        if (value instanceof Sequence list) {
            return String.join("\n", list.texts());
        }
        return value instanceof Scalar scalar ? scalar.text() : value.toString();
    }

    /** The value as a list, in any of the spellings of its source. */
    public List<String> texts() {
        return Values.texts(this);
    }

    /** The same place with another value, such as a part of this one. */
    public Entry with(Node changed) {
        return new Entry(key, changed, origin, location, base);
    }

    @Override
    public String toString() {
        // The value may be a secret.
        return key + " in " + location;
    }
}
