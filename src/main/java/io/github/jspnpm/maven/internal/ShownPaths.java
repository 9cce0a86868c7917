package io.github.jspnpm.maven.internal;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the paths in the core's messages, which lead from the workspace's folder, to lead from where Maven was
 * started. A terminal or an IDE can then open them. Only words that name something on the disk are taken for paths.
 */
public final class ShownPaths {
    /** For a message that belongs to no workspace. */
    public static final ShownPaths UNCHANGED = new ShownPaths(Path.of(""), Path.of(""));

    /** Starts the part of a failure's message that repeats a script's command and its output. */
    private static final String SCRIPT = "\n  $ ";

    private static final int MOST_WORDS = 4;
    /** After these a name such as package.json means any file of that name. */
    private static final Set<String> GENERAL =
            Set.of("a", "an", "any", "each", "every", "its", "no", "one", "own", "their", "whose", "your");

    private final Path root;
    private final Path started;

    public ShownPaths(Path root, Path started) {
        this.root = root;
        this.started = started;
    }

    public Problem in(Problem problem) {
        if (!root.isAbsolute()) {
            return problem;
        }
        Location place = problem.location();
        String message = problem.message();
        int script = message.indexOf(SCRIPT);
        String output = script < 0 ? "" : message.substring(script);
        Path manifest = script < 0 || place == null ? null : pathOf(root, place.file());
        if (manifest != null) {
            output = inOutput(output, requireNonNull(manifest.getParent()));
        }
        return new Problem(
                problem.code(),
                in(script < 0 ? message : message.substring(0, script)) + output,
                place == null ? null : new Location(fileOf(place), place.line()),
                problem.hint()
                        .lines()
                        // An indented line is to be copied into a file or a terminal.
                        .map(line -> line.startsWith(" ") ? line : in(line))
                        .collect(Collectors.joining("\n")));
    }

    public String in(String text) {
        if (root.equals(started)) {
            return text;
        }
        StringJoiner lines = new StringJoiner("\n");
        for (String line : text.split("\n", -1)) {
            lines.add(inLine(line.split(" ", -1)));
        }
        return lines.toString();
    }

    private String inLine(String[] words) {
        StringJoiner line = new StringJoiner(" ");
        for (int from = 0; from < words.length; ) {
            String before = from == 0 ? "" : words[from - 1].toLowerCase(Locale.ROOT);
            boolean general = GENERAL.contains(before) || before.endsWith("'s");
            int to = words[from].isEmpty() ? from + 1 : Math.min(words.length, from + MOST_WORDS);
            String shown = null;
            for (; shown == null && to > from; to--) {
                shown = shown(String.join(" ", Arrays.copyOfRange(words, from, to)), general);
            }
            line.add(shown == null ? words[from] : shown);
            from = shown == null ? from + 1 : to + 1;
        }
        return line.toString();
    }

    /** Null unless the words are a path, with or without a line number and punctuation around it. */
    private @Nullable String shown(String words, boolean general) {
        int start = words.startsWith("(") ? 1 : 0;
        int end = words.length();
        while (end > start && ".,;:)".indexOf(words.charAt(end - 1)) >= 0) {
            end--;
        }
        int colon = words.lastIndexOf(':', end - 1);
        boolean hasLine = colon > start && colon < end - 1 && Character.isDigit(words.charAt(colon + 1));
        String name = words.substring(start, hasLine ? colon : end);
        String last = name.substring(name.lastIndexOf(' ') + 1);
        boolean nested = last.indexOf('/') > 0;
        if (!(nested || (last.contains(".") && !general)) || (hasLine && isPom(name)) || name.startsWith("./")) {
            return null;
        }
        Path path = pathOf(root, name);
        if (path == null || !(Files.isRegularFile(path) || (nested && last.equals(name) && isPlace(path, name)))) {
            return null;
        }
        return words.substring(0, start) + FileNames.relative(started, path) + words.substring(start + name.length());
    }

    /** A folder, or what is missing from one. A project's folder is also its name in settings, and so it stays. */
    private boolean isPlace(Path path, String name) {
        String top = name.replaceFirst("^((?:\\.\\./)*[^/]*).*", "$1");
        return !name.endsWith("/")
                && !name.contains("*")
                && !name.contains("#")
                && !Files.exists(path.resolve("package.json"))
                && Files.isDirectory(FileNames.resolve(root, top));
    }

    private String fileOf(Location place) {
        String file = place.file();
        Path path = root.equals(started) || isPom(file) ? null : pathOf(root, file);
        // Others are prose, such as the name of a variable.
        boolean isFile = path != null && (Files.exists(path) || file.matches("[\\w.][\\w@./-]*\\.\\w+"));
        return isFile ? FileNames.relative(started, requireNonNull(path)) : file;
    }

    /** A tool's paths lead from its project. Those with a position are the ones that somebody wants to open. */
    private String inOutput(String output, Path project) {
        int commandEnd = output.indexOf('\n', 1) + 1;
        Matcher place = Pattern.compile("(?<=[\\s(\\[])[\\w@.][\\w@./\\\\-]*+(?=:\\d|\\(\\d+,\\d| \\d+:\\d)")
                .matcher(output);
        return place.replaceAll(match -> {
            Path file = match.start() < commandEnd ? null : pathOf(project, match.group());
            boolean exists = file != null && Files.isRegularFile(file);
            return Matcher.quoteReplacement(exists ? FileNames.relative(started, requireNonNull(file)) : match.group());
        });
    }

    /** A place in a POM leads from where Maven was started already. */
    private static boolean isPom(String file) {
        return file.endsWith(".xml");
    }

    /** Null for an absolute path, which needs no change, and for what is no path. */
    private static @Nullable Path pathOf(Path base, String name) {
        try {
            return name.startsWith("/") || name.contains(":")
                    ? null
                    : FileNames.resolve(base, name).normalize();
        } catch (JspnpmException noPath) {
            return null;
        }
    }
}
