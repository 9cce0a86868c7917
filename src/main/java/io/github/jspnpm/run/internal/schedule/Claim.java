package io.github.jspnpm.run.internal.schedule;

import io.github.jspnpm.workspace.Project;
import java.util.HashSet;
import java.util.Set;

/**
 * The projects whose files a goal needs to stay as it leaves them.
 *
 * @param alone those that no other goal may use meanwhile
 * @param shared those that goals of the same variant may use too, since they want the same files there
 */
public record Claim(Set<Project> alone, Set<Project> shared, String variant) {
    public Set<Project> projects() {
        Set<Project> all = new HashSet<>(alone);
        all.addAll(shared);
        return all;
    }

    /** All of these projects and some more, with none shared. */
    public Claim aloneWith(Set<Project> more) {
        Set<Project> all = projects();
        all.addAll(more);
        return new Claim(all, Set.of(), variant);
    }

    boolean holds(Project project) {
        return alone.contains(project) || shared.contains(project);
    }

    boolean collidesWith(Claim other) {
        for (Project project : alone) {
            if (other.holds(project)) {
                return true;
            }
        }
        for (Project project : shared) {
            if (other.alone.contains(project) || (other.shared.contains(project) && !variant.equals(other.variant))) {
                return true;
            }
        }
        return false;
    }
}
