package io.github.jspnpm.packlist;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The names in one folder, and the rules of its {@code .npmignore}, or else its {@code .gitignore}. */
final class Listing {
    static final String NPM_IGNORE = ".npmignore";
    static final String GIT_IGNORE = ".gitignore";

    private final Path folder;
    private final Path shownFrom;
    private final List<String> names;

    /** @param shownFrom the folder from which errors give a path */
    Listing(Path folder, Path shownFrom) throws IOException {
        this.folder = folder;
        this.shownFrom = shownFrom;
        this.names = list(folder);
    }

    Path folder() {
        return folder;
    }

    /** In no particular order. */
    List<String> names() {
        return names;
    }

    boolean hasFile(String name) {
        return names.contains(name) && Files.isRegularFile(folder.resolve(name));
    }

    List<Rule> ignoreRules(boolean legacy) throws IOException {
        List<Rule> rules = new ArrayList<>();
        String name = hasFile(NPM_IGNORE) ? NPM_IGNORE : hasFile(GIT_IGNORE) ? GIT_IGNORE : null;
        if (name == null) {
            return rules;
        }
        Path file = folder.resolve(name);
        String label = FileNames.relative(shownFrom, file);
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

    /** The old file API lists in one native call, which matters in a cold JVM, but it is only safe for ASCII. */
    private static List<String> list(Path folder) throws IOException {
        String[] quick = isAscii(folder.toString()) ? folder.toFile().list() : null;
        if (quick != null && isAscii(String.join("", quick))) {
            return Arrays.asList(quick);
        }
        List<String> names = new ArrayList<>();
        for (Path entry : FileTrees.list(folder)) {
            names.add(FileNames.name(entry));
        }
        return names;
    }

    /** A question mark is what some JVMs make of a byte that they cannot decode. */
    private static boolean isAscii(String text) {
        return text.getBytes(UTF_8).length == text.length() && text.indexOf('?') < 0;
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
