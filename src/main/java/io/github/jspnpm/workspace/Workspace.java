package io.github.jspnpm.workspace;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Options;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.internal.foreign.BitWorkspace;
import io.github.jspnpm.workspace.internal.foreign.RushRules;
import io.github.jspnpm.workspace.internal.hooks.ConfigUpdate;
import io.github.jspnpm.workspace.internal.hooks.Hook;
import io.github.jspnpm.workspace.internal.hooks.HookRunner;
import io.github.jspnpm.workspace.internal.hooks.PnpmfileFinder;
import io.github.jspnpm.workspace.internal.hooks.PnpmfileHooks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A pnpm workspace as it was read from disk. Immutable, and safe to share between threads. */
public final class Workspace {
    public static final String FILE = "pnpm-workspace.yaml";

    private final Settings settings;
    private final List<Project> projects;
    private final Catalogs catalogs;
    private final ManifestRewriter rewriter;
    private final Map<String, Project> byId = new HashMap<>();
    private final Map<String, List<Project>> byName = new HashMap<>();
    private final Map<Project, Manifest> effective = new ConcurrentHashMap<>();
    private final Hooking hooking;
    private @Nullable ProjectGraph graph;
    private @Nullable List<Path> pnpmfiles;

    /**
     * What a workspace has to do with its pnpmfiles.
     *
     * @param applied the hooks through which it sees manifests
     */
    private record Hooking(
            @Nullable HookRunner runner, @Nullable PnpmfileHooks applied) {}

    private Workspace(Settings settings, List<Project> projects, Hooking hooking, Findings findings) {
        this.settings = settings;
        this.hooking = hooking;
        this.projects = List.copyOf(projects);
        for (Project project : projects) {
            byId.put(project.id(), project);
            String name = project.name();
            if (name != null) {
                byName.putIfAbsent(name, new ArrayList<>(1));
                requireNonNull(byName.get(name)).add(project);
            }
            findings.errors(ManifestFile.mistakes(project.manifest()));
        }
        RushRules.checkLayout(settings);
        this.catalogs = Catalogs.of(settings, findings);
        Project root = byId.get(Project.ROOT_ID);
        Overrides overrides = new Overrides(settings, catalogs, root == null ? null : root.manifest(), findings);
        RushRepository rush = settings.rush();
        this.rewriter = new ManifestRewriter(
                settings, catalogs, overrides, rush == null ? null : new PreferredRanges(rush.versions(), projects));
        findings.failOnErrors();
    }

    /** Reads the workspace in a folder, and reports all files that cannot be read together. */
    public static Workspace load(Path folder, Options options, Events events) throws IOException {
        return read(folder, options, true, events);
    }

    /** Like {@link #load}, for a checkout that may lack manifests and pnpmfiles, as the first layer of an image does. */
    public static Workspace loadPartial(Path folder, Options options, Events events) throws IOException {
        return read(folder, options, false, events);
    }

    private static Workspace read(Path folder, Options options, boolean complete, Events events) throws IOException {
        Path root = folder.toRealPath();
        if (!WorkspaceFinder.isWorkspace(root) && BitWorkspace.isIn(root)) {
            throw BitWorkspace.refusal();
        }
        // A manifest beside rush.json is no project, and pnpm never sees it.
        Manifest manifest = RushRepository.isIn(root) ? null : ManifestFile.readIn(root, root);
        Settings settings = settings(root, manifest, options, events);
        if (!complete && manifest == null) {
            settings = withoutAbsentFiles(settings);
        }
        List<Project> projects = new ArrayList<>();
        if (manifest != null) {
            projects.add(new Project(Project.ROOT_ID, root, manifest));
        }
        Findings findings = new Findings();
        RushRepository rush = settings.rush();
        projects.addAll(
                rush == null
                        ? ProjectFinder.find(settings, findings)
                        : RushProjects.read(root, rush, complete, findings));
        return new Workspace(settings, projects, new Hooking(null, null), findings);
    }

    /** An override such as {@code $react} needs the root manifest, and a pnpmfile that is named has to exist. */
    private static Settings withoutAbsentFiles(Settings settings) {
        Mapping overrides = settings.get(ResolveSettings.OVERRIDES);
        Settings usable = settings;
        for (Map.Entry<String, String> override : overrides.textEntries().entrySet()) {
            if (override.getValue().startsWith("$")) {
                overrides = overrides.without(override.getKey());
                usable = usable.with(ResolveSettings.OVERRIDES, overrides);
            }
        }
        for (String name : settings.get(WorkspaceSettings.PNPMFILE)) {
            if (!Files.exists(settings.host().resolve(settings.root(), name))) {
                usable = usable.with(WorkspaceSettings.IGNORE_PNPMFILE, true);
            }
        }
        return usable;
    }

