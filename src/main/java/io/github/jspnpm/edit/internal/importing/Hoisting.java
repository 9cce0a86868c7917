package io.github.jspnpm.edit.internal.importing;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.edit.internal.oldlockfile.OldGraph;
import io.github.jspnpm.edit.internal.oldlockfile.OldPackage;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps within the projects' reach the packages that they use without declaring them, as a flat {@code node_modules} allowed. */
final class Hoisting {
    /** These tools look for their plugins from the project, whoever has brought them. */
    private static final List<String> PLUGINS = List.of("*eslint-plugin*", "*eslint-config*", "*prettier-plugin*");

    private static final String TYPES = "@types/*";

    private final Workspace workspace;
    private final Map<String, Set<String>> versions = new TreeMap<>();
    private final Set<String> patterns = new TreeSet<>();

    Hoisting(Workspace workspace, Collection<Lockfile> lockfiles) {
        this.workspace = workspace;
        for (Lockfile lockfile : lockfiles) {
            for (PackageId id : new LockfileIndex(lockfile).ids()) {
                versions.computeIfAbsent(id.name(), unused -> new TreeSet<>()).add(id.label());
            }
        }
    }

    /** Of several versions, pnpm might hoist another than npm did. So a project that uses one has to declare it. */
    static void declareAmbiguous(Workspace workspace, OldGraph old, ImportedFiles files, ImportReport report)
            throws IOException {
        Map<String, List<OldPackage>> byName =
                old.packages().stream().collect(Collectors.groupingBy(each -> each.name));
        for (Project project : workspace.projects()) {
            for (Map.Entry<String, Path> use : undeclared(project, workspace, UsedPackages.in(project, workspace))
                    .entrySet()) {
                List<OldPackage> copies = byName.getOrDefault(use.getKey(), List.of());
                OldPackage top = copies.stream()
                        .filter(each -> each.hoisted && each.isFromRegistry())
                        .findAny()
                        .orElse(null);
                if (top != null && copies.stream().anyMatch(each -> !each.version.equals(top.version))) {
                    String label = project.manifest().label();
                    files.edit(
                            label, document -> document.setSorted(List.of("devDependencies", top.name), top.version));
                    report.changed(
                            label,
                            "added " + top + " to devDependencies (" + workspace.label(use.getValue()) + " uses it)");
                }
            }
        }
    }

    private static Map<String, Path> undeclared(Project project, Workspace workspace, Map<String, Path> used) {
        used.keySet().removeAll(visibleTo(project, workspace));
        used.remove(project.label());
        return used;
    }

    /** @param flat whether the old tool showed every package to every project; pnpm 6 to 8 showed only plugins */
    void addTo(NewSettings settings, PackageContents contents, boolean flat, ImportReport report) throws IOException {
        Settings present = workspace.settings();
        if (present.get(LinkSettings.NODE_LINKER).equals("hoisted")) {
            return;
        }
        // Such a tool looks for a package's dependencies beside the link to it, where pnpm does not put them.
        Path againstLinks = flat ? UsedPackages.againstLinks(workspace) : null;
        if (againstLinks != null) {
            settings.add(
                    "nodeLinker",
                    Scalar.of("hoisted"),
                    workspace.label(againstLinks) + " tells a tool not to follow links");
        }
        if (againstLinks != null || present.get(LinkSettings.SHAMEFULLY_HOIST)) {
            return;
        }
        Set<String> declared = new HashSet<>();
        for (Project project : workspace.projects()) {
            declared.addAll(visibleTo(project, workspace));
            if (flat) {
                hoistUsed(project, contents, report);
            }
        }
        // TypeScript takes in all types that it finds.
        for (String pattern : flat && declared.contains("typescript")
                ? Stream.concat(PLUGINS.stream(), Stream.of(TYPES)).toList()
                : PLUGINS) {
            if (versions.keySet().stream()
                    .anyMatch(name ->
                            !declared.contains(name) && NamePattern.of(pattern).matches(name))) {
                patterns.add(pattern);
            }
        }
        if (!patterns.isEmpty()) {
            // A list that is set replaces the default, which some versions of pnpm have.
            patterns.addAll(present.get(LinkSettings.PUBLIC_HOIST_PATTERN));
            settings.add(
                    "publicHoistPattern",
                    Sequence.ofTexts(patterns),
                    "the projects could use these without declaring them");
        }
    }

    private void hoistUsed(Project project, PackageContents contents, ImportReport report) throws IOException {
        Map<String, Path> used = UsedPackages.in(project, workspace);
        for (String script : project.manifest().scripts().values()) {
            for (String word : script.split("[\\s;&|\"'()]+", -1)) {
                Set<String> providers = contents.commands().getOrDefault(word, Set.of());
                if (Collections.disjoint(providers, visibleTo(project, workspace))) {
                    providers.forEach(provider -> used.putIfAbsent(provider, project.manifestFile()));
                }
            }
        }
        undeclared(project, workspace, used).forEach((name, file) -> {
            Set<String> found = versions.getOrDefault(name, Set.of());
            boolean sibling = !workspace.named(name).isEmpty();
            if (sibling || !found.isEmpty()) {
                patterns.add(name);
            }
            if (sibling || found.size() > 1) {
                report.notKept(
                        project.label() + " seems to use " + name + " without declaring it, "
                                + (sibling
                                        ? "so it may be built before " + name
                                        : "and may get another of " + String.join(", ", found) + " than before"),
                        new Location(workspace.label(file), 0),
                        "Declare it in " + project.manifest().label() + ".");
            }
        });
    }

    /** Node also finds what the root has installed. */
    private static Set<String> visibleTo(Project project, Workspace workspace) {
        Set<String> names = new HashSet<>();
        for (Project each : List.of(project, requireNonNullElse(workspace.project(Project.ROOT_ID), project))) {
            for (Dependency dependency : each.manifest().allDependencies()) {
                if (dependency.field() != DependencyField.PEER
                        || workspace.settings().get(ResolveSettings.AUTO_INSTALL_PEERS)) {
                    names.add(dependency.alias());
                }
            }
        }
        return names;
    }
}
