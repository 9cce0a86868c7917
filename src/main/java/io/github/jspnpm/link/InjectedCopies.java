package io.github.jspnpm.link;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.store.Importer;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The copies of a project that were injected into other projects. */
public final class InjectedCopies {
    private InjectedCopies() {}

    /**
     * Brings the copies in line with the project's files, as is needed after a script has built it.
     *
     * @return how many copies there are
     */
    public static int sync(Workspace workspace, Project project, Events events) throws IOException {
        String method = workspace.settings().get(StoreSettings.PACKAGE_IMPORT_METHOD);
        Importer importer = new Importer(method.equals("auto") || method.equals("hardlink"), events);
        String published =
                project.manifest().document().mapping("publishConfig").text("directory");
        int copies = 0;
        for (InstallRoot root : InstallRoot.of(workspace, workspace.projects())) {
            Places places = new Places(root.folder());
            places.follow(Layout.MODULES);
            String own = Places.join(Lockfile.ROOT, FileNames.relative(root.folder(), project.directory()));
            Set<String> sources =
                    new HashSet<>(List.of(own, Places.join(own, Objects.requireNonNullElse(published, "."))));
            for (Map.Entry<String, StateFile.Placed> placed :
                    StateFile.read(places).packages.entrySet()) {
                String source = sourceOf(placed.getValue(), sources);
                if (source != null
                        && places.isInModules(placed.getKey())
                        && Files.isDirectory(places.path(placed.getKey()), NOFOLLOW_LINKS)) {
                    FolderCopy.sync(
                            FolderCopy.filesOf(root, places.path(source)), places.path(placed.getKey()), importer);
                    copies++;
                }
            }
        }
        return copies;
    }

    private static @Nullable String sourceOf(StateFile.Placed placed, Set<String> sources) {
        for (String source : sources) {
            if (placed.recipe().startsWith(Watches.filesOf(new Resolution.Directory(source)) + '\n')) {
                return source;
            }
        }
        return null;
    }
}
