package io.github.jspnpm.script.internal.shell;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Glob;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Expands braces and wildcards in an argument, in which a backslash makes the next character plain. */
public final class ShellGlob {
    private static final String SPECIAL = "\\*?[]{},";
    private static final String PLAIN_IN_A_SHELL = "\\()!";

    private ShellGlob() {}

    public static String escape(String text, boolean keepWildcards) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean negatesClass = c == '!' && i > 0 && text.charAt(i - 1) == '[' && keepWildcards;
            boolean special =
                    (PLAIN_IN_A_SHELL.indexOf(c) >= 0 && !negatesClass) || (!keepWildcards && SPECIAL.indexOf(c) >= 0);
            escaped.append(special ? "\\" : "").append(c);
        }
        return escaped.toString();
    }

    /** A pattern that matches no file stays as it is written. */
    public static List<String> expand(String pattern, ShellState state) throws IOException {
        List<String> arguments = new ArrayList<>();
        for (String choice : has(pattern, "{") ? Glob.expandBraces(pattern) : List.of(pattern)) {
            List<String> matches = has(choice, "*?[") ? matches(choice, state) : List.of();
            arguments.addAll(matches.isEmpty() ? List.of(unescape(choice)) : matches);
        }
        return arguments;
    }

    private static List<String> matches(String pattern, ShellState state) throws IOException {
        Set<String> found = Set.of("");
        String[] segments = pattern.split("/", -1);
        for (int i = 0; i < segments.length; i++) {
            String segment = segments[i];
            String ending = i == segments.length - 1 ? "" : "/";
            Set<String> next = new TreeSet<>();
            for (String prefix : found) {
                if (!has(segment, "*?[")) {
                    next.add(prefix + unescape(segment) + ending);
                } else if (segment.equals("**")) {
                    addBelow(prefix, ending.isEmpty(), state, next);
                } else {
                    Glob glob = Glob.of(segment);
                    names(prefix, state).stream()
                            .filter(glob::matches)
                            .forEach(name -> next.add(prefix + name + ending));
                }
            }
            found = next;
        }
        return found.stream()
                .filter(path -> !path.isEmpty() && exists(path, state))
                .toList();
    }

    /** Links are not followed, since those in node_modules lead in circles. */
    private static void addBelow(String top, boolean last, ShellState state, Set<String> found) throws IOException {
        Deque<String> folders = new ArrayDeque<>(List.of(top));
        while (!folders.isEmpty()) {
            String folder = folders.pop();
            if (!last) {
                found.add(folder);
            }
            for (String name : names(folder, state)) {
                if (!name.startsWith(".") && last) {
                    found.add(folder + name);
                }
                if (!name.startsWith(".")
                        && FileTrees.isRealFolder(FileTrees.attributes(state.resolve(folder + name)))) {
                    folders.add(folder + name + "/");
                }
            }
        }
    }

    private static List<String> names(String folder, ShellState state) throws IOException {
        try {
            return FileTrees.list(state.resolve(folder)).stream()
                    .map(FileNames::name)
                    .toList();
        } catch (JspnpmException | FileSystemException unreadable) {
            return List.of();
        }
    }

    private static boolean exists(String path, ShellState state) {
        try {
            return path.endsWith("/")
                    ? Files.isDirectory(state.resolve(path))
                    : Files.exists(state.resolve(path), NOFOLLOW_LINKS);
        } catch (JspnpmException invalidPath) {
            return false;
        }
    }

    private static boolean has(String pattern, String characters) {
        for (int i = 0; i < pattern.length(); i += pattern.charAt(i) == '\\' ? 2 : 1) {
            if (characters.indexOf(pattern.charAt(i)) >= 0) {
                return true;
            }
        }
        return false;
    }

    private static String unescape(String pattern) {
        return pattern.replaceAll("(?s)\\\\(.)", "$1");
    }
}
