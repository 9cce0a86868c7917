package io.github.jspnpm.validate;

import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.freshness.ProjectRequests;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Files;
import java.util.Map;

/** Finds projects that are ambiguous, or that others could not use once they are published. */
final class ProjectRules {
    private ProjectRules() {}

    static void check(Workspace workspace, Project project, Findings findings) {
        checkPeers(workspace, project, findings);
        String name = project.name();
        if (name == null) {
            return;
        }
        Project first = workspace.named(name).get(0);
        if (!first.equals(project)) {
            findings.warning(
                    Problem.of(
                                    "JSPNPM_DUPLICATE_PROJECT_NAME",
                                    "Duplicate project name: " + name + " is both " + first.id() + " and "
                                            + project.id())
                            .at(project.manifest().location("name"))
                            .hint(
                                    "Rename one. Until then, workspace: takes the highest version that fits, and filters take both."));
        }
        if (project.manifest().isPrivate() || project.version() == null) {
            return;
        }
        for (ProjectGraph.Edge edge : workspace.graph().edgesFrom(project)) {
            if (edge.to().manifest().isPrivate() && isNeededByUsers(project.manifest(), edge.dependency())) {
                findings.warning(Problem.of(
                                "JSPNPM_PRIVATE_DEPENDENCY",
                                name + " is public but has the private project " + edge.to() + " in "
                                        + edge.dependency().field().key()
                                        + ", so nobody could install it from a registry")
                        .at(project.manifest().location(edge.dependency()))
                        .hint("Mark " + name + " as private, publish " + edge.to()
                                + ", or move it to devDependencies."));
            }
        }
    }

    /** pnpm refuses such a peer when it resolves, and leaves one that is already locked alone. */
    private static void checkPeers(Workspace workspace, Project project, Findings findings) {
        for (Map.Entry<String, String> peer :
                project.manifest().dependencies(DependencyField.PEER).entrySet()) {
            String specifier = peer.getValue();
            if (specifier.indexOf(':') >= 0
                    || Range.parse(specifier) != null
                    || !workspace.settings().dialect().has(PnpmTrait.REFUSES_INVALID_PEER_RANGES)) {
                continue;
            }
            Problem problem = Problem.of(
                            "ERR_PNPM_INVALID_PEER_DEPENDENCY_SPECIFICATION",
                            "The peer " + peer.getKey() + " of " + project.label() + " is " + specifier
                                    + ", which is not a range")
                    .at(project.manifest().location(DependencyField.PEER.key(), peer.getKey()))
                    .hint("Write a range such as ^1.0.0 or *, and put a tag or a path in devDependencies.");
            if (Files.exists(workspace.lockfileOf(workspace.root()))) {
                findings.warning(problem);
            } else {
                findings.error(problem);
            }
        }
    }

    private static boolean isNeededByUsers(Manifest manifest, Dependency dependency) {
        return dependency.field() != DependencyField.DEV
                && !(dependency.field() == DependencyField.PEER && manifest.isOptionalPeer(dependency.alias()))
                && !ProjectRequests.isBundled(manifest, dependency.alias());
    }
}
