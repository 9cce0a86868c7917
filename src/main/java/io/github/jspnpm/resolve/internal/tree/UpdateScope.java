package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which locked versions a resolution gives up, and which versions the caller has chosen for direct dependencies. */
public final class UpdateScope {
    private final Set<String> projectIds;
    private final Predicate<String> names;
    private final int depth;
    private final Map<String, Map<String, String>> pins;
    private final boolean edit;

    /**
     * @param projectIds the projects below which versions are given up
     * @param names the packages that move to the best version in their range
     * @param depth how far below a project they are looked for; 0 for its own dependencies alone
     * @param pins by project id and alias, the versions that were just chosen
     * @param edit whether add, remove or update asks, and not an install
     */
    public UpdateScope(
            Set<String> projectIds,
            Predicate<String> names,
            int depth,
            Map<String, Map<String, String>> pins,
            boolean edit) {
        this.projectIds = projectIds;
        this.names = names;
        this.depth = depth;
        this.pins = pins;
        this.edit = edit;
    }

    /** Whether no project gives up any version. */
    public boolean isEmpty() {
        return projectIds.isEmpty();
    }

    public boolean isEdit() {
        return edit;
    }

    public int depth() {
        return depth;
    }

    public boolean names(String name) {
        return names.test(name);
    }

    public boolean covers(Project project) {
        return projectIds.contains(project.id());
    }

    public boolean unlocks(Project project, String name, int atDepth) {
        return covers(project) && atDepth <= depth && names.test(name);
    }

    /** The version that the caller chose for a project's own dependency, if its range still admits that. */
    public @Nullable String pinned(PendingDependency edge, RegistryRequest request) {
        String pin = edge.parent() == null
                ? pin(edge.project().project, edge.wanted().alias())
                : null;
        Version version = pin == null ? null : Version.parse(pin);
        return version != null
                        && (request.selector().isTag() || request.selector().admits(version))
                ? pin
                : null;
    }

    public @Nullable String pin(Project project, String alias) {
        return pins.getOrDefault(project.id(), Map.of()).get(alias);
    }
}
