package io.github.jspnpm.edit;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Tells what an edit changed in the manifests and catalogs. */
final class Summary {
    private Summary() {}

    static void print(Workspace before, Workspace after, Events events) {
        List<String> lines = new ArrayList<>();
        for (Project project : after.projects()) {
            Manifest old =
                    requireNonNullElse(before.project(project.id()), project).manifest();
            for (DependencyField field : DependencyField.values()) {
                compare(
                        old.label() + ", " + field.key(),
                        old.dependencies(field),
                        project.manifest().dependencies(field),
                        lines);
            }
        }
        Set<String> catalogs = new TreeSet<>(before.catalogs().names());
        catalogs.addAll(after.catalogs().names());
        for (String name : catalogs) {
            compare(
                    Workspace.FILE + ", catalog " + name,
                    before.catalogs().entries(name),
                    after.catalogs().entries(name),
                    lines);
        }
        compare(
                Workspace.FILE + ", overrides",
                before.settings().get(ResolveSettings.OVERRIDES).textEntries(),
                after.settings().get(ResolveSettings.OVERRIDES).textEntries(),
                lines);
        (lines.isEmpty() ? List.of("No manifest or catalog needed a change") : lines).forEach(events::info);
    }

    private static void compare(
            String heading, Map<String, String> before, Map<String, String> after, List<String> lines) {
        if (before.equals(after)) {
            return;
        }
        lines.add(heading + ":");
        Set<String> names = new TreeSet<>(before.keySet());
        names.addAll(after.keySet());
        for (String name : names) {
            String old = before.get(name);
            String now = after.get(name);
            if (old == null || now == null) {
                lines.add((now == null ? "  - " : "  + ") + name + " "
                        + Addresses.redactIfAddress(requireNonNullElse(now, old)));
            } else if (!old.equals(now)) {
                lines.add(
                        "  ~ " + name + " " + Addresses.redactIfAddress(old) + " -> " + Addresses.redactIfAddress(now));
            }
        }
    }
}
