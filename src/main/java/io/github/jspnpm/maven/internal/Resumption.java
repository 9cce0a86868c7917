package io.github.jspnpm.maven.internal;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.error.Problem;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Maven applies {@code -rf} to the order of the POMs, before the extension has moved any module. A module that was moved
 * behind the one that failed was skipped then, and would be left out now.
 */
public final class Resumption {
    private Resumption() {}

    /** The modules that the build would have without {@code -rf}, in the order of the POMs. */
    public static List<MavenProject> wholeBuild(MavenSession session) {
        MavenExecutionRequest request = session.getRequest();
        Upstream all = new Upstream(session.getAllProjects());
        Set<MavenProject> selected = new HashSet<>();
        for (MavenProject module : all.sorted()) {
            boolean downstream = wants(request, "downstream") && !Collections.disjoint(all.of(module), selected);
            if (request.getSelectedProjects().isEmpty()
                    || downstream
                    || matchesAny(request.getSelectedProjects(), module, request)) {
                selected.add(module);
            }
        }
        List<MavenProject> whole = new ArrayList<>(all.sorted());
        for (int i = whole.size() - 1; i >= 0 && wants(request, "upstream"); i--) {
            selected.addAll(selected.contains(whole.get(i)) ? all.of(whole.get(i)) : List.of());
        }
        whole.removeIf(
                module -> !selected.contains(module) || matchesAny(request.getExcludedProjects(), module, request));
        return whole;
    }

    /**
     * Null when the build has every module from the named one on.
     *
     * @param written the whole build in the order of the POMs
     * @param moved the same in the order in which it is built
     */
    public static @Nullable Problem gap(MavenSession session, List<MavenProject> written, List<MavenProject> moved) {
        MavenExecutionRequest request = session.getRequest();
        int start = 0;
        while (start < moved.size() && !matchesAny(List.of(request.getResumeFrom()), moved.get(start), request)) {
            start++;
        }
        List<MavenProject> missing = new ArrayList<>(moved.subList(start, moved.size()));
        missing.removeAll(session.getProjects());
        if (missing.isEmpty()) {
            return null;
        }
        // Of all that is due, the POMs have this one first. Whatever is built after it is due too, so it leaves no gap.
        MavenProject resume = Collections.min(missing, Comparator.comparingInt(written::indexOf));
        return Problem.of(
                        "JSPNPM_RESUME_LEAVES_OUT",
                        "-rf " + request.getResumeFrom() + " would leave out "
                                + String.join(
                                        ", ",
                                        missing.stream()
                                                .map(MavenProject::getArtifactId)
                                                .toList())
                                + ", which the JavaScript dependencies put later in the build")
                .hint(
                        "Resume with -rf " + resume.getGroupId() + ":" + resume.getArtifactId()
                                + ". To make Maven's own advice right, list each module in <modules> after those whose projects it needs.");
    }

    private static boolean wants(MavenExecutionRequest request, String direction) {
        String behaviour = requireNonNullElse(request.getMakeBehavior(), "");
        return behaviour.endsWith(direction) || behaviour.endsWith("both");
    }

    /** A selector is a folder, a POM, or an artifact id behind a colon with or without its group. */
    private static boolean matchesAny(List<String> selectors, MavenProject module, MavenExecutionRequest request) {
        for (String selector : selectors) {
            Path path = selector.contains(":") && !new File(selector).isAbsolute()
                    ? null
                    : Path.of(request.getBaseDirectory()).resolve(selector).normalize();
            if (path == null
                    ? List.of(":" + module.getArtifactId(), module.getGroupId() + ":" + module.getArtifactId())
                            .contains(selector)
                    : path.equals(module.getBasedir().toPath())
                            || path.equals(module.getFile().toPath())) {
                return true;
            }
        }
        return false;
    }
}
