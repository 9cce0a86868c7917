package io.github.jspnpm.config;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.JspnpmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses the INI dialect of {@code .npmrc}. */
public final class Npmrc {
    private Npmrc() {}

    /** Values by key as they are spelt. {@code key[]=} lines make a list, and a key alone is {@code true}. */
    public static Mapping parse(String text) {
        Map<String, Node> entries = new LinkedHashMap<>();
        Map<String, List<Node>> lists = new HashMap<>();
        int number = 0;
        for (String raw : text.replace("\r\n", "\n").replace('\r', '\n').split("\n")) {
            number++;
            String line = raw.strip();
            if (line.startsWith("[") && line.endsWith("]")) {
                // What follows belongs to a section, and neither npm nor pnpm reads those.
                break;
            }
            int equals = line.indexOf('=');
            String key = value(equals < 0 ? line : line.substring(0, equals));
            if (key.isEmpty()) {
                continue;
            }
            Node value =
                    new Scalar(Scalar.Type.STRING, equals < 0 ? "true" : value(line.substring(equals + 1)), number);
            if (key.endsWith("[]")) {
                String name = key.substring(0, key.length() - 2);
                lists.putIfAbsent(name, new ArrayList<>());
                requireNonNull(lists.get(name)).add(value);
            } else {
                entries.put(key, value);
            }
        }
        for (Map.Entry<String, List<Node>> list : lists.entrySet()) {
            entries.put(
                    list.getKey(),
                    new Sequence(list.getValue(), list.getValue().get(0).line()));
        }
        return Mapping.of(entries);
    }

    private static String value(String written) {
        String text = written.strip();
        if (text.length() > 1 && text.startsWith("'") && text.endsWith("'")) {
            return text.substring(1, text.length() - 1);
        }
        if (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
            try {
                return ((Scalar) Json.parse(text, ".npmrc")).text();
            } catch (JspnpmException e) {
                // A Windows path in quotes is no JSON string.
                return text.substring(1, text.length() - 1);
            }
        }
        StringBuilder value = new StringBuilder();
        for (int i = 0; i < text.length() && text.charAt(i) != ';' && text.charAt(i) != '#'; i++) {
            boolean escape = text.charAt(i) == '\\' && i + 1 < text.length() && "\\;#".indexOf(text.charAt(i + 1)) >= 0;
            value.append(text.charAt(escape ? ++i : i));
        }
        return value.toString().strip();
    }
}
