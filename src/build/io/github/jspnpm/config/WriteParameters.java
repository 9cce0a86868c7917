package io.github.jspnpm.config;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Writes a superclass for each goal with its settings as parameters, which is where Maven's tools look for them. */
final class WriteParameters {

    private WriteParameters() {}

    /** @param arguments the root folder of the generated sources */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0], "io/github/jspnpm/mojo"));
        for (Map.Entry<String, Set<String>> entry : GoalOptions.byGoal().entrySet()) {
            String goal = entry.getKey();
            String name = goal.substring(0, 1).toUpperCase(Locale.ROOT) + goal.substring(1) + "Parameters";
            StringBuilder source =
                    new StringBuilder("""
                    package io.github.jspnpm.mojo;

                    import org.apache.maven.plugins.annotations.Parameter;

                    /** Written by WriteParameters. The fields only describe the options, and stay unset. */
                    @SuppressWarnings("unused")
                    abstract class %s extends %s {
                    """.formatted(name, goal.equals("import") ? "SessionMojo" : "WorkspaceMojo"));
            for (String option : entry.getValue()) {
                source.append(field(requireNonNull(KnownSettings.find(option), option)));
            }
            String text = source.append("}\n").toString();
            Path file = folder.resolve(name + ".java");
            // An untouched file spares the compiler a run.
            if (!Files.exists(file) || !Files.readString(file).equals(text)) {
                Files.writeString(file, text);
            }
        }
    }

    private static String field(Setting<?> setting) {
        String name = setting.name();
        String fallback = SettingsReference.value(setting.fallback(PnpmDialect.LATEST), "");
        String allFallbacks = SettingsReference.fallback(setting, "");
        String description = SettingsReference.meaning(name)
                + (setting.choices().isEmpty() ? "" : " One of " + String.join(", ", setting.choices()) + ".")
                + (allFallbacks.equals(fallback) ? "" : " Default: " + allFallbacks + ".");
        return """
                    /** %s */
                    @Parameter(property = "jspnpm.%s"%s)
                    private %s %s;
                """.formatted(
                javadoc(description),
                name,
                fallback.isEmpty()
                        ? ""
                        : ", defaultValue = \"" + fallback.replace("\\", "\\\\").replace("\"", "\\\"") + "\"",
                typeOf(setting),
                name);
    }

    private static String typeOf(Setting<?> setting) {
        return switch (setting.kind()) {
            case FLAG -> "boolean";
            case NUMBER -> "int";
            case TEXT, OPTIONAL_TEXT, CHOICE -> "String";
            case TEXTS -> "java.util.List<String>";
            case PATH -> "java.io.File";
            case MAPPING -> "java.util.Map<String, String>";
            case TREE -> "Object";
        };
    }

    private static String javadoc(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("@", "&#64;")
                .replace("*/", "*&#47;")
                .replace("\\", "&#92;");
    }
}
