package io.github.jspnpm.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.manifest.DependencyField;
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
import java.util.Optional;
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
        List<Node> components = new ArrayList<>();
        described.forEach((reference, vertex) -> {
            String scope =
                    required.contains(reference) ? "required" : shipped.contains(reference) ? "optional" : EXCLUDED;
            components.add(SbomComponent.of(vertex, scope, licenses.getOrDefault(vertex, "")));
        });
        List<Node> dependencies = new ArrayList<>();
        dependsOn.forEach((reference, targets) ->
                dependencies.add(Mapping.EMPTY.with("ref", reference).with("dependsOn", Sequence.ofTexts(targets))));
        AtomicFiles.write(file, document(metadata(subject, root), components, dependencies));
        events.info("Wrote " + workspace.label(file) + " with " + components.size() + " components");
    }

    private String document(Mapping metadata, List<Node> components, List<Node> dependencies) {
        String version = workspace.settings().get(ReportSettings.SBOM_SPEC_VERSION);
        Mapping bom = Mapping.EMPTY
                .with("$schema", "http://cyclonedx.org/schema/bom-" + version + ".schema.json")
                .with("bomFormat", "CycloneDX")
                .with("specVersion", version)
                .with("serialNumber", "")
                .with("version", Scalar.of(1))
                .with("metadata", metadata)
                .with("components", Sequence.of(components))
                .with("dependencies", Sequence.of(dependencies));
        UUID serial = UUID.nameUUIDFromBytes(Json.write(bom, "").getBytes(UTF_8));
        return Json.write(bom.with("serialNumber", "urn:uuid:" + serial), "  ") + "\n";
    }

    private Mapping metadata(Subject subject, String purl) {
        Settings settings = workspace.settings();
        Mapping tool = Mapping.EMPTY
                .with("type", "application")
                .with("group", "io.github.jspnpm")
                .with("name", "jspnpm-maven-plugin");
        Mapping metadata = Mapping.EMPTY.with("tools", Mapping.EMPTY.with("components", Sequence.of(List.of(tool))));
        List<Mapping> authors = settings.get(ReportSettings.SBOM_AUTHORS).stream()
                .map(name -> Mapping.EMPTY.with("name", name))
                .toList();
        if (!authors.isEmpty()) {
            metadata = metadata.with("authors", Sequence.of(authors));
        }
        Optional<String> supplier = settings.get(ReportSettings.SBOM_SUPPLIER);
        if (supplier.isPresent()) {
            metadata = metadata.with("supplier", Mapping.EMPTY.with("name", supplier.get()));
        }
        return metadata.with(
                "component",
                Mapping.EMPTY
                        .with("type", settings.get(ReportSettings.SBOM_TYPE))
                        .with("bom-ref", purl)
                        .with("group", subject.group())
                        .with("name", subject.artifact())
                        .with("version", subject.version())
                        .with("purl", purl));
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
