package io.github.jspnpm.edit;

import io.github.jspnpm.document.EditableDocument;
import io.github.jspnpm.document.EditableFile;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.lockfile.internal.LockfileJournal;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The manifests, the workspace file and the lockfiles of one edit, which can all be put back. */
final class EditedFiles {
    private final Workspace workspace;
    private boolean restored;
    private final Map<Project, EditableFile> manifests = new LinkedHashMap<>();
    private final EditableFile settings;
    private final LockfileJournal lockfiles = new LockfileJournal();

    EditedFiles(Workspace workspace) throws IOException {
        this.workspace = workspace;
        this.settings = new EditableFile(workspace.root().resolve(Workspace.FILE), Workspace.FILE);
    }

    void write(Change change, String specifier) throws IOException {
        String catalog = change.catalog();
        if (catalog != null) {
            settings.edit(
                    document -> document.setSorted(workspace.catalogs().keysOf(catalog, change.alias()), specifier));
        }
        for (DependencyField field : change.fields()) {
            String present = manifest(change.project())
                    .document()
                    .tree()
                    .mapping(field.key())
                    .text(change.alias());
            // The default catalog has two spellings.
            if (catalog == null || !catalog.equals(CatalogPolicy.referredTo(present))) {
                String text = catalog == null ? specifier : CatalogPolicy.reference(catalog);
                manifest(change.project())
                        .edit(document -> document.setSorted(List.of(field.key(), change.alias()), text));
            }
        }
    }

    /** Takes the field away with its last entry. */
    void remove(Project project, DependencyField field, String alias) throws IOException {
        manifest(project).edit(document -> removeWithEmptied(document, List.of(field.key(), alias)));
    }

    void markAsTool(Project project, String alias) throws IOException {
        manifest(project).edit(document -> document.setSorted(List.of("dependenciesMeta", alias, "tool"), true));
    }

    void removeCatalogEntry(String catalog, String alias) {
        settings.edit(
                document -> removeWithEmptied(document, workspace.catalogs().keysOf(catalog, alias)));
    }

    synchronized EditableFile manifest(Project project) throws IOException {
        EditableFile file = manifests.get(project);
        if (file == null) {
            file = new EditableFile(project.manifestFile(), project.manifest().label());
            manifests.put(project, file);
        }
        return file;
    }

    /** {@code pnpm-workspace.yaml}. */
    EditableFile settings() {
        return settings;
    }

    /** Every lockfile of the edit is saved through this. */
    LockfileJournal lockfiles() {
        return lockfiles;
    }

    synchronized void save() throws IOException {
        if (restored) {
            throw new InterruptedIOException("The build is being stopped");
        }
        for (EditableFile file : manifests.values()) {
            if (file.isChanged()) {
                // pnpm sorts these in a manifest that it changes, which would otherwise show in a later commit.
                for (DependencyField field : DependencyField.values()) {
                    file.edit(document -> document.sort(List.of(field.key())));
                }
            }
            file.save();
        }
        settings.save();
    }

    /** Takes the edit back, but not what others have changed meanwhile. What hinders that is a warning. */
    synchronized void restore(Events events) {
        restored = true;
        for (EditableFile file : manifests.values()) {
            file.tryRestore().ifPresent(events::warn);
        }
        settings.tryRestore().ifPresent(events::warn);
        lockfiles.restore(events);
    }

    private static EditableDocument removeWithEmptied(EditableDocument document, List<String> path) {
        EditableDocument edited = document.remove(path);
        List<String> above = path.subList(0, path.size() - 1);
        Mapping parent = edited.tree();
        for (String key : above) {
            parent = parent.mapping(key);
        }
        boolean emptied = !above.isEmpty() && parent.isEmpty() && !edited.text().equals(document.text());
        return emptied ? removeWithEmptied(edited, above) : edited;
    }
}
