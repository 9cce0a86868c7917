package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the names of the packages that a project's files seem to use. It reads text, so a comment can mislead it. */
final class UsedPackages {
    private static final String NAME = "((?:@[\\w.-]+/)?\\w[\\w.-]*)";
    private static final Pattern USE = Pattern.compile(
            "\\b(?:from|import|require|resolve|use|forward|extends\"?:|types=)\\s*\\(?\\s*['\"]~?" + NAME + "['\"/]"
                    + "|node_modules/" + NAME
                    + "|['\"]([\\w-]+-loader)['\"]");
    private static final Pattern SOURCE = Pattern.compile(
            ".*\\.([cm]?[jt]sx?|vue|svelte|astro|s?css|sass|less|html)|(angular|package|tsconfig.*)\\.json");
    private static final Set<String> GENERATED = Set.of("node_modules", "node", "target", "dist", "coverage");
    private static final long LARGEST_SOURCE = 1 << 20;

    private UsedPackages() {}

    /** Each name with the first file that has it. */
    static Map<String, Path> in(Project project, Workspace workspace) throws IOException {
        Map<String, Path> used = new TreeMap<>();
        Deque<Path> open = new ArrayDeque<>(FileTrees.list(project.directory()));
        while (!open.isEmpty()) {
            Path path = open.remove();
            String name = FileNames.name(path);
            if (FileTrees.isRealFolder(FileTrees.attributes(path))) {
                boolean hidden = name.startsWith(".") && !name.equals(".storybook");
                if (!hidden
                        && !GENERATED.contains(name)
                        && workspace.projectIn(path) == null
                        && Files.isReadable(path)) {
                    open.addAll(FileTrees.list(path));
                }
            } else if (SOURCE.matcher(name).matches()
                    && Files.isRegularFile(path)
                    && Files.isReadable(path)
                    && Files.size(path) < LARGEST_SOURCE) {
                Matcher use = USE.matcher(TextFiles.decodeLeniently(Files.readAllBytes(path)));
                while (use.find()) {
                    used.putIfAbsent(
                            Stream.of(use.group(1), use.group(2), use.group(3))
                                    .filter(Objects::nonNull)
                                    .findFirst()
                                    .orElseThrow(),
                            path);
                }
            }
        }
        return used;
    }
}
