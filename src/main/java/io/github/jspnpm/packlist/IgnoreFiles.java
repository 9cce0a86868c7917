package io.github.jspnpm.packlist;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a folder's {@code .npmignore}, or else its {@code .gitignore}. */
final class IgnoreFiles {
    static final String NPM = ".npmignore";
    static final String GIT = ".gitignore";

    private IgnoreFiles() {}

    static List<Rule> read(Path folder, boolean legacy) throws IOException {
        List<Rule> rules = new ArrayList<>();
        Path file = folder.resolve(NPM);
        if (!Files.isRegularFile(file)) {
            file = folder.resolve(GIT);
            if (!Files.isRegularFile(file)) {
                return rules;
            }
        }
        String label = FileNames.text(file);
        String[] lines = text(TextFiles.readBytes(file, label), label).split("\n");
        for (int i = 0; i < lines.length; i++) {
            try {
                PatternRule.parse(lines[i], legacy, rules);
            } catch (JspnpmException e) {
                throw e.problems().get(0).at(new Location(label, i + 1)).failure(e);
            }
        }
        return rules;
    }

    /** The rules of the folders from the workspace's down to the parent of {@code folder}. */
    static List<Rule> inherited(Path workspace, Path folder) throws IOException {
        List<Rule> rules = new ArrayList<>();
        for (Path above = folder.getParent(); above != null && above.startsWith(workspace); above = above.getParent()) {
            rules.addAll(0, read(above, false));
        }
        return rules;
    }

    private static String text(byte[] bytes, String label) {
        try {
            return TextFiles.decode(bytes, label);
        } catch (JspnpmException e) {
            // Git takes any bytes, so comments in a Windows code page are common.
            return new String(bytes, StandardCharsets.ISO_8859_1);
        }
    }
}
