package io.github.jspnpm.link;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.graph.DependencyGroups;
import io.github.jspnpm.link.internal.graph.InstallGraph;
import io.github.jspnpm.link.internal.graph.InstallGraphBuilder;
import io.github.jspnpm.link.internal.graph.PlatformCheck;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.layout.LayoutOptions;
import io.github.jspnpm.link.internal.layout.hoisted.HoistedLayout;
import io.github.jspnpm.link.internal.layout.isolated.IsolatedLayout;
import io.github.jspnpm.link.internal.pnpm.CurrentLockfile;
import io.github.jspnpm.link.internal.state.StateFile;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out what an install is to leave. It changes nothing in the workspace. */
public final class Planner {
    private final InstallState state;
    private final InstallRoot root;
    private final Settings settings;
    private final PlatformCheck host;
    private final Events events;
    private final Map<String, DependencyGroups> importers = new TreeMap<>();
    private final Findings findings = new Findings();

    /** Installs add up: a project that is not wanted now stays installed if it was. */
    public Planner(InstallState state, Supplier<@Nullable String> nodeVersion, Events events) {
        this.state = state;
        this.root = state.root;
        this.settings = root.settings();
        this.host = new PlatformCheck(settings, nodeVersion);
        this.events = events;
        Set<Project> wanted = new HashSet<>(root.wanted());
        for (Project project : root.projects()) {
            String id = root.lockfileFolder.idOf(project);
            StateFile.Installed before = state.file.projects.get(id);
            if (wanted.contains(project)) {
                importers.put(id, root.groupsFor(project, state.file));
                host.check(project.manifest(), findings);
            } else if (before != null || state.paths.modified(LayoutPaths.modulesOf(id)) != 0) {
                importers.put(id, before == null ? DependencyGroups.ALL : before.groups());
            }
        }
        findings.failOnErrors();
    }

    /** The plan that an earlier install made from the same inputs, whose lockfile was up to date; else null. */
    public @Nullable Plan recall() throws IOException {
        boolean plain = findings.warnings().isEmpty() && !settings.get(LinkSettings.FORCE);
        return plain ? new PlanCache(root.lockfileFolder, state.inputs).read(importers, host) : null;
    }

    /** @param keep whether the lockfile is the one on the disk and is up to date, so that the plan can be recalled */
    public Plan plan(Lockfile whole, boolean keep) throws IOException {
        Lockfile lockfile = withSelectedDependencies(whole);
        if (settings.dialect().has(PnpmTrait.INSTALLS_PROJECTS_LINKED_BY_ROOT)) {
            addLinkedByRoot(importers, lockfile, root);
        }
        InstallGraph graph = new InstallGraphBuilder(
                        withExcludedLinks(lockfile, root), root.lockfileLabel(), host, settings.dialect(), findings)
                .from(importers);
        for (Problem warning : findings.warnings()) {
            events.warn(warning);
        }
        LayoutOptions options =
                new LayoutOptions(settings, root.lockfileFolder.virtualStore(), hoistableProjects(root));
        Layout layout =
                LinkSettings.isHoisted(settings) ? HoistedLayout.of(graph, options) : IsolatedLayout.of(graph, options);
        Plan plan = new Plan(
                importers,
                layout,
                host.decisiveNode(),
                CurrentLockfile.of(root.lockfileFolder, lockfile, importers, graph));
        if (keep && findings.warnings().isEmpty()) {
            new PlanCache(root.lockfileFolder, state.inputs).write(plan, host, events);
        }
        return plan;
    }

    /** Before pnpm 11, a filtered install also has the projects that the root depends on. */
    private static void addLinkedByRoot(Map<String, DependencyGroups> importers, Lockfile lockfile, InstallRoot root) {
        DependencyGroups groups = importers.get(Lockfile.ROOT);
        if (groups == null || importers.size() == root.projects().size()) {
            return;
        }
        for (LockedDependency dependency : groups.pick(lockfile.importers().getOrDefault(Lockfile.ROOT, Importer.EMPTY))
                .values()) {
            String folder = Reference.folderOf(dependency.version());
            Project linked = folder == null ? null : root.workspace().project(folder);
            if (linked != null) {
                importers.putIfAbsent(linked.id(), groups);
            }
        }
    }

    private static Map<String, String> hoistableProjects(InstallRoot root) {
        Map<String, String> folders = new LinkedHashMap<>();
        if (root.settings().get(LinkSettings.HOIST_WORKSPACE_PACKAGES)) {
            for (Project project : root.projects()) {
                String name = project.name();
                if (name != null
                        && PackageName.isValid(name)
                        && !root.lockfileFolder.idOf(project).equals(Lockfile.ROOT)) {
                    folders.put(name, root.lockfileFolder.idOf(project));
                }
            }
        }
        return folders;
    }

    /** Leaves out what a filter such as {@code app>eslint} does not ask for. */
    private Lockfile withSelectedDependencies(Lockfile lockfile) throws IOException {
        Map<String, Set<String>> selected = ProjectFilter.selectedDependencies(root.workspace());
        if (selected.isEmpty()) {
            return lockfile;
        }
        Map<String, Importer> narrowed = new HashMap<>(lockfile.importers());
        for (Project project : root.projects()) {
            Set<String> aliases = selected.get(project.id());
            if (aliases != null) {
                narrowed.computeIfPresent(root.lockfileFolder.idOf(project), (id, importer) -> importer.only(aliases));
            }
        }
        return lockfile.withImporters(narrowed);
    }

    /** Puts back the {@code link:} dependencies that only the manifests have. */
    private static Lockfile withExcludedLinks(Lockfile lockfile, InstallRoot root) {
        if (!root.settings().get(ResolveSettings.EXCLUDE_LINKS_FROM_LOCKFILE)) {
            return lockfile;
        }
        Map<String, Importer> importers = new HashMap<>(lockfile.importers());
        for (Project project : root.projects()) {
            Importer locked = importers.getOrDefault(root.lockfileFolder.idOf(project), Importer.EMPTY);
            Manifest manifest = root.workspace().effective(project);
            importers.put(
                    root.lockfileFolder.idOf(project),
                    locked.withDependencies(
                            withLinks(locked.dependencies(), manifest, DependencyField.DEPENDENCIES),
                            withLinks(locked.devDependencies(), manifest, DependencyField.DEV),
                            withLinks(locked.optionalDependencies(), manifest, DependencyField.OPTIONAL)));
        }
        return lockfile.withImporters(importers);
    }

    private static Map<String, LockedDependency> withLinks(
            Map<String, LockedDependency> locked, Manifest manifest, DependencyField field) {
        Map<String, LockedDependency> all = new LinkedHashMap<>(locked);
        for (Map.Entry<String, String> entry : manifest.dependencies(field).entrySet()) {
            if (Specifier.parse(entry.getKey(), entry.getValue()) instanceof Specifier.Link link) {
                all.putIfAbsent(
                        entry.getKey(),
                        new LockedDependency(entry.getValue(), new Reference.ToFolder(link.path()).text()));
            }
        }
        return all;
    }
}
