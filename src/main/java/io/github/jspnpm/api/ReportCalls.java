package io.github.jspnpm.api;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.report.DependencyTrees;
import io.github.jspnpm.report.GraphReport;
import io.github.jspnpm.report.Sbom;
import io.github.jspnpm.report.internal.ProjectLinks;
import io.github.jspnpm.report.internal.audit.Audit;
import io.github.jspnpm.report.internal.licenses.LicenseReport;
import io.github.jspnpm.report.internal.outdated.Outdated;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Carries out a {@link ReportRequest}. */
final class ReportCalls {
    private final Call call;
    private final Workspace workspace;

    ReportCalls(Call call) {
        this.call = call;
        this.workspace = call.workspace;
    }

    ReportResult write(ReportRequest request) throws IOException {
        if (request instanceof ReportRequest.Graph graph) {
            return graph(graph);
        } else if (request instanceof ReportRequest.BillOfMaterials bill) {
            return billOfMaterials(bill);
        } else if (request instanceof ReportRequest.Advisories) {
            Path file = fileOf(request, "audit.json");
            boolean written = new Audit(workspace, call.events).write(shippedProjects(), file);
            return new ReportResult(written ? List.of(file) : List.of());
        } else if (request instanceof ReportRequest.NewerVersions) {
            Path file = fileOf(request, "outdated.json");
            new Outdated(workspace, call.events).write(call.projects(), file);
            return new ReportResult(List.of(file));
        } else if (request instanceof ReportRequest.Licenses) {
            Path notices = fileOf(request, "THIRD-PARTY-NOTICES.txt");
            Path json = request.folder().resolve("licenses.json");
            new LicenseReport(workspace, call.events).write(shippedProjects(), notices, json);
            return new ReportResult(List.of(notices, json));
        }
        DependencyTrees trees = new DependencyTrees(workspace, call.projects(), call.events);
        boolean dependents = request instanceof ReportRequest.Dependents;
        Path file = fileOf(request, dependents ? "why.json" : "list.json");
        if (dependents) {
            trees.why(file);
        } else {
            trees.list(file);
        }
        return new ReportResult(List.of(file));
    }

    private ReportResult graph(ReportRequest.Graph request) throws IOException {
        List<Project> drawn = call.isForWholeWorkspace()
                ? call.projects()
                : workspace.inOrder(ProjectLinks.withDependencies(workspace, call.projects()));
        Map<Project, String> modules = new LinkedHashMap<>();
        for (Project project : drawn) {
            modules.put(project, call.module.nameOfModule(project));
        }
        GraphReport report = new GraphReport(workspace, call.events);
        report.write(request.title(), modules, request.folder());
        return new ReportResult(report.files(request.folder()));
    }

    private ReportResult billOfMaterials(ReportRequest.BillOfMaterials request) throws IOException {
        Path file = fileOf(request, "bom.json");
        Sbom.Subject subject = new Sbom.Subject(request.groupId(), request.artifactId(), request.version());
        new Sbom(workspace, call.events).write(subject, shippedProjects(), file);
        return new ReportResult(List.of(file));
    }

    /** What the module ships in its jar counts, wherever it is built and whichever execution copies it. */
    private List<Project> shippedProjects() throws IOException {
        Set<Project> projects = new HashSet<>(call.projects());
        if (!call.isForWholeWorkspace()) {
            projects.addAll(ResourceEntry.projectsOf(call.ownResources()));
            List<Entry> ofExecutions = call.module.resourcesOfAllModules().stream()
                    .filter(entry -> entry.base().equals(call.module.folder()))
                    .toList();
            projects.addAll(ResourceEntry.projectsOf(ResourceEntry.readAll(workspace, ofExecutions)));
        }
        return workspace.inOrder(projects);
    }

    private Path fileOf(ReportRequest request, String usualName) {
        return call.settings
                .get(ReportSettings.OUTPUT_FILE)
                .orElse(request.folder().resolve(usualName));
    }
}
