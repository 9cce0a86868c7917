package io.github.jspnpm.report.internal.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.document.internal.JsonRecords;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.report.internal.locked.LockedGraph;
import io.github.jspnpm.report.internal.locked.NeededVertices;
import io.github.jspnpm.report.internal.locked.Vertex;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Asks the registry for advisories on the locked packages, and fails on the grave ones. */
public final class Audit {
    private final Workspace workspace;
    private final Events events;

    public Audit(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.events = events;
    }

    /** @return false, with no file written, when the registry failed and {@code ignoreRegistryErrors} is set */
    public boolean write(List<Project> projects, Path file) throws IOException {
        // An earlier result must not pass for that of an audit that could not be done.
        if (Files.isRegularFile(file)) {
            FileChanges.delete(file);
        }
        AuditPolicy policy = new AuditPolicy(workspace, events);
        LockedGraph graph = new LockedGraph(workspace, projects).requireFresh();
        Set<Vertex> needed = NeededVertices.of(workspace, graph, vertex -> true);
        Map<String, Map<Version, List<Vertex>>> packages = byNameAndVersion(needed);
        List<Advisory> advisories = packages.isEmpty() ? List.of() : ask(packages);
        if (advisories == null) {
            return false;
        }
        // A registry may repeat an advisory, once for each of its ranges.
        Map<String, AuditJson.Finding> findings = new LinkedHashMap<>();
        for (Advisory advisory : advisories) {
            for (Map.Entry<Version, List<Vertex>> locked :
                    packages.getOrDefault(advisory.packageName(), Map.of()).entrySet()) {
                List<Vertex> variants = locked.getValue();
                String key = advisory.id() + " " + variants.get(0).label();
                if (advisory.affects(locked.getKey()) && !findings.containsKey(key)) {
                    boolean ignored = policy.ignores(advisory, variants);
                    findings.put(key, finding(advisory, locked.getKey(), ignored, Ways.to(variants, graph, needed)));
                }
            }
        }
        int count = packages.values().stream().mapToInt(Map::size).sum();
        AuditJson result = new AuditJson(policy.level().word(), count, List.copyOf(findings.values()));
        JsonRecords.writeFile(file, result);
        if (policy.ignoresCves()
                && result.advisories().stream().anyMatch(finding -> !finding.ignored())
                && advisories.stream().allMatch(advisory -> advisory.cves().isEmpty())) {
            warnOfCves();
        }
        events.info("Wrote " + workspace.label(file));
        AuditLog.show(result, policy.level(), events);
        return true;
    }

    /** Folders are the user's own code, and a runtime is not the npm package of its name. */
    private Map<String, Map<Version, List<Vertex>>> byNameAndVersion(Set<Vertex> vertices) {
        Map<String, Map<Version, List<Vertex>>> packages = new TreeMap<>();
        for (Vertex vertex :
                vertices.stream().sorted(Comparator.comparing(Vertex::label)).toList()) {
            Resolution resolution = vertex.locked == null ? null : vertex.locked.resolution();
            if (resolution == null
                    || resolution instanceof Resolution.Directory
                    || resolution instanceof Resolution.Other) {
                continue;
            }
            Version version = vertex.publishedVersion();
            if (version == null) {
                events.warn(Problem.of(
                                "JSPNPM_NOT_AUDITED",
                                PlainText.oneLine(vertex.label()) + " is not audited, because it has no version")
                        .hint("Advisories name versions. Depend on a release of the package."));
            } else {
                packages.computeIfAbsent(vertex.name, name -> new TreeMap<>())
                        .computeIfAbsent(version, key -> new ArrayList<>(1))
                        .add(vertex);
            }
        }
        return packages;
    }

    /** The advisories, the gravest first. Null when the registry failed, and the user accepts that. */
    private @Nullable List<Advisory> ask(Map<String, Map<Version, List<Vertex>>> packages) throws IOException {
        Map<String, List<String>> question = new LinkedHashMap<>();
        packages.forEach((name, versions) -> question.put(
                name, versions.keySet().stream().map(Version::toString).toList()));
        try (RegistryClient client = new RegistryClient(workspace.settings(), events)) {
            String registry = client.registryFor("the audit");
            try {
                byte[] answer = client.advisories(
                        registry, JsonRecords.oneLine(question).getBytes(UTF_8));
                return new BulkAnswer(registry)
                        .read(answer, packages.keySet()).stream()
                                .sorted(Comparator.comparing(Advisory::severity)
                                        .reversed()
                                        .thenComparing(Advisory::packageName)
                                        .thenComparing(Advisory::id))
                                .toList();
            } catch (JspnpmException e) {
                if (!workspace.settings().get(ReportSettings.IGNORE_REGISTRY_ERRORS)) {
                    throw e;
                }
                events.warn(Problem.of(
                                "JSPNPM_NOT_AUDITED",
                                "Nothing was audited. " + e.problems().get(0).message())
                        .hint("The build goes on because ignoreRegistryErrors is set."));
                return null;
            }
        }
    }

    private static AuditJson.Finding finding(
            Advisory advisory, Version version, boolean ignored, List<List<String>> ways) {
        return new AuditJson.Finding(
                advisory.id(),
                advisory.severity().word(),
                advisory.title(),
                advisory.url(),
                advisory.packageName(),
                version.toString(),
                advisory.vulnerableVersions(),
                ignored,
                ways);
    }

    private void warnOfCves() {
        events.warn(Problem.of("JSPNPM_IGNORE_CVES", "ignoreCves has no effect: the registry's advisories name no CVE")
                .at(workspace.settings().location(ReportSettings.AUDIT_CONFIG, "ignoreCves"))
                .hint("List their GHSA ids under ignoreGhsas in its place."));
    }
}
