package io.github.jspnpm.edit.internal.importing;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.edit.internal.oldlockfile.Format;
import io.github.jspnpm.edit.internal.oldlockfile.OldGraph;
import io.github.jspnpm.edit.internal.oldlockfile.OldPackage;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the projects' specifiers mean to pnpm what they meant to the old tool, above all that siblings are linked. */
final class ProjectSpecifiers {
    private final Workspace workspace;
    private final OldGraph old;
    private final @Nullable Format format;
    private final YarnPatches patches;
    private boolean linksByRange;

    ProjectSpecifiers(Workspace workspace, OldGraph old, @Nullable Format format, YarnPatches patches) {
        this.workspace = workspace;
        this.old = old;
        this.format = format;
        this.patches = patches;
    }

    void translate(ImportedFiles files, NewSettings settings, ImportReport report) throws IOException {
        for (Project project : workspace.projects()) {
            for (Dependency dependency : project.manifest().allDependencies()) {
                String text = translate(project, dependency);
                if (!text.equals(dependency.specifier())) {
                    String label = project.manifest().label();
                    files.edit(
                            label,
                            document -> document.set(List.of(dependency.field().key(), dependency.alias()), text));
                    report.changed(
                            label,
                            dependency.alias() + ": " + Addresses.redactIfAddress(dependency.specifier()) + " is now "
                                    + Addresses.redactIfAddress(text));
                }
            }
        }
        boolean deep = format != Format.OLD_PNPM
                && old.packages().stream()
                        .filter(OldPackage::isFromRegistry)
                        .flatMap(each -> each.dependencies.values().stream())
                        .anyMatch(each -> projectOf(each) != null);
        if (deep || linksByRange) {
            settings.add(
                    "linkWorkspacePackages",
                    deep ? Scalar.of("deep") : Scalar.of(true),
                    "a plain range links a sibling, as before");
            settings.add("preferWorkspacePackages", Scalar.of(true), "also when the registry has a newer version");
        }
    }

    private String translate(Project project, Dependency dependency) {
        String alias = dependency.alias();
        OldPackage own = old.projects().get(project.directory());
        OldPackage target = own == null ? null : own.child(alias);
        String text = dependency.specifier();
        if (format == Format.YARN_BERRY && !text.matches("npm:[^@]*")) {
            text = patches.translate(
                    alias, text, project.directory(), target, project.manifest().location(dependency));
        }
        Specifier specifier = Specifier.parse(alias, text);
        if (specifier instanceof Specifier.Registry range) {
            // Where the lockfile is silent, the old tool would have linked.
            linksByRange |=
                    target == null ? workspace.match(range.name(), range.range()) != null : projectOf(target) != null;
            return text;
        } else if (format == Format.OLD_PNPM) {
            return text;
        }
        Project sibling = siblingFor(project, specifier, target);
        if (sibling != null) {
            return alias.equals(sibling.name()) ? "workspace:*" : "workspace:" + way(project, sibling);
        }
        // npm takes a bare path as it takes file:, and installs the folder's dependencies.
        return specifier instanceof Specifier.Link link && !text.startsWith("link:") ? "file:" + link.path() : text;
    }

    /** The project that a path leads to, where pnpm would copy it or look elsewhere. */
    private @Nullable Project siblingFor(Project project, Specifier specifier, @Nullable OldPackage target) {
        if (specifier instanceof Specifier.Directory || specifier instanceof Specifier.Link) {
            return workspace.projectIn(FileNames.resolve(project.directory(), requireNonNull(specifier.localPath()))
                    .normalize());
        }
        // After workspace:, Yarn takes a path from the root.
        boolean path = specifier instanceof Specifier.ProjectPath
                || (specifier instanceof Specifier.Project named && workspace.project(named.range()) != null);
        return path && target != null ? projectOf(target) : null;
    }

    private static String way(Project from, Project to) {
        String way = FileNames.relative(from.directory(), to.directory());
        return way.startsWith("..") ? way : "./" + way;
    }

    private @Nullable Project projectOf(OldPackage target) {
        return target.folder == null ? null : workspace.projectIn(target.folder);
    }
}
