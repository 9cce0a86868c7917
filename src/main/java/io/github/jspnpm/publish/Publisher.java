package io.github.jspnpm.publish;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.internal.JsonRecords;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.pack.DependencyOrder;
import io.github.jspnpm.pack.Hooks;
import io.github.jspnpm.pack.Packer;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.pack.Tarball;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Publishes the versions that the registry lacks. Everything is packed before the first upload. */
public final class Publisher {
    private static final String SUMMARY = "pnpm-publish-summary.json";
    private static final List<String> BEFORE = List.of("prepublishOnly", "prepublish");
    private static final List<String> AFTER = List.of("publish", "postpublish");

    private final Workspace workspace;
    private final Settings settings;
    private final ReleaseVersions versions;
    private final Ledger ledger;
    private final Events events;
    private final Packer packer;
    private final Hooks hooks;
    private final RegistryClient client;
    private final Backlog backlog;
    private final List<String> uploaded = new ArrayList<>();

    public Publisher(Workspace workspace, Packer.Request request, Ledger ledger, Events events) throws IOException {
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.versions = request.versions();
        this.ledger = ledger;
        this.events = events;
        this.packer = new Packer(workspace, request, events);
        this.hooks = new Hooks(workspace, events);
        this.client = new RegistryClient(settings, events);
        this.backlog = new Backlog(client, ledger, events);
    }

    /** @param companions other projects that go first if one of {@code projects} needs them */
    public void publish(List<Project> projects, Collection<Project> companions) throws IOException {
        // Modules take turns, so that none overtakes the upload of a dependency.
        synchronized (ledger) {
            try (client) {
                List<Project> missing = missing(withNeeded(projects, new HashSet<>(companions)));
                if (!missing.isEmpty()) {
                    new GitChecks(settings).check();
                    uploadInOrder(tarballs(missing));
                }
            } finally {
                if (settings.get(PackSettings.REPORT_SUMMARY)) {
                    AtomicFiles.write(workspace.root().resolve(SUMMARY), JsonRecords.fileText(ledger.summary()));
                }
            }
        }
    }

    /** Each package that this publisher has uploaded, as {@code name@version}. */
    public List<String> uploaded() {
        return List.copyOf(uploaded);
    }

    private List<Project> withNeeded(List<Project> projects, Set<Project> companions) {
        Set<Project> reached = new HashSet<>(projects);
        Set<Project> publishable = new HashSet<>();
        Deque<Project> open = new ArrayDeque<>(projects);
        while (!open.isEmpty()) {
            Project project = open.remove();
            if (project.manifest().isPrivate()) {
                events.detail(project + " is private, and is not published");
            } else if (packer.isPackable(project)) {
                publishable.add(project);
                for (ProjectGraph.Edge edge : workspace.graph().edgesFrom(project)) {
                    if (edge.dependency().field() != DependencyField.DEV
                            && companions.contains(edge.to())
                            && reached.add(edge.to())) {
                        open.add(edge.to());
                    }
                }
            }
        }
        if (publishable.isEmpty()) {
            events.info("Nothing to publish: no selected project is public");
        }
        return workspace.inOrder(publishable);
    }

    /** Asks before packing, so that a second run builds nothing. */
    private List<Project> missing(List<Project> projects) throws IOException {
        Findings findings = new Findings();
        List<Release> releases = new ArrayList<>();
        Map<String, Project> owners = new HashMap<>();
        for (Project project : projects) {
            try {
                Release release = expected(project);
                releases.add(release);
                Project twin = owners.put(release.registry() + release.id(), project);
                if (twin != null) {
                    findings.error(Problem.of(
                                    "JSPNPM_TARBALL_CLASH",
                                    twin.id() + " and " + project.id() + " are both " + release.id())
                            .at(project.manifest().location("name"))
                            .hint("Rename one, make it private, or leave it out with filter."));
                }
            } catch (JspnpmException e) {
                findings.errors(e.problems());
            }
        }
        findings.failOnErrors();
        List<Project> missing = new ArrayList<>();
        for (Release release : backlog.among(releases)) {
            Omissions.refuseParkedChangelog(workspace, release);
            missing.add(release.project());
        }
        return missing;
    }

    private Release expected(Project project) throws IOException {
        Tarball packed = packedEarlier(project);
        if (packed != null) {
            return release(packed);
        }
        Mapping config = project.manifest().document().mapping("publishConfig");
        String name = requireNonNull(Packer.publishedName(project.manifest(), settings));
        String version = versions.of(project);
        return Release.of(
                project, name, version == null ? requireNonNull(project.version()) : version, config, settings, client);
    }

    /** A manifest in a publish directory may say where to publish, and else the project's own does. */
    private Release release(Tarball tarball) throws IOException {
        Map<String, Node> config = new HashMap<>(
                tarball.project().manifest().document().mapping("publishConfig").entries());
        config.putAll(tarball.manifest().mapping("publishConfig").entries());
        return Release.of(tarball.project(), tarball.name(), tarball.version(), Mapping.of(config), settings, client);
    }

    private @Nullable Tarball packedEarlier(Project project) {
        Tarball packed = ledger.tarballOf(project);
        String version = versions.of(project);
        return packed != null
                        && (version == null || version.equals(packed.version()))
                        && Files.isRegularFile(packed.file())
                ? packed
                : null;
    }

    private Map<Project, Tarball> tarballs(List<Project> projects) throws IOException {
        Map<Project, Tarball> tarballs = new HashMap<>();
        List<Project> unpacked = new ArrayList<>();
        for (Project project : projects) {
            Tarball packed = hooks.has(project, BEFORE) ? null : packedEarlier(project);
            if (packed == null) {
                unpacked.add(project);
            } else {
                tarballs.put(project, packed);
            }
        }
        for (Tarball tarball : packer.pack(unpacked, BEFORE)) {
            tarballs.put(tarball.project(), tarball);
        }
        return tarballs;
    }

    private void uploadInOrder(Map<Project, Tarball> tarballs) throws IOException {
        Uploader uploader = new Uploader(settings, client, events);
        for (List<Project> wave :
                DependencyOrder.waves(workspace.graph(), workspace.inOrder(tarballs.keySet()), false)) {
            for (Project project : wave) {
                Tarball tarball = requireNonNull(tarballs.get(project));
                Release release = release(tarball);
                if (tarball.manifest().isTruthy("private")) {
                    events.info("Skipped " + release.id() + ": its packed manifest is private");
                } else if (backlog.holds(release)) {
                    upload(uploader, release, tarball);
                }
            }
        }
    }

    private void upload(Uploader uploader, Release release, Tarball tarball) throws IOException {
        String what = release.id() + " to " + release.registry() + " as " + release.tag();
        uploader.warnAboutLatest(release, backlog.listing(release));
        if (settings.get(PackSettings.DRY_RUN)) {
            ledger.settle(release);
            events.info("Would publish " + what);
            new TreeSet<>(tarball.paths()).forEach(path -> events.info("  " + path));
            return;
        }
        Upload upload = new Upload(release, tarball);
        boolean taken = uploader.send(release, upload);
        ledger.settle(release);
        if (!taken) {
            events.info("Skipped " + release.id() + ": it was published in the meantime");
            return;
        }
        events.info("Published " + what);
        ledger.published(upload.summary());
        uploader.await(release);
        uploaded.add(release.id());
        hooks.run(release.project(), AFTER);
    }
}
