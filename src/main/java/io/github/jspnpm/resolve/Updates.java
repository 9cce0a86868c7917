package io.github.jspnpm.resolve;

import io.github.jspnpm.resolve.internal.tree.UpdateScope;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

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

    UpdateScope scope() {
        return new UpdateScope(projectIds, names, depth, pins, edit);
    }
}
