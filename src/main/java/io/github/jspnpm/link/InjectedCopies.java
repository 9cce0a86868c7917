package io.github.jspnpm.link;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.link.internal.commands.BinCommand;
import io.github.jspnpm.link.internal.disk.Executables;
import io.github.jspnpm.link.internal.disk.InstalledManifest;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.packages.FolderCopy;
import io.github.jspnpm.link.internal.packages.LocalInputs;
import io.github.jspnpm.link.internal.pnpm.PnpmRecords;
import io.github.jspnpm.link.internal.state.StateFile;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.store.Importer;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The copies of a project that were injected into other projects, by an install of ours or of pnpm. */
public final class InjectedCopies {
    /** @param recordedByPnpm which names the project's folder even where the copy is of its publish directory */
    record Copy(String folder, String source, boolean recordedByPnpm) {}

    private InjectedCopies() {}

    /**
     * Brings the copies in line with the project's files, as is needed after a script has built it.
     *
     * @return how many copies there are
     */
    public static int sync(Workspace workspace, Project project, Events events) throws IOException {
        Importer importer = new Importer(StoreSettings.usesHardLinks(workspace.settings()), events);
        int copies = 0;
        for (InstallRoot root : InstallRoot.of(workspace, workspace.projects())) {
            LayoutPaths paths = new LayoutPaths(root.folder());
            if (paths.modified(LayoutPaths.MODULES) == 0) {
                continue;
            }
            paths.follow(LayoutPaths.MODULES);
            for (Map.Entry<String, String> copy :
                    sourcesByCopy(root, paths, project).entrySet()) {
                Path target = paths.path(copy.getKey());
                Path source = paths.path(copy.getValue());
                if (paths.isInModules(copy.getKey())
                        && Files.isDirectory(target, NOFOLLOW_LINKS)
                        && Files.isDirectory(source)) {
                    FolderCopy.sync(FolderCopy.filesOf(root.lockfileFolder, source), target, importer);
                    makeCommandsRunnable(workspace.settings(), paths, copy.getKey());
                    copies++;
                }
            }
        }
        return copies;
    }

    /** The entries in {@code .bin} were made before the build, whose files need not be executable. */
    private static void makeCommandsRunnable(Settings settings, LayoutPaths paths, String copy) throws IOException {
        if (settings.host().isWindows()) {
            return;
        }
        for (BinCommand command : BinCommand.declaredIn(paths, copy, InstalledManifest.in(paths.path(copy)))) {
            Path file = paths.path(command.file());
            if (Files.isRegularFile(file, NOFOLLOW_LINKS)) {
                Executables.make(file, LinkSettings.linksCommands(settings));
            }
        }
    }

    private static Map<String, String> sourcesByCopy(InstallRoot root, LayoutPaths paths, Project project)
            throws IOException {
        String own = LayoutPaths.join(Lockfile.ROOT, FileNames.relative(root.folder(), project.directory()));
        String directory = project.manifest().linkedDirectory();
        String published = directory == null ? own : LayoutPaths.join(own, directory);
        Map<String, String> sources = new LinkedHashMap<>();
        for (Copy copy : recorded(paths, StateFile.read(paths))) {
            if (copy.source().equals(own) || copy.source().equals(published)) {
                sources.put(copy.folder(), copy.recordedByPnpm() ? published : copy.source());
            }
        }
        return sources;
    }

    /** The copies that pnpm has recorded, and then ours. */
    static List<Copy> recorded(LayoutPaths paths, StateFile state) throws IOException {
        List<Copy> copies = new ArrayList<>();
        // An install of ours that came later has made all copies anew.
        boolean mayHaveOthers = state.inputs.isEmpty() || paths.modified(PnpmRecords.MODULES_FILE) > state.written;
        Mapping byPnpm = mayHaveOthers ? PnpmRecords.injectedCopies(paths) : Mapping.EMPTY;
        for (String source : byPnpm.keys()) {
            for (String folder : byPnpm.texts(source)) {
                copies.add(new Copy(LayoutPaths.join(Lockfile.ROOT, folder), source, true));
            }
        }
        for (Map.Entry<String, StateFile.Placed> placed : state.packages.entrySet()) {
            String recipe = placed.getValue().recipe();
            if (recipe.startsWith(LocalInputs.FILES)) {
                copies.add(new Copy(
                        placed.getKey(),
                        recipe.substring(LocalInputs.FILES.length(), recipe.lastIndexOf('\n')),
                        false));
            }
        }
        return copies;
    }
}
