package io.github.jspnpm.resolve;

import io.github.jspnpm.workspace.Project;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which locked versions a resolution gives up.
 *
 * @param projectIds the projects below which it does
 * @param names the packages that move to the best version in their range
 * @param depth how far below a project they are looked for; 0 for its own dependencies alone
 * @param pins by project id and alias, versions that were just chosen for direct dependencies
 * @param edit whether add, remove or update asks, and not an install
 */
public record Updates(
        Set<String> projectIds,
        Predicate<String> names,
        int depth,
        Map<String, Map<String, String>> pins,
        boolean edit) {
    public static final Updates NONE = new Updates(Set.of(), name -> false, 0, Map.of(), false);

    /** Whether every locked version may stay. */
    public boolean keepsAll() {
        return projectIds.isEmpty() && pins.isEmpty();
    }

    boolean covers(Project project) {
        return projectIds.contains(project.id());
    }

    boolean unlocks(Project project, String name, int atDepth) {
        return covers(project) && atDepth <= depth && names.test(name);
    }

    @Nullable
    String pin(Project project, String alias) {
        return pins.getOrDefault(project.id(), Map.of()).get(alias);
    }
}
