package io.github.jspnpm.run.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.Glob;
import io.github.jspnpm.fs.internal.IgnoreLine;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the {@code .gitignore} files in and above a workspace leave out. They are read when first needed. */
public final class GitIgnore {
    private record Rule(IgnoreLine line, Glob glob) {
        boolean matches(Path folder, Path path) {
            return glob.matches(line.anchored() ? FileNames.relative(folder, path) : FileNames.name(path))
                    && (!line.foldersOnly() || Files.isDirectory(path, NOFOLLOW_LINKS));
        }
    }

    private final Path root;
    private final Map<Path, List<Rule>> rules = new HashMap<>();
    private @Nullable Path top;

    public GitIgnore(Path root) {
        this.root = root;
    }

    /** The highest ignored path between the workspace's folder and this one, or null when there is none. */
    public @Nullable Path covering(Path path) throws IOException {
        Path highest = null;
        for (Path step = path; step != null && !root.startsWith(step); step = step.getParent()) {
            highest = names(step) ? step : highest;
        }
        return highest;
    }

    /** Whether Git ignores the file because of the folder that it lies in, as it would any other file there. */
    public boolean coversFolderOf(Path file) throws IOException {
        return covering(file) != null && covering(file.resolveSibling("any other name")) != null;
    }

    /** Whether the last rule that matches the path itself ignores it. */
    public synchronized boolean names(Path path) throws IOException {
        if (top == null) {
            top = repository();
            // A workspace that its repository ignores whole is not the repository's business.
            if (names(root.resolve(Workspace.FILE))) {
                top = root;
            }
        }
        for (Path folder = path.getParent(); folder != null && folder.startsWith(top); folder = folder.getParent()) {
            for (Rule rule : rulesIn(folder)) {
                if (rule.matches(folder, path)) {
                    return !rule.line().negated();
                }
            }
        }
        return false;
    }

    private Path repository() {
        for (Path folder = root; folder != null; folder = folder.getParent()) {
            if (Files.exists(folder.resolve(".git"))) {
                return folder;
            }
        }
        return root;
    }

    /** The last line comes first, since it wins. */
    private List<Rule> rulesIn(Path folder) throws IOException {
        List<Rule> known = rules.get(folder);
        if (known == null) {
            known = new ArrayList<>();
            Path file = folder.resolve(".gitignore");
            String text = Files.isRegularFile(file) && Files.isReadable(file)
                    ? new String(Files.readAllBytes(file), UTF_8)
                    : "";
            for (String line : text.replace("\uFEFF", "").split("\n", -1)) {
                for (IgnoreLine parsed : IgnoreLine.parse(line, IgnoreLine.Syntax.GIT)) {
                    known.add(new Rule(parsed, Glob.withDots(parsed.pattern())));
                }
            }
            Collections.reverse(known);
            rules.put(folder, known);
        }
        return known;
    }
}
