package io.github.jspnpm.config;

import io.github.jspnpm.config.internal.syntax.PatchRules;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.fs.FileNames;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Converts what a source says into a setting's type. */
final class Values {
    private Values() {}

    /** @throws JspnpmException when the value does not fit */
    static Object convert(Setting<?> setting, Entry entry, Host host) {
        return switch (setting.kind()) {
            case FLAG -> flag(entry);
            case NUMBER -> number(entry);
            case TEXT -> text(entry);
            case OPTIONAL_TEXT -> Optional.of(text(entry));
            case CHOICE -> choice(entry, setting.choices());
            case TEXTS -> texts(entry);
            case PATH -> path(entry, host);
            case MAPPING -> {
                if (setting == LinkSettings.PATCHED_DEPENDENCIES) {
                    yield patchRules(entry).paths();
                }
                yield setting == ResolveSettings.OVERRIDES ? textsByKey(entry) : mapping(entry);
            }
            case TREE -> Optional.of(tree(entry));
        };
    }

    /** A converted value as text, in which no two values look alike. */
    static String describe(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.isPresent() ? describe(optional.get()) : "";
        } else if (value instanceof List<?> items) {
            StringJoiner text = new StringJoiner(",", "[", "]");
            for (Object item : items) {
                text.add(Json.quote(item.toString()));
            }
            return text.toString();
        }
        return value instanceof Node node ? Json.write(node, "") : value.toString();
    }

    /** A converted value as a file would give it; null for one that is absent. */
    static @Nullable Node toNode(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.isPresent() ? toNode(optional.get()) : null;
        } else if (value instanceof List<?> items) {
            return Sequence.ofTexts(items.stream().map(Object::toString).toList());
        } else if (value instanceof Integer number) {
            return Scalar.of(number);
        } else if (value instanceof Node node) {
            return node;
        }
        // A choice such as linkWorkspacePackages is a flag or a word.
        String text = value instanceof Path path ? FileNames.text(path) : value.toString();
        return text.equals("true") || text.equals("false") ? Scalar.of(text.equals("true")) : Scalar.of(text);
    }

    /** Splits at the commas outside braces. */
    static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : 0;
            depth = Math.max(0, depth + (c == '{' ? 1 : 0) - (c == '}' ? 1 : 0));
            if (i == text.length() || (c == ',' && depth == 0)) {
                String item = text.substring(start, i).strip();
                if (!item.isEmpty()) {
                    items.add(item);
                }
                start = i + 1;
            }
        }
        return List.copyOf(items);
    }

    private static boolean flag(Entry entry) {
        String text = entry.text().strip().toLowerCase(Locale.ROOT);
        if (!text.equals("true") && !text.equals("false")) {
            throw mismatch(entry, "true or false");
        }
        return text.equals("true");
    }

    private static int number(Entry entry) {
        String text = text(entry).strip();
        try {
            return text.equals("Infinity") || text.equals(".inf") ? Integer.MAX_VALUE : (int) Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw mismatch(entry, "a number");
        }
    }

    private static String text(Entry entry) {
        if (entry.value() instanceof Scalar scalar) {
            return scalar.text();
        }
        throw mismatch(entry, "a single value");
    }

    private static String choice(Entry entry, List<String> choices) {
        String text = text(entry);
        if (choices.contains(text)) {
            return text;
        }
        throw Problem.of("JSPNPM_UNSUPPORTED_SETTING", entry.key() + ": " + text + " is not supported")
                .at(entry.location())
                .hint(Spelling.suggestion(text, choices) + "Use one of: " + String.join(", ", choices) + ".")
                .failure();
    }

    static List<String> texts(Entry entry) {
        Node value = tree(entry);
        if (value instanceof Sequence list
                && list.texts().size() == list.items().size()) {
            return list.texts();
        } else if (value instanceof Mapping elements && entry.origin() == Origin.POM) {
            return List.copyOf(elements.textEntries().values());
        } else if (entry.value() instanceof Scalar scalar) {
            if (entry.origin().compareTo(Origin.ENVIRONMENT) <= 0) {
                return split(scalar.text());
            }
            return scalar.text().isEmpty() ? List.of() : List.of(scalar.text());
        }
        throw mismatch(entry, "a list of texts");
    }

    private static Optional<Path> path(Entry entry, Host host) {
        try {
            return text(entry).isEmpty() ? Optional.empty() : Optional.of(host.resolve(entry.base(), text(entry)));
        } catch (InvalidPathException e) {
            throw mismatch(entry, "a path");
        }
    }

    static PatchRules patchRules(Entry entry) {
        return new PatchRules(mapping(entry), entry.location());
    }

    /** An entry without a text would otherwise pass for one that is not there. */
    private static Mapping textsByKey(Entry entry) {
        Mapping mapping = mapping(entry);
        for (String key : mapping.keys()) {
            if (mapping.text(key) == null) {
                Location source = entry.location();
                throw Problem.of("ERR_PNPM_INVALID_SETTING", key + " in " + entry.key() + " has no text as its value")
                        .at(source.line() > 0 ? new Location(source.file(), mapping.line(key)) : source)
                        .hint("Give it one value, in quotes, or remove it. Entries do not nest.")
                        .failure();
            }
        }
        return mapping;
    }

    private static Mapping mapping(Entry entry) {
        Node value = entry.value();
        if (value instanceof Scalar scalar) {
            value = scalar.text().isEmpty()
                    ? Mapping.EMPTY
                    : Yaml.parse(scalar.text(), entry.location().file());
        }
        if (value instanceof Mapping mapping) {
            return mapping;
        }
        throw mismatch(entry, "a mapping, such as {name: value}");
    }

    /** Text that starts like JSON is read as JSON. A selector such as {@code [main]} or {@code {apps/*}} does not. */
    private static Node tree(Entry entry) {
        if (entry.value() instanceof Scalar scalar && startsLikeJson(scalar.text())) {
            return Json.parse(scalar.text(), entry.location().file());
        }
        return entry.value();
    }

    private static boolean startsLikeJson(String text) {
        return text.equals("[]") || text.startsWith("[\"") || text.startsWith("[{") || text.startsWith("{\"");
    }

    private static JspnpmException mismatch(Entry entry, String expected) {
        return Problem.of(
                        "ERR_PNPM_INVALID_SETTING",
                        entry.key() + " must be " + expected + ", not " + Json.write(entry.value(), ""))
                .at(entry.location())
                .hint("Correct the value, or remove the setting to get its default.")
                .failure();
    }
}
