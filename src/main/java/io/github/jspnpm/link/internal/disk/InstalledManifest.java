package io.github.jspnpm.link.internal.disk;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.manifest.ManifestFile;
import java.io.IOException;
import java.nio.file.Path;

/** Reads the manifest of a package in {@code node_modules}, as leniently as Node does. */
public final class InstalledManifest {
    private InstalledManifest() {}

    /** Empty when the folder has none that can be read. */
    public static Mapping in(Path folder) throws IOException {
        Path file = ManifestFile.find(folder);
        if (file == null) {
            return Mapping.EMPTY;
        }
        String text = TextFiles.decodeLeniently(TextFiles.readBytes(file, FileNames.text(file)));
        try {
            return ManifestFile.parse(text, FileNames.name(file)).document();
        } catch (JspnpmException e) {
            // Node names the broken file if anything ever loads the package.
            return Mapping.EMPTY;
        }
    }
}
