package io.github.jspnpm.run.internal.resources;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.run.internal.files.EmptyFolders;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Mirrors output folders into what Maven packages, and removes its own copies when their sources go. A file whose
 * content is right is left alone, so that neither the jar plugin nor an IDE sees a change.
 */
public final class ResourceMirror {
    private final ArchiveFolders folders;
    private final Path recordFile;
    private final boolean alone;

    private ResourceMirror(ArchiveFolders folders, Path recordFile, boolean alone) {
        this.folders = folders;
        this.recordFile = recordFile;
        this.alone = alone;
    }

    /** For all executions of a module, with the record in a folder that holds nothing of another module. */
    public static ResourceMirror ofModule(ArchiveFolders folders, Path statusFolder) {
        return new ResourceMirror(folders, statusFolder.resolve("copies"), false);
    }

    /** For the one execution with the empty id, with the record in the given file. */
    public static ResourceMirror withRecord(ArchiveFolders folders, Path record) {
        return new ResourceMirror(folders, record, true);
    }

    /** Makes the execution's copies equal its entries' folders. */
    public void copy(String execution, List<ResourceEntry> entries, Workspace workspace, Events events)
            throws IOException {
        CopyRecord record = record();
        String owner = CopyRecord.plain(execution);
        Map<Path, Path> sources = ResourceFiles.byTarget(entries, folders, workspace, events);
        List<Path> stale = copiesOf(record, owner::equals);
        stale.removeAll(sources.keySet());
        if (!entries.isEmpty() || !stale.isEmpty()) {
            apply(record, owner, sources, stale, events);
        }
    }

    /**
     * Carries over some changes in one entry's folder, and no others.
     *
     * @param changed the absolute paths that were written or deleted there
     */
    public void update(String execution, ResourceEntry entry, Set<String> changed, Workspace workspace, Events events)
            throws IOException {
        CopyRecord record = record();
        String owner = CopyRecord.plain(execution);
        Path target = folders.targetOf(entry);
        Map<Path, Path> sources = ResourceFiles.byTarget(List.of(entry), folders, workspace, events);
        List<Path> stale = copiesOf(record, owner::equals);
        stale.removeIf(copy -> sources.containsKey(copy)
                || !copy.startsWith(target)
                // Another entry may take other files of the same folder to the same place.
                || !entry.takes(entry.directory().resolve(target.relativize(copy)))
                || !isAmong(changed, entry.directory().resolve(target.relativize(copy)), entry));
        sources.values().removeIf(source -> !isAmong(changed, source, entry));
        apply(record, owner, sources, stale, events);
    }

    /** Removes the copies of the executions that the module no longer has. */
    public void keepOnly(Set<String> executions, Events events) throws IOException {
        CopyRecord record = record();
        Set<String> owners = new HashSet<>();
        for (String execution : executions) {
            owners.add(CopyRecord.plain(execution));
        }
        List<Path> stale = copiesOf(record, owner -> !owners.contains(owner));
        if (!stale.isEmpty()) {
            apply(record, "", Map.of(), stale, events);
        }
    }

    /**
     * For the end of a build. A plugin that has worked on a copy since, as a minifier does, has not made it anybody
     * else's. One that has put its own file in its place does so again once the copy is removed.
     */
    public void acceptChanges(String execution) throws IOException {
        CopyRecord record = record();
        String owner = CopyRecord.plain(execution);
        for (Path copy : copiesOf(record, owner::equals)) {
            record.copies().put(copy, new CopyRecord.Copy(owner, CopyRecord.stampOf(copy)));
        }
        record.save();
    }

    private void apply(CopyRecord record, String owner, Map<Path, Path> sources, List<Path> stale, Events events)
            throws IOException {
        int removed = 0;
        for (Path copy : stale) {
            removed += remove(copy, requireNonNull(record.copies().remove(copy))) ? 1 : 0;
        }
        List<Path> due = new ArrayList<>();
        for (Map.Entry<Path, Path> file : sources.entrySet()) {
            Path copy = file.getKey();
            if (!Files.isRegularFile(copy) || Files.mismatch(copy, file.getValue()) >= 0) {
                due.add(copy);
                record.copies().put(copy, new CopyRecord.Copy(owner, CopyRecord.UNKNOWN));
            } else if (record.copies().containsKey(copy)) {
                record.copies().put(copy, new CopyRecord.Copy(owner, CopyRecord.stampOf(copy)));
            }
        }
        // Recorded first, so that a build that is killed leaves no copy unknown.
        record.save();
        for (Path copy : due) {
            FileTrees.createParent(copy);
            Files.copy(requireNonNull(sources.get(copy)), copy, StandardCopyOption.REPLACE_EXISTING);
            record.copies().put(copy, new CopyRecord.Copy(owner, CopyRecord.stampOf(copy)));
        }
        record.save();
        events.info("Resources: " + due.size() + " copied, " + removed + " removed, " + (sources.size() - due.size())
                + " unchanged");
    }

    /** Returns false where the file stays, because it is no longer ours or the module has one of that name itself. */
    private boolean remove(Path copy, CopyRecord.Copy recorded) throws IOException {
        Path top = folders.topOf(copy);
        String stamp = CopyRecord.stampOf(copy);
        boolean ours = !stamp.isEmpty()
                && (recorded.stamp().equals(stamp) || recorded.stamp().equals(CopyRecord.UNKNOWN));
        if (top == null || !ours) {
            return false;
        }
        ArchiveFolders.Original original = folders.originals().of(copy);
        if (original != null) {
            // Maven does not copy over a newer file, unless it filters.
            if (!original.filtered() && Files.mismatch(copy, original.file()) >= 0) {
                Files.copy(original.file(), copy, StandardCopyOption.REPLACE_EXISTING);
            }
            return false;
        }
        Path webRoot = folders.webRoot();
        if (webRoot != null && top.equals(folders.classes())) {
            // The war plugin copies the classes folder, and does not remove what has gone from it.
            Path twin = webRoot.resolve("WEB-INF/classes").resolve(top.relativize(copy));
            if (Files.isRegularFile(twin) && Files.mismatch(twin, copy) < 0) {
                EmptyFolders.deleteFile(twin, webRoot);
            }
        }
        EmptyFolders.deleteFile(copy, top);
        return true;
    }

    private CopyRecord record() throws IOException {
        return new CopyRecord(recordFile, folders.classes(), alone);
    }

    private static List<Path> copiesOf(CopyRecord record, Predicate<String> owners) {
        List<Path> copies = new ArrayList<>();
        for (Map.Entry<Path, CopyRecord.Copy> copy : record.copies().entrySet()) {
            if (owners.test(copy.getValue().execution())) {
                copies.add(copy.getKey());
            }
        }
        return copies;
    }

    /** A link that has changed stands for all that lies behind it. A folder that has only gained a file has not changed. */
    private static boolean isAmong(Set<String> changed, Path file, ResourceEntry entry) {
        for (Path path = file; path != null && !path.equals(entry.directory()); path = path.getParent()) {
            if (changed.contains(FileNames.text(path))) {
                return true;
            }
        }
        return false;
    }
}
