package io.github.jspnpm.link.internal.disk;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;

/** Writes files that can be run. It never changes a file in place, which could be a hard link into the store. */
public final class Executables {
    private Executables() {}

    public static void write(Path file, byte[] content) throws IOException {
        try {
            Files.write(file, content, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            FileTrees.delete(file);
            Files.write(file, content, StandardOpenOption.CREATE_NEW);
        }
        allowToRun(file);
    }

    /**
     * Gives a package's file the permission that its archive did not.
     *
     * @param mendShebang whether the system itself will read the first line, and so must find no carriage return
     */
    public static void make(Path file, boolean mendShebang) throws IOException {
        int carriageReturn = mendShebang ? carriageReturnInShebang(file) : -1;
        if (carriageReturn < 0 && Files.isExecutable(file)) {
            return;
        }
        Path temporary = AtomicFiles.temporaryBeside(file);
        try (InputStream in = Files.newInputStream(file);
                OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW)) {
            if (carriageReturn >= 0) {
                out.write(in.readNBytes(carriageReturn + 1), 0, carriageReturn);
            }
            in.transferTo(out);
        }
        allowToRun(temporary);
        FileChanges.move(temporary, file);
    }

    public static void allowToRun(Path file) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (view != null) {
            view.setPermissions(PosixFilePermissions.fromString("rwxr-xr-x"));
        }
    }

    private static int carriageReturnInShebang(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
            int end = start.indexOf('\n');
            return start.startsWith("#!") && end > 0 && start.charAt(end - 1) == '\r' ? end - 1 : -1;
        }
    }
}
