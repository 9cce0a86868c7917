package io.github.jspnpm.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Finds the text that a registry shows on a package's page. */
final class Readme {
    private static final List<String> NAMES =
            List.of("readme.md", "readme.markdown", "readme.mdown", "readme.mkdn", "readme.mkd", "readme");

    private Readme() {}

    /** The manifest with the folder's readme, unless it has one of its own. A link is not followed. */
    static Mapping embed(Mapping manifest, Path folder) throws IOException {
        if (manifest.has("readme")) {
            return manifest;
        }
        List<Path> entries = FileTrees.list(folder);
        for (String name : NAMES) {
            for (Path entry : entries) {
                if (FileNames.name(entry).equalsIgnoreCase(name) && Files.isRegularFile(entry, NOFOLLOW_LINKS)) {
                    return manifest.with("readme", text(TextFiles.readBytes(entry, FileNames.text(entry)), name));
                }
            }
        }
        return manifest;
    }

    private static String text(byte[] bytes, String label) {
        try {
            return TextFiles.decode(bytes, label);
        } catch (JspnpmException e) {
            // A few wrong letters on a web page are no reason to stop a release.
            return new String(bytes, UTF_8);
        }
    }
}
