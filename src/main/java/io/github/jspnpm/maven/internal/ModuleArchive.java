package io.github.jspnpm.maven.internal;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Glob;
import io.github.jspnpm.run.internal.resources.ArchiveFolders;
import io.github.jspnpm.run.internal.resources.ResourceMirror;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What Maven puts into a module's jar or war, as far as {@code resources} has to know. */
public final class ModuleArchive {
    private static final String STATUS_FOLDER = "maven-status/jspnpm";

    private ModuleArchive() {}

    /** @param target the module's build folder */
    public static ArchiveFolders folders(MavenProject module, Path target) {
        Path classes = target.resolve(module.getBuild().getOutputDirectory()).normalize();
        Path webRoot = module.getPackaging().equals("war")
                ? target.resolve(module.getBuild().getFinalName()).normalize()
                : null;
        return new ArchiveFolders(classes, webRoot, copy -> originalOf(module, classes, copy));
    }

    /** Where the list of the copies is kept. */
    public static Path statusFolder(Path target) {
        return target.resolve(STATUS_FOLDER);
    }

    /** Whether an earlier build has copied anything. */
    public static boolean hasCopies(Path target) throws IOException {
        Path folder = statusFolder(target);
        return Files.isDirectory(folder) && !FileTrees.list(folder).isEmpty();
    }

    /** Removes the copies of entries that the POM no longer has, or has only in a profile that is now off. */
    public static void removeAbandonedCopies(MavenProject module, Path target, boolean givenAsProperty, Events events)
            throws IOException {
        if (!hasCopies(target)) {
            return;
        }
        Set<String> copying = new HashSet<>();
        for (PluginExecution execution : PluginUse.executionsOf(module, "build")) {
            if (givenAsProperty || PluginUse.option(module, execution.getId(), "resources") != null) {
                copying.add(execution.getId());
            }
        }
        ResourceMirror.ofModule(folders(module, target), statusFolder(target)).keepOnly(copying, events);
    }

    /** Of several resource folders that have the file, the first one's is copied. */
    private static ArchiveFolders.@Nullable Original originalOf(MavenProject module, Path classes, Path copy) {
        for (org.apache.maven.model.Resource resource : module.getResources()) {
            Path place = FileNames.resolve(classes, requireNonNullElse(resource.getTargetPath(), ""))
                    .normalize();
            if (resource.getDirectory() != null && copy.startsWith(place)) {
                String path = FileNames.relative(place, copy);
                Path file = FileNames.resolve(module.getBasedir().toPath(), resource.getDirectory() + "/" + path);
                if (Files.isRegularFile(file)
                        && (resource.getIncludes().isEmpty() || matchesAny(resource.getIncludes(), path))
                        && !matchesAny(resource.getExcludes(), path)) {
                    return new ArchiveFolders.Original(file, resource.isFiltering());
                }
            }
        }
        return null;
    }

    private static boolean matchesAny(List<String> antPatterns, String path) {
        for (String written : antPatterns) {
            String pattern = written.strip().replace('\\', '/');
            if (Glob.withDots(pattern.endsWith("/") ? pattern + "**" : pattern).matches(path)) {
                return true;
            }
        }
        return false;
    }
}
