package io.github.jspnpm.publish;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides which projects get which version from the build. */
public final class VersionPlan {
    /** Where the version of a project's Maven module is looked up. */
    @FunctionalInterface
    public interface PomVersions {
        String of(Project project) throws IOException;
    }

    private VersionPlan() {}

    /**
     * Versions for the projects: {@code newVersion}, or else that of each one's module.
     *
     * @param start when the build began, which all of its snapshots share
     */
    public static ReleaseVersions of(
            Workspace workspace, List<Project> projects, PomVersions poms, Instant start, Events events)
            throws IOException {
        Settings settings = workspace.settings();
        Changesets changesets = settings.get(PackSettings.OVERRIDE_CHANGESETS) ? null : new Changesets(workspace);
        String given = settings.get(PackSettings.NEW_VERSION).orElse(null);
        Set<Project> named = ProjectFilter.selectedByName(workspace);
        Map<String, String> translated = new HashMap<>();
        Map<Project, String> versions = new LinkedHashMap<>();
        int managed = 0;
        for (Project project : projects) {
            // A private project that does without a version, as most roots do, has no use for one.
            if (project.version() == null
                    && (project.name() == null || project.manifest().isPrivate())
                    && !named.contains(project)) {
                continue;
            }
            if (changesets != null && changesets.manages(project)) {
                managed++;
            } else {
                String written = given == null ? poms.of(project) : given;
                versions.put(
                        project, translated.computeIfAbsent(written, version -> PomVersion.toSemver(version, start)));
            }
        }
        if (managed > 0) {
            events.warn(Problem.of(
                            "JSPNPM_CHANGESETS",
                            "Changesets manages "
                                    + (managed == 1
                                            ? "the version of 1 project, which is"
                                            : "the versions of " + managed + " projects, which are")
                                    + " left alone")
                    .at(new Location(Changesets.CONFIG, 0))
                    .hint("Run changeset version, or set overrideChangesets to replace them all the same."));
        }
        return new ReleaseVersions(versions);
    }
}
