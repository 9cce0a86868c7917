package io.github.jspnpm.report;

import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.internal.JsonRecords;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.Bom;
import io.github.jspnpm.report.internal.licenses.LicenseFinder;
import io.github.jspnpm.report.internal.locked.LockedGraph;
import io.github.jspnpm.report.internal.locked.Vertex;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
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
import java.util.stream.Stream;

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
        LockedGraph graph = new LockedGraph(workspace, projects).requireFresh();
        String root = Purl.maven(subject.group(), subject.artifact(), subject.version());
        // One component stands for all choices of peers of a package.
        Map<String, List<Vertex>> variants = new TreeMap<>();
        for (Vertex vertex : graph.vertices()) {
            variants.computeIfAbsent(SbomComponent.reference(vertex), key -> new ArrayList<>(1))
                    .add(vertex);
        }
        Set<Vertex> required = reached(graph, EnumSet.of(DependencyField.DEPENDENCIES, DependencyField.PEER));
        Set<Vertex> shipped = reached(graph, EnumSet.complementOf(EnumSet.of(DependencyField.DEV)));
        Map<Vertex, String> licenses = new LicenseFinder(workspace, events)
                .find(variants.values().stream().map(same -> same.get(0)).toList());
        // The entries are made as they are written: for a large lockfile, all at once would fill the heap.
        Iterable<Bom.Component> components = () -> variants.values().stream()
                .map(same -> SbomComponent.of(
                        same.get(0), scope(same, required, shipped), licenses.getOrDefault(same.get(0), "")))
                .iterator();
        Set<String> dependents = new TreeSet<>(variants.keySet());
        dependents.add(root);
        Iterable<Bom.Dependency> dependencies = () -> dependents.stream()
                .map(reference -> variants.containsKey(reference)
                        ? dependenciesOf(reference, variants.get(reference))
                        : new Bom.Dependency(root, references(graph.roots().stream())))
                .iterator();
        String version = workspace.settings().get(ReportSettings.SBOM_SPEC_VERSION);
        String schema = "http://cyclonedx.org/schema/bom-" + version + ".schema.json";
        Bom bom = new Bom(schema, "CycloneDX", version, "", 1, metadata(subject, root), components, dependencies);
        JsonRecords.writeFile(file, bom.withSerialNumber("urn:uuid:" + serialOf(bom)));
        events.info("Wrote " + workspace.label(file) + " with " + variants.size() + " components");
    }

    /** What {@link UUID#nameUUIDFromBytes} gives for the document's text. */
    private static UUID serialOf(Bom bom) throws IOException {
        MessageDigest digest = Digests.of("MD5");
        JsonRecords.oneLine(bom, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        ByteBuffer hash = ByteBuffer.wrap(digest.digest());
        long withVersion = (hash.getLong() & ~0xF000L) | 0x3000L;
        long withVariant = (hash.getLong() & (-1L >>> 2)) | Long.MIN_VALUE;
        return new UUID(withVersion, withVariant);
    }

    private static String scope(List<Vertex> variants, Set<Vertex> required, Set<Vertex> shipped) {
        if (variants.stream().anyMatch(required::contains)) {
            return "required";
        }
        return variants.stream().anyMatch(shipped::contains) ? "optional" : EXCLUDED;
    }

    private static Bom.Dependency dependenciesOf(String reference, List<Vertex> variants) {
        Set<String> targets = references(variants.stream()
                .flatMap(vertex -> vertex.dependencies.stream())
                .map(Vertex.Arc::to));
        targets.remove(reference);
        return new Bom.Dependency(reference, targets);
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

    private static Set<Vertex> reached(LockedGraph graph, Set<DependencyField> fields) {
        Set<Vertex> reached = new HashSet<>(graph.roots());
        Queue<Vertex> open = new ArrayDeque<>(graph.roots());
        for (Vertex vertex = open.poll(); vertex != null; vertex = open.poll()) {
            for (Vertex.Arc arc : vertex.dependencies) {
                if (fields.contains(arc.field()) && reached.add(arc.to())) {
                    open.add(arc.to());
                }
            }
        }
        return reached;
    }

    private static Set<String> references(Stream<Vertex> vertices) {
        return vertices.map(SbomComponent::reference).collect(Collectors.toCollection(TreeSet::new));
    }
}
