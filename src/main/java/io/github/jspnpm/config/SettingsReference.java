package io.github.jspnpm.config;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Describes the settings, for {@code help} and for the manual. */
public final class SettingsReference {
    private SettingsReference() {}

    /** Lines for a log: the settings whose name or topic holds the text, in any letter case. */
    public static List<String> lines(String text) {
        String wanted = text.toLowerCase(Locale.ROOT);
        List<String> lines = new ArrayList<>();
        for (KnownSettings.Topic topic : KnownSettings.TOPICS) {
            int start = lines.size();
            for (Setting<?> setting : sorted(topic)) {
                if ((topic.title() + " " + setting.name())
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted)) {
                    String fallback = fallback(setting, "");
                    lines.add("  " + setting.name() + " (" + type(setting, "")
                            + (fallback.isEmpty() ? "" : "; default " + fallback) + ")");
                    lines.add("      " + meaning(setting));
                }
            }
            if (lines.size() > start) {
                lines.add(start, topic.title());
            }
        }
        return lines;
    }

    /** What a setting does, in a sentence or two. */
    public static String meaning(String name) {
        return meaning(requireNonNull(KnownSettings.find(name)));
    }

    /** One table for each topic. */
    static String markdown() {
        StringBuilder text = new StringBuilder();
        for (KnownSettings.Topic topic : KnownSettings.TOPICS) {
            text.append("\n### " + topic.title() + "\n\n| Name | Value | Default | Meaning |\n|---|---|---|---|\n");
            for (Setting<?> setting : sorted(topic)) {
                String meaning = meaning(setting)
                        .replace("|", "\\|")
                        .replace("<", "&lt;")
                        .replace("*", "\\*");
                text.append("| `" + setting.name() + "` | " + type(setting, "`") + " | " + fallback(setting, "`")
                        + " | " + meaning + " |\n");
            }
        }
        return text.toString();
    }

    private static List<Setting<?>> sorted(KnownSettings.Topic topic) {
        return topic.settings().stream()
                .sorted(Comparator.comparing(Setting::name))
                .toList();
    }

    private static String meaning(Setting<?> setting) {
        if (setting.refusal() != null) {
            return setting.summary() + " Not supported: only the default is accepted.";
        }
        return setting.summary()
                + switch (setting.reach()) {
                    case OPTION -> " Command line and POM only.";
                    case OWN -> " pnpm does not know it, so keep it in the POM.";
                    case PNPM -> "";
                };
    }

    private static String type(Setting<?> setting, String quote) {
        return switch (setting.kind()) {
            case FLAG -> "flag";
            case NUMBER -> "number";
            case TEXT, OPTIONAL_TEXT -> "text";
            case CHOICE -> quote + String.join(quote + ", " + quote, setting.choices()) + quote;
            case TEXTS -> "list";
            case PATH -> "path";
            case MAPPING -> "mapping";
            case TREE -> "nested";
        };
    }

    static String fallback(Setting<?> setting, String quote) {
        StringBuilder text = new StringBuilder(value(setting.fallback(PnpmDialect.LATEST), quote));
        for (int major = PnpmDialect.LATEST; major > PnpmDialect.OLDEST; major--) {
            if (!setting.fallback(major - 1).equals(setting.fallback(major))) {
                String older = value(setting.fallback(major - 1), quote);
                text.append(text.isEmpty() ? "none" : "")
                        .append("; before pnpm " + major + ": " + (older.isEmpty() ? "none" : older));
            }
        }
        return text.toString();
    }

    static String value(Object value, String quote) {
        String text = value instanceof List<?> items
                ? items.stream().map(Object::toString).collect(Collectors.joining(","))
                : Values.describe(value);
        return text.isEmpty() || text.equals("{}") ? "" : quote + text + quote;
    }
}
