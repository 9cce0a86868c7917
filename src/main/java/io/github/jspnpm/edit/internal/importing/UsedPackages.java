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
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds which packages a project's files seem to use, and how. It reads text, so a comment can mislead it. */
final class UsedPackages {
    private static final String NAME = "((?:@[\\w.-]+/)?\\w[\\w.-]*)";
    private static final Pattern USE = Pattern.compile(
            "\\b(?:from|import|require|resolve|use|forward|extends\"?:|types=)\\s*\\(?\\s*['\"]~?" + NAME + "['\"/]"
                    + "|node_modules/" + NAME
                    + "|['\"]([\\w-]+-loader)['\"]");
    private static final Pattern SOURCE = Pattern.compile(
            ".*\\.([cm]?[jt]sx?|vue|svelte|astro|s?css|sass|less|html)|(angular|package|tsconfig.*)\\.json");
    private static final Pattern CONFIGURATION = Pattern.compile(".*(conf|webpack|\\.json$).*");
    private static final Pattern AGAINST_LINKS = Pattern.compile(
            "(?m)^(?![ \\t]*(//|/?\\*)).*(\\bsymlinks['\"]?(: *|\\()false|preserveSymlinks['\"]?: *true|--preserve-symlinks)");
    private static final Set<String> GENERATED = Set.of("node_modules", "node", "target", "dist", "coverage");
    private static final long LARGEST_SOURCE = 1 << 20;

    private UsedPackages() {}

    /** Each name with the first file that has it. */
    static Map<String, Path> in(Project project, Workspace workspace) throws IOException {
        Map<String, Path> used = new TreeMap<>();
        for (Path file : sourcesOf(project, workspace)) {
            Matcher use = USE.matcher(textOf(file));
            while (use.find()) {
                used.putIfAbsent(
                        Stream.of(use.group(1), use.group(2), use.group(3))
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElseThrow(),
                        file);
            }
        }
        return used;
    }

    /** The first file that tells a tool not to follow links to their targets, or null. */
    static @Nullable Path againstLinks(Workspace workspace) throws IOException {
        for (Project project : workspace.projects()) {
            for (Path file : sourcesOf(project, workspace)) {
                if (CONFIGURATION.matcher(workspace.label(file)).matches()
                        && AGAINST_LINKS.matcher(textOf(file)).find()) {
                    return file;
                }
            }
        }
        return null;
    }

    private static List<Path> sourcesOf(Project project, Workspace workspace) throws IOException {
        List<Path> sources = new ArrayList<>();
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
                sources.add(path);
            }
        }
        return sources;
    }

    private static String textOf(Path file) throws IOException {
        return TextFiles.decodeLeniently(Files.readAllBytes(file));
    }
}
