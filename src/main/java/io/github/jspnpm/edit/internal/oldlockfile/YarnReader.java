package io.github.jspnpm.edit.internal.oldlockfile;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What both of Yarn's lockfiles share: a dependency is looked up by its specifier, and a project's are in its manifest. */
abstract class YarnReader {
    final OldLockfile file;
    final Workspace workspace;
    final Map<Path, OldPackage> projects = new LinkedHashMap<>();

    private final List<OldPackage> locked = new ArrayList<>();

    YarnReader(OldLockfile file, Workspace workspace) {
        this.file = file;
        this.workspace = workspace;
    }

    /** Makes the packages, and returns each with its entry. */
    abstract Map<OldPackage, Mapping> readEntries();

    /** The package that the lockfile has for a dependency, or null. */
    abstract @Nullable OldPackage find(OldPackage dependent, String alias, String specifier);

    OldGraph read() {
        Map<OldPackage, Mapping> manifests = new LinkedHashMap<>();
        for (Project project : workspace.projects()) {
            if (project.directory().equals(file.folder()) || file.folder().equals(workspace.root())) {
                OldPackage own = OldPackage.inFolder(project.directory(), project.label(), project.version());
                projects.put(project.directory(), own);
                manifests.put(own, project.manifest().document());
            }
        }
        Map<OldPackage, Mapping> entries = readEntries();
        locked.addAll(entries.keySet());
        manifests.putAll(entries);
        manifests.forEach(this::connect);
        return new OldGraph(projects, false);
    }

    private void connect(OldPackage dependent, Mapping manifest) {
        for (DependencyField field : DependencyField.INSTALLED) {
            manifest.mapping(field.key()).textEntries().forEach((alias, specifier) -> {
                OldPackage target = find(dependent, alias, specifier);
                target = target == null ? sibling(alias, specifier) : target;
                if (target == null && dependent.folder != null) {
                    // The range may have been edited since.
                    target = OldPackage.newestThatFits(locked, alias, specifier);
                }
                if (target != null) {
                    dependent.dependencies.putIfAbsent(alias, target);
                }
            });
        }
    }

    private @Nullable OldPackage sibling(String alias, String specifier) {
        Project project = Specifier.parse(alias, specifier) instanceof Specifier.Registry wanted
                ? workspace.match(wanted.name(), wanted.range())
                : null;
        return project == null ? null : projects.get(project.directory());
    }
}
