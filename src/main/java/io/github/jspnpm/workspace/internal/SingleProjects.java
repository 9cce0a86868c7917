package io.github.jspnpm.workspace.internal;

import io.github.jspnpm.config.internal.rush.RushProject;
import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.WorkspaceFinder;
import io.github.jspnpm.workspace.internal.foreign.BitWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks for projects that have no workspace file. Each is a workspace by itself. */
public final class SingleProjects {
    /** Where frontend-maven-plugin unpacks Yarn, whose manifest is not the user's. */
    private static final String INSTALLED_YARN = "node/yarn/dist";

    private SingleProjects() {}

    /**
     * The files that make a folder a candidate. Bit's is among them so that it is refused, and not overlooked.
     *
     * @param partial whether a lockfile is enough
     */
    public static List<String> marks(boolean partial) {
        List<String> names = new ArrayList<>(ManifestFile.NAMES);
        names.addAll(partial ? List.of(BitWorkspace.FILE, "pnpm-lock.yaml") : List.of(BitWorkspace.FILE));
        return names;
    }

    public static boolean isMarked(Path folder, List<String> marks) {
        for (String name : marks) {
            if (PlainFiles.isFile(folder.resolve(name))) {
                return true;
            }
        }
        return false;
    }

    /** The outermost folders with one of the {@link #marks} at or below one, in order. */
    public static List<Path> below(Path folder, List<String> marks) throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path project : WorkspaceFinder.outermostWith(marks, folder)) {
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

    /** The folder above whose manifest lists the project in {@code workspaces}, or Bit's; else the project's own. */
    public static Path rootOf(Path project) throws IOException {
        Path bit = BitWorkspace.above(project);
        if (bit != null) {
            return bit;
        }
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

    /** The workspace above a folder that has it among its projects, or whose packages it holds; else null. */
    public static @Nullable Path workspaceListing(Path folder) throws IOException {
        Path root = WorkspaceFinder.above(folder);
        if (root == null || root.equals(folder)) {
            return null;
        }
        List<String> patterns = new ArrayList<>();
        RushRepository rush = RushRepository.read(root, Map.of());
        if (rush != null) {
            patterns.add(RushRepository.TEMP + "/**");
            for (RushProject project : rush.projects()) {
                patterns.add(project.id());
            }
        } else if (Yaml.parse(TextFiles.read(root.resolve(Workspace.FILE), Workspace.FILE), Workspace.FILE)
                instanceof Mapping file) {
            patterns.addAll(file.texts("packages"));
        }
        return WorkspaceFinder.lists(root, patterns, folder) ? root : null;
    }
}
