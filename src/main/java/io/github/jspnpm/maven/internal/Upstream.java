package io.github.jspnpm.maven.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectSorter;

/** The order that Maven gives some modules by their POMs as they are now, and what each of them comes after. */
public final class Upstream {
    private final ProjectSorter sorter;

    public Upstream(List<MavenProject> modules) {
        try {
            sorter = new ProjectSorter(modules);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            // The class of the exception for a cycle differs between Maven 3 and 4.
            throw new IllegalStateException("Maven cannot sort modules that it has sorted before", e);
        }
    }

    public List<MavenProject> sorted() {
        return sorter.getSortedProjects();
    }

    /** The modules that this one needs directly. */
    public List<MavenProject> of(MavenProject module) {
        List<MavenProject> needed = new ArrayList<>();
        for (String id : sorter.getDependencies(ProjectSorter.getId(module))) {
            needed.add(sorter.getProjectMap().get(id));
        }
        return needed;
    }
}
