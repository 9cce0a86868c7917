package io.github.jspnpm.run.internal.resources;

import io.github.jspnpm.fs.FileNames;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The folders from which Maven packages a module.
 *
 * @param webRoot the folder from which a war is made, or null for any other packaging
 * @param originals knows the files that Maven itself copies there
 */
public record ArchiveFolders(Path classes, @Nullable Path webRoot, Originals originals) {
    /** Servlet containers, Spring Boot and Quarkus all serve this folder of a jar. */
    private static final String SERVED = "META-INF/resources";

    /** A file of the module's own resources. Maven changes one that is filtered as it copies it. */
    public record Original(Path file, boolean filtered) {}

    /** Looks among the module's own resources. */
    @FunctionalInterface
    public interface Originals {
        /** What Maven copies to this place in the classes folder, or null. */
        @Nullable
        Original of(Path copy);
    }

    Path targetOf(ResourceEntry entry) {
        String path = entry.targetPath();
        if (path == null) {
            // A container does not look into a war's own classes for static files.
            return webRoot == null ? classes.resolve(SERVED) : webRoot;
        }
        return FileNames.resolve(classes, "./" + path).normalize();
    }

    /** The one of the two folders that holds a path, or null. */
    @Nullable
    Path topOf(Path copy) {
        return webRoot != null && copy.startsWith(webRoot) ? webRoot : copy.startsWith(classes) ? classes : null;
    }
}
