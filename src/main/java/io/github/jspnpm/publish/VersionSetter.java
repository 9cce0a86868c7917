package io.github.jspnpm.publish;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.document.EditableFile;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.lockfile.internal.LockfileJournal;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes new versions into manifests, and mends the ranges that they would break. Either all files change or none. */
public final class VersionSetter {
    private final Workspace workspace;
    private final ReleaseVersions versions;
    private final Events events;
    private final Map<Path, EditableFile> files = new LinkedHashMap<>();
    private final LockedSpecifiers locked;

    public VersionSetter(Workspace workspace, ReleaseVersions versions, Events events) {
        this.workspace = workspace;
        this.versions = versions;
        this.events = events;
        this.locked = new LockedSpecifiers(workspace);
    }

    /** Returns whether a file changed. */
    public boolean apply() throws IOException {
        for (Project project : workspace.projects()) {
            String version = versions.of(project);
            if (version != null && !version.equals(project.version())) {
                manifest(project).edit(document -> document.set(List.of("version"), version));
                events.info(project + ": " + Objects.requireNonNullElse(project.version(), "no version") + " -> "
                        + version);
            }
        }
        for (Project project : workspace.projects()) {
            for (ProjectGraph.Edge edge : workspace.graph().edgesFrom(project)) {
                mend(edge);
            }
        }
        if (files.isEmpty() || workspace.settings().get(PackSettings.DRY_RUN)) {
            events.info(files.isEmpty() ? "No version changed" : "Dry run: no file was written");
            return false;
        }
        save();
        return true;
    }

    private void mend(ProjectGraph.Edge edge) throws IOException {
        Project project = edge.from();
        String alias = edge.dependency().alias();
        String effective = edge.dependency().specifier();
        String before = requireNonNull(workspace.catalogs().resolve(alias, effective));
        String after = versions.keepTrue(edge.to(), alias, before);
        if (after.equals(before)) {
            return;
        }
        String field = edge.dependency().field().key();
        if (Specifier.parse(alias, effective) instanceof Specifier.Catalog catalog) {
            file(workspace.root().resolve(Workspace.FILE))
                    .edit(document -> document.set(workspace.catalogs().keysOf(catalog.name(), alias), after));
        } else if (effective.equals(project.manifest().document().mapping(field).text(alias))) {
            manifest(project).edit(document -> document.set(List.of(field, alias), after));
            locked.inImporter(project, alias, before, after);
        } else {
            events.warn(Problem.of(
                            "JSPNPM_STALE_RANGE",
                            "An override or package extension asks for " + alias + "@" + before + ", which "
                                    + versions.of(edge.to()) + " does not satisfy")
                    .hint("Change it to " + after + ", or to workspace:*."));
            return;
        }
        events.info(project + ": " + alias + " " + before + " -> " + after);
    }

    private void save() throws IOException {
        LockfileJournal journal = new LockfileJournal();
        try {
            for (EditableFile file : files.values()) {
                file.save();
            }
            locked.save(journal);
        } catch (IOException | RuntimeException e) {
            for (EditableFile file : files.values()) {
                file.tryRestore().ifPresent(events::warn);
            }
            journal.restore(events);
            throw e;
        }
    }

    private EditableFile manifest(Project project) throws IOException {
        return file(project.manifestFile());
    }

    private EditableFile file(Path path) throws IOException {
        EditableFile file = files.get(path);
        if (file == null) {
            file = new EditableFile(path, workspace.label(path));
            files.put(path, file);
        }
        return file;
    }
}
