package io.github.jspnpm.report.internal.licenses;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.link.internal.graph.PlatformCheck;
import io.github.jspnpm.link.internal.packages.PackageOrigins;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.report.internal.ProjectLinks;
import io.github.jspnpm.report.internal.locked.LockedGraph;
import io.github.jspnpm.report.internal.locked.NeededVertices;
import io.github.jspnpm.report.internal.locked.Vertex;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes the licence texts of the packages that some projects use. The file holds no time and no path of the machine. */
final class Notices {
    private static final String RULE = "=".repeat(80);

    private final Workspace workspace;
    private final Events events;
    private final LicensePolicy policy;

    Notices(Workspace workspace, LicensePolicy policy, Events events) {
        this.workspace = workspace;
        this.policy = policy;
        this.events = events;
    }

    /** Holds the texts of one package at a time. */
    List<LicensedPackage> write(List<Project> projects, Path file) throws IOException {
        List<Vertex> packages = packagesOf(projects);
        List<LicensedPackage> written = new ArrayList<>();
        try (Fetcher fetcher = new Fetcher(workspace.settings(), events)) {
            List<PackageSource> sources = packages.stream()
                    .filter(vertex -> vertex.folder() == null)
                    .map(Notices::sourceOf)
                    .toList();
            fetcher.fetchAll(sources, (index, stored) -> {});
            AtomicFiles.write(file, bytes -> {
                Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
                out.write("Third-party notices\n\nThis software uses "
                        + Words.count(packages.size(), "JavaScript package") + " of other authors.\n");
                for (Vertex vertex : packages) {
                    written.add(write(vertex, contentOf(vertex, fetcher), out));
                }
                out.flush();
            });
        }
        return written;
    }

    /** What an install brings to this machine, each package once, without the workspace's own projects. */
    private List<Vertex> packagesOf(List<Project> projects) throws IOException {
        LockedGraph graph = new LockedGraph(workspace, projects).requireFresh();
        PlatformCheck platform = new PlatformCheck(workspace.settings(), () -> null);
        Set<Vertex> needed = NeededVertices.of(
                workspace, graph, vertex -> vertex.locked == null || platform.takes(vertex.name, vertex.locked));
        Set<Object> seen = new HashSet<>();
        List<Vertex> packages = new ArrayList<>();
        for (Vertex vertex : needed.stream().sorted(Vertex.ORDER).toList()) {
            Path folder = vertex.folder();
            boolean own = folder != null && ProjectLinks.projectAt(workspace, folder) != null;
            boolean runtime = vertex.locked != null && vertex.locked.resolution() instanceof Resolution.Other;
            if (!own && !runtime && seen.add(folder == null ? sourceOf(vertex) : folder)) {
                packages.add(vertex);
            }
        }
        return packages;
    }

    private PackageContent contentOf(Vertex vertex, Fetcher fetcher) throws IOException {
        Path folder = vertex.folder();
        return folder == null
                ? PackageContent.of(fetcher.fetch(sourceOf(vertex)))
                : PackageContent.of(folder, workspace);
    }

    private static PackageSource sourceOf(Vertex vertex) {
        return PackageOrigins.of(vertex.key, requireNonNull(vertex.locked), vertex.base);
    }

    private LicensedPackage write(Vertex vertex, PackageContent content, Writer out) throws IOException {
        Version locked = vertex.publishedVersion();
        String version = locked != null
                ? locked.toString()
                : requireNonNullElse(content.manifest().text("version"), "");
        String declared = Licenses.declaredIn(content.manifest());
        String license = declared.isEmpty() ? LicensedPackage.UNKNOWN : declared;
        Map<String, String> texts = content.texts();
        LicensedPackage entry = new LicensedPackage(
                vertex.name,
                version,
                license,
                List.copyOf(texts.keySet()),
                policy.isSet() ? policy.allows(vertex.name, version, license) : null);
        out.write("\n" + RULE + "\n" + entry.label() + "\nLicense: " + PlainText.oneLine(license) + "\n");
        if (texts.isEmpty()) {
            out.write("\nThe package holds no licence text.\n");
        }
        for (Map.Entry<String, String> text : texts.entrySet()) {
            out.write("\n--- " + PlainText.oneLine(text.getKey()) + " ---\n\n");
            out.write(text.getValue().replaceFirst("^\n+", "").stripTrailing() + "\n");
        }
        return entry;
    }
}
