package io.github.jspnpm.pack;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.pack.internal.FileStem;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Gives each tarball its file, and no file to two of them. Thread-safe. */
final class Destination {
    private final Workspace workspace;
    private final Path folder;
    private final Map<Path, Project> taken = new ConcurrentHashMap<>();

    Destination(Workspace workspace, Path buildFolder) {
        Settings settings = workspace.settings();
        if (settings.isSet(PackSettings.OUT) && settings.isSet(PackSettings.PACK_DESTINATION)) {
            throw Problem.of("ERR_PNPM_INVALID_OPTION", "out and packDestination are both set")
                    .at(settings.location(PackSettings.OUT))
                    .hint("Keep one. The pattern in out may hold a folder.")
                    .failure();
        }
        this.workspace = workspace;
        this.folder = settings.get(PackSettings.PACK_DESTINATION).orElse(buildFolder.resolve(Packer.FOLDER));
    }

    Path claim(Project project, String name, String version) {
        String stem = FileStem.of(name);
        Path pattern = workspace.settings().get(PackSettings.OUT).orElse(null);
        Path file = pattern == null
                ? FileNames.resolve(folder, stem + "-" + version + ".tgz")
                : FileNames.resolve(
                        folder, FileNames.text(pattern).replace("%s", stem).replace("%v", version));
        Project other = taken.putIfAbsent(file, project);
        if (other != null && !other.equals(project)) {
            boolean first = project.id().compareTo(other.id()) < 0;
            throw Problem.of(
                            "JSPNPM_TARBALL_CLASH",
                            (first ? project : other).id() + " and " + (first ? other : project).id()
                                    + " would both be packed as " + FileNames.name(file))
                    .at((first ? other : project).manifest().location("name"))
                    .hint(
                            pattern == null
                                    ? "Rename one, make it private, or leave it out with filter."
                                    : "Put %s into out.")
                    .failure();
        }
        return file;
    }
}
