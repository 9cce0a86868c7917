package io.github.jspnpm.link.internal.disk;

import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Relative symbolic links, which keep working when the workspace is moved. */
public final class SymbolicLinks implements LinkKind {
    @Override
    public String text(String folder, String target) {
        return LayoutPaths.relative(folder, target);
    }

    @Override
    public @Nullable String read(Path link) throws IOException {
        return Files.isSymbolicLink(link) ? FileNames.text(Files.readSymbolicLink(link)) : null;
    }

    @Override
    public void create(Path link, String text) throws IOException {
        Path target;
        try {
            target = link.getFileSystem().getPath(text);
        } catch (InvalidPathException e) {
            Path whole = FileNames.resolve(link.getFileSystem().getPath("/"), text);
            target = whole.subpath(0, whole.getNameCount());
        }
        Files.createSymbolicLink(link, target);
    }

    @Override
    public void flush() {}
}
