package io.github.jspnpm.script.internal.advice;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Something that a tool says it cannot find.
 *
 * @param name a package's, or a command's
 * @param importer the file or folder that asks for it, as the tool writes it; empty when it does not say
 */
record Missing(String name, boolean isCommand, String importer) {
    /** What the name in a message stands for. */
    private enum Kind {
        IMPORT,
        /** A package, or its types. */
        TYPED_IMPORT,
        TYPES,
        /** The name is in one of the following lines. */
        STYLESHEET,
        COMMAND
    }

    /** The first group is the name, and a second the importer. */
    private record Message(Kind kind, Pattern pattern) {
        /** @param form a regular expression with Q for a name in quotes */
        Message(Kind kind, String form) {
            this(kind, Pattern.compile(form.replace("Q", "['\"]([^'\"]+)['\"]")));
        }
    }

    /** The first that fits a line counts. */
    private static final List<Message> MESSAGES = List.of(
            // TypeScript
            new Message(Kind.TYPED_IMPORT, "Cannot find module Q or its corresponding type"),
            new Message(Kind.TYPED_IMPORT, "TS\\d+: Cannot find module (?:or type declarations for .* of )?Q"),
            new Message(Kind.TYPED_IMPORT, "requires the module path Q to exist"),
            new Message(Kind.TYPES, "(?:type definition file for|declaration file for module) Q"),
            new Message(Kind.TYPES, "Cannot find name .* @types/([\\w.-]*\\w)"),
            new Message(Kind.IMPORT, "module Q cannot be found"),
            // Node, Jest and Vitest
            new Message(Kind.IMPORT, "Cannot find (?:module|package) Q(?: (?:imported )?from ['\"]?([^'\"]+))?"),
            // Vite, Rollup, Rolldown, esbuild and webpack
            new Message(Kind.IMPORT, "[Ff]ailed to resolve import Q(?: from Q)?"),
            new Message(Kind.IMPORT, "Q is imported by Q, but could not be resolved"),
            new Message(Kind.IMPORT, "^(\\S+) \\(imported by Q"),
            new Message(
                    Kind.IMPORT,
                    "(?:Could not|Can't|Cannot|Unable to) resolve (?:`@import )?Q`?(?: (?:in|from) ['\"]?([^'\"]+))?"),
            new Message(Kind.IMPORT, "Preprocessor dependency Q not found"),
            // Sass, Less and PostCSS
            new Message(Kind.STYLESHEET, "Can't find stylesheet to import()"),
            new Message(Kind.IMPORT, "File to import not found or unreadable: (\\S+?)\\.?$"),
            new Message(Kind.IMPORT, "Q wasn't found"),
            new Message(Kind.IMPORT, "ENOENT: no such file or directory, \\w+ Q"),
            // Shells
            new Message(Kind.COMMAND, "command not found: (\\S+)$"),
            new Message(Kind.COMMAND, "(?:^|\\s)([^\\s:]+): (?:command not found|not found|No such file or directory)"),
            new Message(Kind.COMMAND, "Q is not recognized as an internal"),
            new Message(Kind.COMMAND, "spawn(?:Sync)? (\\S+) ENOENT"));

    private static final Pattern STYLESHEET = Pattern.compile("@(?:use|import|forward)\\s+['\"]([^'\"]+)['\"]");
    /** TypeScript and esbuild put the place before the message. */
    private static final Pattern PLACE_BEFORE = Pattern.compile("^\\s*(.+?\\.\\w+)(?:\\(\\d+,\\d+\\)|:\\d+:\\d+)");
    /** Node's stack of requires, esbuild's position, and that of Sass. */
    private static final Pattern PLACE_AFTER =
            Pattern.compile("^(?:- (.+)|\\s+(?!at )(.+?\\.\\w+)(?::\\d+:\\d+:$| \\d+:\\d+ ))");

    private static final Pattern PACKAGE = Pattern.compile("((?:@[\\w-][\\w.-]*/)?[\\w-][\\w.-]*)(?:/.*)?");
    private static final Pattern OF_NODE = Pattern.compile(
            "node:.*|(assert|buffer|child_process|crypto|events|fs|https?|module|net|os|path|process|stream|url|util|zlib)(/.*)?");

    static Set<Missing> in(List<String> lines) {
        Set<Missing> found = new LinkedHashSet<>();
        for (int i = 0; i < lines.size(); i++) {
            for (Message message : MESSAGES) {
                Matcher match = message.pattern().matcher(lines.get(i));
                if (match.find()) {
                    List<String> following = following(lines, i);
                    String written =
                            message.kind() == Kind.STYLESHEET ? firstGroup(STYLESHEET, following) : match.group(1);
                    String importer = importerOf(match, lines.get(i), following);
                    for (String name : namesFor(message.kind(), written.replace('\\', '/'))) {
                        found.add(new Missing(name, message.kind() == Kind.COMMAND, importer));
                    }
                    break;
                }
            }
        }
        return found;
    }

    /** Up to the next message. */
    private static List<String> following(List<String> lines, int index) {
        return lines.stream()
                .skip(index + 1L)
                .limit(Complaints.FOLLOWING_LINES)
                .takeWhile(line -> MESSAGES.stream()
                        .noneMatch(next -> next.pattern().matcher(line).find()))
                .toList();
    }

    private static String importerOf(Matcher match, String line, List<String> following) {
        if (match.groupCount() > 1 && match.group(2) != null) {
            return match.group(2).strip();
        }
        String before = firstGroup(PLACE_BEFORE, List.of(line.substring(0, match.start())));
        return before.isEmpty() ? firstGroup(PLACE_AFTER, following) : before;
    }

    private static String firstGroup(Pattern pattern, List<String> lines) {
        for (String line : lines) {
            Matcher match = pattern.matcher(line);
            if (match.find()) {
                return match.group(match.group(1) == null ? 2 : 1);
            }
        }
        return "";
    }

    private static List<String> namesFor(Kind kind, String written) {
        if (kind == Kind.COMMAND) {
            return List.of(written.replaceFirst(".*node_modules/\\.bin/", ""));
        } else if (kind == Kind.TYPED_IMPORT && OF_NODE.matcher(written).matches()) {
            return List.of("@types/node");
        }
        String name = packageIn(written);
        if (name == null) {
            return List.of();
        }
        String types = "@types/" + name.replace("@", "").replace("/", "__");
        return kind == Kind.TYPES
                ? List.of(types, name)
                : kind == Kind.TYPED_IMPORT ? List.of(name, types) : List.of(name);
    }

    /** The package that an import names, or that a path through {@code node_modules} leads into; else null. */
    static @Nullable String packageIn(String path) {
        Matcher match = PACKAGE.matcher(path.replaceFirst("^(.*node_modules/|~|pkg:)", ""));
        return match.matches() ? match.group(1) : null;
    }
}