    /** As it is on the disk now, under the same options. The first reading has given the warnings. */
    public Workspace readAgain() throws IOException {
        Events silent = event -> {};
        Workspace current = load(root(), settings.options(), silent);
        HookRunner runner = hooking.runner();
        return runner == null ? current : current.with(runner, silent);
    }

    private static Settings settings(Path root, @Nullable Manifest manifest, Options options, Events events)
            throws IOException {
        return manifest == null
                ? Settings.load(root, Mapping.EMPTY, "package.json", options, events)
                : Settings.load(root, manifest.document(), manifest.label(), options, events);
    }

    /** The same projects under other options. */
    public Workspace with(Options options, Events events) throws IOException {
        Project root = project(Project.ROOT_ID);
        Settings changed = settings(root(), root == null ? null : root.manifest(), options, events);
        HookRunner runner = hooking.runner();
        return with(runner == null ? changed : afterUpdateConfig(changed, runner, events));
    }

    public Workspace with(Settings changed) {
        return new Workspace(changed, projects, new Hooking(hooking.runner(), null), new Findings());
    }

    /**
     * With a Node for its pnpmfiles, and under the settings that their {@code updateConfig} gives. This and the other
     * methods with internal types are for jspnpm's own code.
     */
    public Workspace with(HookRunner runner, Events events) throws IOException {
        return new Workspace(
                afterUpdateConfig(settings, runner, events), projects, new Hooking(runner, null), new Findings());
    }

    private static Settings afterUpdateConfig(Settings settings, HookRunner runner, Events events) throws IOException {
        PnpmfileHooks hooks = new PnpmfileHooks(settings, settings.root(), runner, events);
        if (!hooks.mayHave(Hook.UPDATE_CONFIG)) {
            return settings;
        }
        Catalogs written = Catalogs.of(settings, new Findings());
        Mapping byName = Mapping.EMPTY;
        for (String name : written.names()) {
            byName = byName.with(name, Mapping.ofTexts(written.entries(name)));
        }
        return ConfigUpdate.apply(hooks, settings, byName, events);
    }

    /** Whether it has been given a Node for its pnpmfiles. */
    public boolean canRunHooks() {
        return hooking.runner() != null;
    }

    /** The pnpmfiles of the lockfile in a folder, as they are now. */
    public PnpmfileHooks hooksOf(Path lockfileFolder, Events events) throws IOException {
        return new PnpmfileHooks(settings, lockfileFolder, hooking.runner(), events);
    }

    /** The workspace in which {@code readPackage} has had its say in these projects' {@link #effective} manifests. */
    public Workspace through(PnpmfileHooks hooks, List<Project> covered) throws IOException {
        Workspace seen = new Workspace(settings, projects, new Hooking(hooking.runner(), hooks), new Findings());
        for (Project project : covered) {
            seen.effective.put(project, seen.rewrite(project.manifest(), project.directory()));
        }
        return seen;
    }

    /** Null unless it came from {@link #through}. */
    public @Nullable PnpmfileHooks appliedHooks() {
        return hooking.applied();
    }

    /** The pnpmfiles of all of its lockfiles. */
    public synchronized List<Path> pnpmfiles() {
        if (pnpmfiles == null) {
            List<Path> folders = new ArrayList<>();
            for (Project project : sharesLockfile() ? List.<Project>of() : projects) {
                folders.add(project.directory());
            }
            pnpmfiles = List.copyOf(PnpmfileFinder.find(settings, folders).keySet());
        }
        return pnpmfiles;
    }

    /** The workspace as it would be with other content in some manifests. */
    public Workspace with(Map<Project, Mapping> manifests) {
        List<Project> changed = new ArrayList<>();
        for (Project project : projects) {
            Mapping document =
                    manifests.getOrDefault(project, project.manifest().document());
            changed.add(new Project(
                    project.id(), project.directory(), project.manifest().with(document)));
        }
        return new Workspace(settings, changed, new Hooking(hooking.runner(), null), new Findings());
    }

    /** The workspace's folder, with links resolved. */
    public Path root() {
        return settings.root();
    }

    public Settings settings() {
        return settings;
    }

