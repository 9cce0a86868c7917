package io.github.jspnpm.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.internal.JsonRecords;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.Bom;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;

/** A CycloneDX bill of materials. It holds no time and no path of the machine, so equal inputs give equal bytes. */
public final class Sbom {
    static final String EXCLUDED = "excluded";

    /** The Maven artifact whose JavaScript side is described. */
    public record Subject(String group, String artifact, String version) {}

    private final Workspace workspace;
    private final Events events;

    public Sbom(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.events = events;
    }

    public void write(Subject subject, List<Project> projects, Path file) throws IOException {
        LockedGraph graph = new LockedGraph(workspace, projects);
        List<Problem> stale = graph.staleness();
        if (!stale.isEmpty()) {
            throw new JspnpmException(stale);
        }
        String root = Purl.maven(subject.group(), subject.artifact(), subject.version());
        Map<String, Vertex> described = new TreeMap<>();
        Map<String, Set<String>> dependsOn = new TreeMap<>(Map.of(root, references(graph.roots())));
        for (Vertex vertex : graph.vertices()) {
            String reference = SbomComponent.reference(vertex);
            described.putIfAbsent(reference, vertex);
            Set<String> targets = dependsOn.computeIfAbsent(reference, key -> new TreeSet<>());
            targets.addAll(
                    references(vertex.dependencies.stream().map(Vertex.Arc::to).toList()));
            targets.remove(reference);
        }
        Set<String> required = reached(graph, EnumSet.of(DependencyField.DEPENDENCIES, DependencyField.PEER));
        Set<String> shipped = reached(graph, EnumSet.complementOf(EnumSet.of(DependencyField.DEV)));
        Map<Vertex, String> licenses = new LicenseFinder(workspace, events).find(described.values());
        List<Bom.Component> components = new ArrayList<>();
        described.forEach((reference, vertex) -> {
            String scope =
                    required.contains(reference) ? "required" : shipped.contains(reference) ? "optional" : EXCLUDED;
            components.add(SbomComponent.of(vertex, scope, licenses.getOrDefault(vertex, "")));
        });
        List<Bom.Dependency> dependencies = new ArrayList<>();
        dependsOn.forEach((reference, targets) -> dependencies.add(new Bom.Dependency(reference, targets)));
        AtomicFiles.write(file, document(metadata(subject, root), components, dependencies));
        events.info("Wrote " + workspace.label(file) + " with " + components.size() + " components");
    }

    /** The serial number is a hash of all the rest. */
    private String document(Bom.Metadata metadata, List<Bom.Component> components, List<Bom.Dependency> dependencies)
            throws IOException {
        String version = workspace.settings().get(ReportSettings.SBOM_SPEC_VERSION);
        String schema = "http://cyclonedx.org/schema/bom-" + version + ".schema.json";
        Bom bom = new Bom(schema, "CycloneDX", version, "", 1, metadata, components, dependencies);
        UUID serial = UUID.nameUUIDFromBytes(JsonRecords.oneLine(bom).getBytes(UTF_8));
        return JsonRecords.fileText(bom.withSerialNumber("urn:uuid:" + serial));
    }

    private Bom.Metadata metadata(Subject subject, String purl) {
        Settings settings = workspace.settings();
        return new Bom.Metadata(
                new Bom.Tools(List.of(new Bom.Tool("application", "io.github.jspnpm", "jspnpm-maven-plugin"))),
                settings.get(ReportSettings.SBOM_AUTHORS).stream()
                        .map(Bom.Party::new)
                        .toList(),
                settings.get(ReportSettings.SBOM_SUPPLIER).map(Bom.Party::new).orElse(null),
                new Bom.Artifact(
                        settings.get(ReportSettings.SBOM_TYPE),
                        purl,
                        subject.group(),
                        subject.artifact(),
                        subject.version(),
                        purl));
    }

    private static Set<String> reached(LockedGraph graph, Set<DependencyField> fields) {
        Set<Vertex> reached = new HashSet<>(graph.roots());
        Queue<Vertex> open = new ArrayDeque<>(graph.roots());
        for (Vertex vertex = open.poll(); vertex != null; vertex = open.poll()) {
            for (Vertex.Arc arc : vertex.dependencies) {
                if (fields.contains(arc.field()) && reached.add(arc.to())) {
                    open.add(arc.to());
                }
            }
        }
        return references(reached);
    }

    private static Set<String> references(Collection<Vertex> vertices) {
        return vertices.stream().map(SbomComponent::reference).collect(Collectors.toCollection(TreeSet::new));
    }
}
