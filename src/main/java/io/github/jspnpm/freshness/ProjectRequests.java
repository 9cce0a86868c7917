package io.github.jspnpm.freshness;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.LinkedHashMap;
import java.util.Map;

/** What an install asks for on behalf of a project, and so what the project's importer has to list. */
public final class ProjectRequests {
    private ProjectRequests() {}

    /**
     * By alias, after overrides and extensions. {@code catalog:} stays as it is written. A peer that is installed
     * automatically keeps {@link DependencyField#PEER}, and a lockfile lists it among the regular dependencies.
     */
    public static Map<String, Dependency> of(Workspace workspace, Project project) {
        Manifest manifest = workspace.effective(project);
        Map<String, Dependency> requests = new LinkedHashMap<>();
        for (DependencyField field : DependencyField.INSTALLED) {
            add(requests, manifest, field);
        }
        if (workspace.settings().get(ResolveSettings.AUTO_INSTALL_PEERS)) {
            add(requests, manifest, DependencyField.PEER);
        }
        return requests;
    }

    /** Whether a package ships a dependency among its own files, so that its users need not install that. */
    public static boolean isBundled(Manifest manifest, String alias) {
        Mapping document = manifest.document();
        String field = document.has("bundleDependencies") ? "bundleDependencies" : "bundledDependencies";
        return document.isTrue(field) || document.texts(field).contains(alias);
    }

    private static void add(Map<String, Dependency> requests, Manifest manifest, DependencyField field) {
        for (Map.Entry<String, String> entry : manifest.dependencies(field).entrySet()) {
            requests.putIfAbsent(entry.getKey(), new Dependency(field, entry.getKey(), entry.getValue()));
        }
    }
}
