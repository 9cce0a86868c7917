package io.github.jspnpm.config.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What follows the {@code >} in a filter such as {@code app>eslint} or {@code app>*:dev}.
 *
 * @param projects the selector before the {@code >}
 * @param name a pattern for the names of direct dependencies, or empty for all
 * @param group the ending from its colon on, or empty for all fields
 */
public record DependencySelector(String projects, String name, String group) {
    /** Null for a selector of whole projects. A folder in braces may have a {@code >} in its name. */
    public static @Nullable DependencySelector parse(String text) {
        int split = text.indexOf('>', text.lastIndexOf('}') + 1);
        if (split < 0) {
            return null;
        }
        int colon = text.indexOf(':', split);
        int nameEnd = colon < 0 ? text.length() : colon;
        return new DependencySelector(
                text.substring(0, split), text.substring(split + 1, nameEnd), text.substring(nameEnd));
    }

    /** Why it cannot be used, or null. */
    public @Nullable String fault() {
        if (projects.isEmpty() || projects.startsWith("!")) {
            return "it must start with the projects to select";
        } else if (!List.of("", ":prod", ":dev", ":optional").contains(group)) {
            return group + " is no group of dependencies";
        }
        return name.isEmpty() && group.isEmpty() ? "nothing follows the >" : null;
    }

    @Override
    public String toString() {
        return projects + ">" + name + group;
    }
}
