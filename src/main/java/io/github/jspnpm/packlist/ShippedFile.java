package io.github.jspnpm.packlist;

import io.github.jspnpm.fs.PlainFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One file of a package.
 *
 * @param path relative to the package, with slashes
 * @param source where the file is now
 * @param executable whether it is executable there
 * @param linkTarget for a symbolic link, its relative target, which is inside the package
 */
public record ShippedFile(
        String path,
        Path source,
        long size,
        boolean executable,
        @Nullable String linkTarget) {
    /** The content of a file that is no link. */
    public InputStream open() throws IOException {
        return PlainFiles.open(source);
    }

    /** The same file at another place in the package. */
    public ShippedFile at(String otherPath) {
        return new ShippedFile(otherPath, source, size, executable, linkTarget);
    }
}
