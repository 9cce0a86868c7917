package io.github.jspnpm.workspace.internal;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.WorkspaceFinder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for projects that have no workspace file. Each is a workspace by itself. */
public final class SingleProjects {
    /** Where frontend-maven-plugin unpacks Yarn, whose manifest is not the user's. */
    private static final String INSTALLED_YARN = "node/yarn/dist";

    private SingleProjects() {}

    /** The outermost folders with a manifest at or below one, in order. */
    public static List<Path> below(Path folder) throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path project : WorkspaceFinder.outermostWith(ManifestFile.NAMES, folder)) {
            if (!project.endsWith(INSTALLED_YARN)) {
                found.add(project);
            }
        }
        return found;
    }

    /** The nearest folder with a manifest at or above one, or null. */
    public static @Nullable Path above(@Nullable Path folder) {
        Path candidate = folder;
        while (candidate != null && ManifestFile.find(candidate) == null) {
            candidate = candidate.getParent();
        }
        return candidate;
    }

    /** The folder above whose manifest lists the project in {@code workspaces}; else the project's own. */
    public static Path rootOf(Path project) throws IOException {
        for (Path root = above(project.getParent()); root != null; root = above(root.getParent())) {
            try {
                Manifest manifest = ManifestFile.readIn(root, root);
                if (manifest != null && WorkspaceFinder.lists(root, npmWorkspaces(manifest), project)) {
                    return root;
                }
            } catch (JspnpmException e) {
                // A broken manifest further up is no reason to refuse this project.
            }
        }
        return project;
    }

    /** Without a workspace file, the projects that npm or Yarn would build would be left out. */
    public static List<Problem> mistakes(Workspace workspace) {
        Project root = workspace.project(Project.ROOT_ID);
        if (root == null
                || workspace.projects().size() > 1
                || npmWorkspaces(root.manifest()).isEmpty()
                || WorkspaceFinder.isWorkspace(workspace.root())) {
            return List.of();
        }
        return List.of(Problem.of(
                        "JSPNPM_NPM_WORKSPACES",
                        "The projects in workspaces are not built, because pnpm reads only " + Workspace.FILE)
                .at(root.manifest().location("workspaces"))
                .hint("Run mvn jspnpm:import, which writes that file and keeps the locked versions."));
    }

    /** The patterns in the field {@code workspaces}, in npm's form or Yarn's. */
    public static List<String> npmWorkspaces(Manifest manifest) {
        Mapping fields = manifest.document();
        return fields.get("workspaces") instanceof Mapping yarn ? yarn.texts("packages") : fields.texts("workspaces");
    }

    /** The workspace above a folder that has it among its projects, or null. */
    public static @Nullable Path workspaceListing(Path project) throws IOException {
        Path root = WorkspaceFinder.above(project);
        String text = root == null ? null : TextFiles.readIfPresent(root.resolve(Workspace.FILE), Workspace.FILE);
        boolean listed = root != null
                && text != null
                && Yaml.parse(text, Workspace.FILE) instanceof Mapping file
                && WorkspaceFinder.lists(root, file.texts("packages"), project);
        return listed ? root : null;
    }
}
