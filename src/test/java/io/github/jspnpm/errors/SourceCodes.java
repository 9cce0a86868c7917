package io.github.jspnpm.errors;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the codes of errors and warnings in the text of Java sources, wherever their classes are. */
final class SourceCodes {
    /** Ends a code whose last part is added at run time, such as an HTTP status. */
    static final String ANY = "*";

    /** Environment variables, which look like codes. */
    private static final Set<String> NO_CODES = Set.of("JSPNPM_JOBS", "JSPNPM_START");

    private static final String PREFIXED = "(?:ERR_PNPM|JSPNPM)_[A-Z0-9_]*";
    private static final Pattern LITERAL = Pattern.compile("\"(" + PREFIXED + ")\"(\\s*\\+)?");
    private static final Pattern CONSTANT = Pattern.compile("String\\s+([A-Z_]+)\\s*=\\s*\"([A-Z0-9_]+)\";");
    private static final Pattern CONSTANT_WITH_ENDING = Pattern.compile("\\b((?:\\w+\\.)?[A-Z_]+)\\s*\\+\\s*\"_");
    private static final Pattern FIRST_ARGUMENT = Pattern.compile("(?:Problem\\.of|new Problem)\\(([^,]*),");
    private static final Pattern TEXT_OR_CONSTANT = Pattern.compile("\"(\\w+)\"|\\b((?:\\w+\\.)?[A-Z_]+)\\b");
    private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*(//|/\\*|\\*).*");

    private SourceCodes() {}

    static SortedSet<String> ofMain() throws IOException {
        return in(read(Path.of("src/main")));
    }

    /** The text of each Java file below a folder, without the lines that are comments. */
    static Map<Path, String> read(Path folder) throws IOException {
        Map<Path, String> sources = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file :
                    all.filter(path -> path.toString().endsWith(".java")).toList()) {
                sources.put(file, COMMENT.matcher(Files.readString(file)).replaceAll(""));
            }
        }
        return sources;
    }

    /** Each text with one of the two prefixes, and whatever else a problem gets as its code. */
    static SortedSet<String> in(Map<Path, String> sources) {
        Map<String, String> constants = new HashMap<>();
        sources.forEach((file, text) -> matches(CONSTANT, text)
                .forEach(constant -> constants.put(qualified(file, constant.group(1)), constant.group(2))));
        SortedSet<String> codes = new TreeSet<>();
        sources.forEach((file, text) -> {
            matches(LITERAL, text).forEach(literal -> {
                if (!literal.group(1).endsWith("_")) {
                    codes.add(literal.group(1));
                } else if (literal.group(2) != null) {
                    codes.add(literal.group(1) + ANY);
                }
            });
            matches(CONSTANT_WITH_ENDING, text)
                    .map(use -> constants.getOrDefault(qualified(file, use.group(1)), ""))
                    .filter(start -> start.matches(PREFIXED))
                    .forEach(start -> codes.add(start + "_" + ANY));
            matches(FIRST_ARGUMENT, text)
                    .flatMap(argument -> matches(TEXT_OR_CONSTANT, argument.group(1)))
                    .map(part -> part.group(1) != null
                            ? part.group(1)
                            : constants.getOrDefault(qualified(file, part.group(2)), ""))
                    .filter(code -> code.matches("[A-Za-z]\\w*(?<!_)"))
                    .forEach(codes::add);
        });
        codes.removeAll(NO_CODES);
        return codes;
    }

    /** A constant's name behind that of its class. */
    private static String qualified(Path file, String name) {
        return name.contains(".") ? name : file.getFileName().toString().replace(".java", ".") + name;
    }

    private static Stream<MatchResult> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results();
    }
}
