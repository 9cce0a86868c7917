package io.github.jspnpm.pack;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.fs.internal.Staging;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.pack.internal.EntryPointCheck;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.internal.hooks.PnpmfileHooks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Packs projects. It changes nothing in their folders, and starts Node only for scripts and hooks. */
public final class Packer {
    /** Inside Maven's build folder. */
    static final String FOLDER = "jspnpm";

    private static final List<String> BEFORE = List.of("prepack", "prepare");
    private static final List<String> AFTER = List.of("postpack");

    /**
     * What the surrounding build decides.
     *
     * @param buildFolder the {@code target} of the module at work
     * @param buildFolders those of all modules
     */
    public record Request(Path buildFolder, Collection<Path> buildFolders, ReleaseVersions versions) {}

    private record Outcome(@Nullable Tarball tarball, List<Problem> warnings, List<Problem> errors) {}

    private final Workspace workspace;
    private final Events events;
    private final ReleaseVersions versions;
    private final Destination destination;
    private final Contents contents;
    private final Siblings siblings;
    private final Hooks hooks;
    private final PnpmfileHooks pnpmfiles;
    private final Path stagingFolder;
    private final Set<Path> unchanged = ConcurrentHashMap.newKeySet();
    private @Nullable Staging staging;

    public Packer(Workspace workspace, Request request, Events events) throws IOException {
        PackRefusals.check(workspace);
        this.workspace = workspace;
        this.events = events;
        this.versions = request.versions();
        this.destination = new Destination(workspace, request.buildFolder());
        this.contents = new Contents(workspace, request.buildFolders());
        this.siblings = new Siblings(workspace);
        this.hooks = new Hooks(workspace, events);
        this.pnpmfiles = workspace.hooksOf(workspace.root(), events);
        this.stagingFolder = request.buildFolder().resolve("maven-status/jspnpm-packing");
    }

    /** Packs those of the projects that have a name and a version, and are public or were selected by name. */
    public List<Tarball> packSelected(List<Project> projects) throws IOException {
        Set<Project> named = ProjectFilter.selectedByName(workspace);
        Map<String, Project> packable = new LinkedHashMap<>();
        for (Project project : projects) {
            if (project.manifest().isPrivate() && !named.contains(project)) {
                events.detail(project + " is private, and is not packed");
            } else if (isPackable(project)) {
                String id = publishedName(project.manifest(), workspace.settings()) + "@" + version(project);
                Project twin = packable.put(id, project);
                if (twin != null) {
                    events.warn(Problem.of(
                                    "JSPNPM_TARBALL_CLASH",
                                    twin.id() + " is not packed, because " + project.id() + " is " + id + " too")
                            .at(twin.manifest().location("name"))
                            .hint("Rename one, or make it private."));
                }
            }
        }
        List<Tarball> tarballs = pack(new ArrayList<>(packable.values()), List.of());
        PackReport.write(workspace, tarballs, unchanged, events);
        return tarballs;
    }

    /** The name that the registry will know a package by. Since pnpm 11, {@code publishConfig} can change it. */
    public static @Nullable String publishedName(Manifest manifest, Settings settings) {
        String renamed = manifest.document().mapping("publishConfig").text("name");
        return renamed == null || !settings.dialect().has(PnpmTrait.PACKS_PUBLISH_CONFIG_NAME)
                ? manifest.name()
                : renamed;
    }

    /** Whether the project has a name and a version. If not, the user is told. */
    public boolean isPackable(Project project) {
        String name = project.name();
        String version = version(project);
        boolean nameless = name == null || name.isEmpty();
        if (nameless || version == null || version.isEmpty()) {
            events.info("Skipped " + project + ": it has no " + (nameless ? "name" : "version"));
            return false;
        }
        return true;
    }

    /**
     * Packs all of the projects, and reports their mistakes together.
     *
     * @param firstScripts run in each project before its pack scripts
     */
    public List<Tarball> pack(List<Project> projects, List<String> firstScripts) throws IOException {
        List<String> before = new ArrayList<>(firstScripts);
        before.addAll(BEFORE);
        boolean scripted = false;
        for (Project project : projects) {
            scripted |= hooks.has(project, before) || hooks.has(project, AFTER);
        }
        List<Tarball> tarballs = new ArrayList<>();
        int limit = workspace.settings().get(TaskSettings.WORKSPACE_CONCURRENCY);
        int threads =
                scripted && limit > 0 ? Math.min(limit, Parallel.processorThreads()) : Parallel.processorThreads();
        // Only scripts can make one tarball depend on the work for another.
        for (List<Project> wave :
                scripted ? DependencyOrder.waves(workspace.graph(), projects, true) : List.of(projects)) {
            Findings findings = new Findings();
            for (Outcome outcome : Parallel.map(wave, threads, project -> attempt(project, before))) {
                for (Problem warning : outcome.warnings) {
                    events.warn(warning);
                }
                findings.errors(outcome.errors);
                if (outcome.tarball != null) {
                    tarballs.add(outcome.tarball);
                }
            }
            findings.failOnErrors();
        }
        return tarballs;
    }

    private synchronized Staging staging() throws IOException {
        if (staging == null) {
            staging = Staging.in(stagingFolder);
        }
        return staging;
    }

    private @Nullable String version(Project project) {
        String replaced = versions.of(project);
        return replaced == null ? project.version() : replaced;
    }

    private Outcome attempt(Project project, List<String> before) throws IOException {
        List<Problem> warnings = new ArrayList<>();
        Manifest manifest = hooks.run(project, before) ? siblings.reread(project) : project.manifest();
        Tarball tarball;
        try {
            tarball = write(PackageRoot.of(workspace, project, manifest), warnings);
        } catch (JspnpmException e) {
            return new Outcome(null, warnings, e.problems());
        }
        if (!workspace.settings().get(PackSettings.DRY_RUN)) {
            hooks.run(project, AFTER);
        }
        return new Outcome(tarball, warnings, List.of());
    }

    private Tarball write(PackageRoot root, List<Problem> warnings) throws IOException {
        Project project = root.project();
        ManifestExport export = new ManifestExport(workspace.settings(), root);
        Mapping exported =
                export.export(new SpecifierExport(workspace, siblings, versions, root), versions.of(project));
        Mapping manifest = export.finish(pnpmfiles.beforePacking(exported, root.folder()));
        String name = requireNonNull(manifest.text("name"));
        String version = requireNonNull(manifest.text("version"));
        Mapping naming = workspace.settings().dialect().has(PnpmTrait.NAMES_TARBALL_AFTER_HOOK) ? manifest : exported;
        Path file =
                destination.claim(project, requireNonNull(naming.text("name")), requireNonNull(naming.text("version")));
        Archive archive = new Archive(workspace, manifest, contents.of(root, manifest, file, warnings));
        archive.check(project, warnings);
        warnings.addAll(EntryPointCheck.missing(project, root.manifest(), manifest, archive.paths()));
        if (!workspace.settings().get(PackSettings.DRY_RUN)) {
            Path staged = staging().write(archive);
            if (Files.isRegularFile(file) && Files.mismatch(staged, file) < 0) {
                unchanged.add(file);
            }
            Staging.move(staged, file);
        }
        return new Tarball(
                project, name, version, root.folder(), manifest, file, archive.paths(), archive.unpackedSize());
    }
}
