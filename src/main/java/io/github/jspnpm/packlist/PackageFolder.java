package io.github.jspnpm.packlist;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The folder of one package on the disk. */
final class PackageFolder {
    private final Path root;
    private final Path shownFrom;

    /** @param workspace the folder from which errors give a path; without one they start at the package's own name */
    PackageFolder(Path root, @Nullable Path workspace) {
        this.root = root;
        this.shownFrom = workspace != null ? workspace : requireNonNullElse(root.getParent(), root);
    }

    Path root() {
        return root;
    }

    /** @param prefix a folder's path with a closing slash; empty for the top */
    Listing listing(String prefix) throws IOException {
        return new Listing(FileNames.resolve(root, prefix), shownFrom);
    }

    String label(String path) {
        return FileNames.relative(shownFrom, FileNames.resolve(root, path));
    }
}
