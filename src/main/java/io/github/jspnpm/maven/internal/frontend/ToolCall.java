package io.github.jspnpm.maven.internal.frontend;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a command line of npm, Yarn or pnpm asks for. */
final class ToolCall {
    enum Kind {
        INSTALL,
        SCRIPT,
        COMMAND,
        /** A command of the package manager itself, such as {@code publish}. */
        OTHER
    }

    private static final Set<String> INSTALLS = Set.of("install", "i", "ci", "clean-install");
    private static final Set<String> RUNS = Set.of("run", "run-script");
    private static final Set<String> EVERYWHERE = Set.of("-r", "--recursive", "-ws", "--workspaces", "workspaces");
    private static final Set<String> FILTERS = Set.of("--filter", "-F", "--workspace", "workspace");

    /** They change only what the tool prints, how fast it is, or what the plugin does anyway. */
    private static final Pattern NEEDLESS = Pattern.compile(
            "-[sqAtp]+|--(silent|quiet|verbose|loglevel|reporter|stream|color|no-(audit|fund|progress|color)|audit|fund|progress"
                    + "|prefer-offline|non-interactive|network-timeout|legacy-peer-deps|inline-builds|all|topological(-dev)?)(=.*)?");

    private static final Map<String, String> OPTIONS = Map.of(
            "--frozen-lockfile", "frozenLockfile",
            "--immutable", "frozenLockfile",
            "--ignore-scripts", "ignoreScripts",
            "--production", "prod",
            "--prod", "prod",
            "--omit=dev", "prod",
            "--offline", "offline",
            "--if-present", "ifPresent");

    Kind kind = Kind.OTHER;

    /** The script or the command, and then its arguments. */
    final List<String> words = new ArrayList<>();

    final List<String> filters = new ArrayList<>();

    /** The names of the plugin's options that are to be true. */
    final Set<String> switches = new LinkedHashSet<>();

    final List<String> unknownFlags = new ArrayList<>();
    boolean inAllProjects;

    private final String tool;
    private final Deque<String> rest;

    /**
     * @param isScript tells whether a word is the name of a script
     * @param isCommand tells whether it is that of a dependency, and so likely of a command
     */
    ToolCall(String tool, List<String> arguments, Predicate<String> isScript, Predicate<String> isCommand) {
        this.tool = tool;
        this.rest = new ArrayDeque<>(arguments);
        String command = nextWord();
        if (command == null || INSTALLS.contains(command)) {
            install(command);
        } else if (RUNS.contains(command)) {
            String name = nextWord();
            start(
                    name != null && tool.equals("yarn") && !isScript.test(name) && isCommand.test(name)
                            ? Kind.COMMAND
                            : Kind.SCRIPT,
                    name);
        } else if (command.equals("exec")) {
            start(Kind.COMMAND, nextWord());
        } else if (tool.equals("npm") ? command.matches("test|t|start") : isScript.test(command)) {
            start(Kind.SCRIPT, command.equals("t") ? "test" : command);
        } else if (!tool.equals("npm") && isCommand.test(command)) {
            start(Kind.COMMAND, command);
        }
    }

    private void install(@Nullable String command) {
        if (command != null && command.matches("ci|clean-install")) {
            switches.add("frozenLockfile");
        }
        // A further word names a package to add.
        kind = nextWord() == null ? Kind.INSTALL : Kind.OTHER;
    }

    /** npm keeps the flags before {@code --} for itself. The others hand all that follows the name on. */
    private void start(Kind started, @Nullable String name) {
        if (name == null) {
            return;
        }
        kind = started;
        words.add(name);
        while (tool.equals("npm") && !rest.isEmpty() && !"--".equals(rest.peek())) {
            String word = rest.remove();
            if (word.startsWith("-")) {
                flag(word);
            } else {
                words.add(word);
            }
        }
        if ("--".equals(rest.peek())) {
            rest.remove();
        }
        words.addAll(rest);
    }

    /** The next word that is no flag, or null. */
    private @Nullable String nextWord() {
        while (!rest.isEmpty()) {
            String word = rest.remove();
            boolean selects = tool.equals("yarn") && word.matches("workspaces?|foreach");
            if (!word.startsWith("-") && !selects) {
                return word;
            } else if (!word.matches("--|foreach")) {
                flag(word);
            }
        }
        return null;
    }

    private void flag(String word) {
        String name = word.replaceFirst("=.*", "");
        if (EVERYWHERE.contains(word)) {
            inAllProjects = true;
        } else if (FILTERS.contains(name) || (name.equals("-w") && tool.equals("npm"))) {
            String selector =
                    word.contains("=") ? word.substring(name.length() + 1) : requireNonNullElse(rest.poll(), "");
            // To npm, a path needs no dot in front.
            filters.add(tool.equals("npm") && selector.matches("[^@.].*/.*") ? "./" + selector : selector);
        } else if (OPTIONS.containsKey(word)) {
            switches.add(OPTIONS.get(word));
        } else if (word.matches("--(loglevel|reporter|network-timeout)")) {
            rest.poll();
        } else if (word.matches("--(registry|prefix|cwd|dir|cache|omit)|-C")) {
            unknownFlags.add(word + " " + requireNonNullElse(rest.poll(), ""));
        } else if (!NEEDLESS.matcher(word).matches()) {
            unknownFlags.add(word);
        }
    }
}
