package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.document.Yaml;

/** Writes a setting as a block of YAML. */
final class YamlText {
    private YamlText() {}

    /** Each line ends in a line feed. */
    static String member(String key, Node value, String indent) {
        StringBuilder text = new StringBuilder(indent).append(word(key)).append(':');
        if (value instanceof Mapping mapping && !mapping.isEmpty()) {
            text.append('\n');
            mapping.entries().forEach((name, inner) -> text.append(member(name, inner, indent + "  ")));
        } else if (value instanceof Sequence list && !list.items().isEmpty()) {
            text.append('\n');
            list.items()
                    .forEach(item -> text.append(indent)
                            .append("  - ")
                            .append(inline(item))
                            .append('\n'));
        } else {
            text.append(' ').append(inline(value)).append('\n');
        }
        return text.toString();
    }

    private static String inline(Node value) {
        return value instanceof Scalar scalar && scalar.type() == Scalar.Type.STRING
                ? word(scalar.text())
                : Json.write(value, "");
    }

    private static String word(String text) {
        if (text.matches("[\\w^][\\w./^@>-]*") && Yaml.isStringWhenPlain(text)) {
            return text;
        }
        return text.matches("[ -&(-~]*") ? "'" + text + "'" : Json.quote(text);
    }
}