    /** The root project if there is one, then the others by id. */
    public List<Project> projects() {
        return projects;
    }

    public @Nullable Project project(String id) {
        return byId.get(id);
    }

    /** The project whose own folder this is, or null. */
    public @Nullable Project projectIn(Path folder) {
        return Objects.equals(folder.getRoot(), root().getRoot()) ? byId.get(label(folder)) : null;
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(byName.keySet());
    }

    public List<Project> named(String name) {
        return Collections.unmodifiableList(byName.getOrDefault(name, List.of()));
    }

    /**
     * The project that {@code workspace:name@range} stands for: of those in the range the highest version, and of
     * equal ones the last. A range that names no version, such as {@code *}, {@code ^} or a tag, takes any project.
     */
    public @Nullable Project match(String name, String range) {
        List<Project> candidates = byName.getOrDefault(name, List.of());
        boolean any =
                candidates.isEmpty() || range.isEmpty() || range.equals("*") || range.equals("^") || range.equals("~");
        if (any && candidates.size() == 1) {
            return candidates.get(0);
        }
        Range wanted = any ? null : Range.parse(range);
        Project best = null;
        Version highest = null;
        for (Project candidate : candidates) {
            Version version = Version.parse(requireNonNullElse(candidate.version(), "0.0.0"));
            boolean fits = wanted == null || (version != null && fits(version, wanted));
            if (fits && (highest == null || (version != null && version.compareTo(highest) >= 0))) {
                best = candidate;
                highest = version;
            }
        }
        return best;
    }

    private boolean fits(Version version, Range range) {
        return settings.dialect().has(PnpmTrait.MATCHES_PRERELEASE_PROJECTS)
                ? range.testWithPrereleases(version)
                : range.test(version);
    }

    /** The name of the file that lists the projects. */
    public String listingFile() {
        return settings.rush() == null ? FILE : RushRepository.FILE;
    }

    /** The lockfile of a {@link #lockfileFolder}. Rush keeps it elsewhere, and copies it there only for pnpm. */
    public Path lockfileOf(Path folder) {
        return (settings.rush() == null ? folder : root().resolve(RushRepository.CONFIG)).resolve("pnpm-lock.yaml");
    }

    /** The folder from which the paths lead in the lockfile that has a project's dependencies. */
    public Path lockfileFolder(Project project) {
        return sharesLockfile() ? settings.installFolder() : project.directory();
    }

    /** A project's key among the importers of its lockfile. */
    public String importerId(Project project) {
        if (settings.rush() != null) {
            return FileNames.relative(settings.installFolder(), project.directory());
        }
        return sharesLockfile() ? project.id() : Project.ROOT_ID;
    }

    /** Whether one lockfile in the root serves all projects. */
    public boolean sharesLockfile() {
        return settings.get(LinkSettings.SHARED_WORKSPACE_LOCKFILE);
    }

    public Catalogs catalogs() {
        return catalogs;
    }

    public ManifestRewriter rewriter() {
        return rewriter;
    }

    /** Like the {@link #rewriter}, but with the {@link #appliedHooks} between extensions and overrides. */
    public Manifest rewrite(Manifest manifest, @Nullable Path folder) throws IOException {
        PnpmfileHooks hooks = hooking.applied();
        return hooks == null
                ? rewriter.rewrite(manifest, folder)
                : rewriter.afterExtensions(hooks.readPackage(rewriter.extend(manifest)), folder);
    }

    /** A project's manifest as an install sees it, after extensions and overrides. {@code catalog:} stays in it. */
    public Manifest effective(Project project) {
        Manifest manifest = effective.get(project);
        if (manifest == null) {
            manifest = rewriter.rewrite(project.manifest(), project.directory());
            effective.put(project, manifest);
        }
        return manifest;
    }

    public synchronized ProjectGraph graph() {
        if (graph == null) {
            graph = new ProjectGraph(this);
        }
        return graph;
    }

    /** Some of the projects, in the workspace's order. */
    public List<Project> inOrder(Set<Project> selection) {
        List<Project> ordered = new ArrayList<>(selection.size());
        for (Project project : projects) {
            if (selection.contains(project)) {
                ordered.add(project);
            }
        }
        return ordered;
    }

    /** A path as users are shown it: from the root, which itself is a dot. */
    public String label(Path path) {
        String relative = FileNames.relative(root(), path);
        return relative.isEmpty() ? Project.ROOT_ID : relative;
    }
}
