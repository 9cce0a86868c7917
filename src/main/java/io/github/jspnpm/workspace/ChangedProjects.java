package io.github.jspnpm.workspace;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.Glob;
import io.github.jspnpm.manifest.Dependency;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers the {@code [since]} part of a selector. */
final class ChangedProjects {
    /** @param inTestsOnly projects whose changed files all match {@code testPattern} */
    record Changes(Set<Project> inSources, Set<Project> inTestsOnly) {}

    private final Workspace workspace;

    ChangedProjects(Workspace workspace) {
        this.workspace = workspace;
    }

    /** @param folder a glob that the changed files must lie under, or empty */
    Changes since(String revision, String folder) throws IOException {
        GitHistory history = new GitHistory(workspace.settings(), revision);
        String prefix = history.prefix();
        FolderPattern within = new FolderPattern(workspace, folder);
        List<Glob> ignored = globs(WorkspaceSettings.CHANGED_FILES_IGNORE_PATTERN);
        List<Glob> tests = globs(WorkspaceSettings.TEST_PATTERN);
        Changes changes = new Changes(new HashSet<>(), new HashSet<>());
        for (String inRepository : history.changedFiles()) {
            String file = fromWorkspace(prefix, inRepository);
            Project owner = owner(file);
            if (owner != null && (folder.isEmpty() || within.covers(file)) && !anyMatches(ignored, inRepository)) {
                (anyMatches(tests, inRepository) ? changes.inTestsOnly() : changes.inSources()).add(owner);
            }
            if (file.equals(Workspace.FILE)
                    && workspace.settings().dialect().has(PnpmTrait.CATALOG_CHANGE_SELECTS_PROJECTS)) {
                Catalogs earlier = catalogs(history.earlierText(Workspace.FILE));
                for (Project project : workspace.projects()) {
                    if ((folder.isEmpty() || within.covers(project.id())) && usesChangedEntry(project, earlier)) {
                        changes.inSources().add(project);
                    }
                }
            }
        }
        changes.inTestsOnly().removeAll(changes.inSources());
        return changes;
    }

    private static String fromWorkspace(String prefix, String file) {
        StringBuilder up = new StringBuilder();
        String shared = prefix;
        while (!file.startsWith(shared)) {
            shared = shared.substring(0, shared.lastIndexOf('/', shared.length() - 2) + 1);
            up.append("../");
        }
        return up + file.substring(shared.length());
    }

    /** The project in the nearest folder above a file. */
    private @Nullable Project owner(String file) {
        for (int end = file.lastIndexOf('/'); end > 0; end = file.lastIndexOf('/', end - 1)) {
            Project project = workspace.project(file.substring(0, end));
            if (project != null) {
                return project;
            }
        }
        return file.startsWith("../") ? null : workspace.project(Project.ROOT_ID);
    }

    private static Catalogs catalogs(String workspaceFile) {
        Mapping content = Mapping.EMPTY;
        try {
            content = Yaml.parse(workspaceFile, Workspace.FILE) instanceof Mapping mapping ? mapping : content;
        } catch (JspnpmException e) {
            // An earlier file that was broken had no entries, so every entry counts as changed.
        }
        return Catalogs.of(content, Workspace.FILE, new Findings());
    }

    private boolean usesChangedEntry(Project project, Catalogs earlier) {
        Mapping overrides = workspace.settings().get(ResolveSettings.OVERRIDES);
        for (Dependency dependency : project.manifest().allDependencies()) {
            String alias = dependency.alias();
            String specifier = requireNonNullElse(overrides.text(alias), dependency.specifier());
            if (!Objects.equals(
                    earlier.resolve(alias, specifier), workspace.catalogs().resolve(alias, specifier))) {
                return true;
            }
        }
        return false;
    }

    private List<Glob> globs(Setting<List<String>> setting) {
        List<Glob> globs = new ArrayList<>();
        for (String pattern : workspace.settings().get(setting)) {
            globs.add(Glob.withDots(pattern));
        }
        return globs;
    }

    private static boolean anyMatches(List<Glob> globs, String file) {
        for (Glob glob : globs) {
            if (glob.matches(file)) {
                return true;
            }
        }
        return false;
    }
}
