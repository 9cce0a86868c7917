package io.github.jspnpm.script.internal.process;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.error.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Command lines of Windows, where a program gets one string and splits it itself.
 *
 * <p>The JDK passes an argument on untouched when it begins and ends with a quote, and otherwise only puts quotes around
 * one that holds a blank. Both forms are used here.
 */
public final class WindowsSyntax implements CommandSyntax {
    /** An empty slice of a variable that always exists. After a percent sign it keeps cmd.exe from expanding names. */
    private static final String NOTHING = "%cd:~,%";

    public static boolean isCmd(String shell) {
        String name = shell.substring(Math.max(shell.lastIndexOf('/'), shell.lastIndexOf('\\')) + 1);
        return name.equalsIgnoreCase("cmd") || name.equalsIgnoreCase("cmd.exe");
    }

    @Override
    public List<String> shell(String line, @Nullable String scriptShell, Map<String, String> variables) {
        String shell = scriptShell != null ? scriptShell : variables.getOrDefault("ComSpec", "cmd.exe");
        if (isBatch(shell)) {
            throw Problem.of("ERR_PNPM_INVALID_SCRIPT_SHELL_WINDOWS", "A batch file cannot run scripts: " + shell)
                    .hint("Set scriptShell to an .exe file, or leave it out.")
                    .failure();
        }
        if (scriptShell != null && !isCmd(scriptShell)) {
            return List.of(shell, "-c", forProgram(line));
        }
        // Some JDKs take a backslash before the last quote for an escape.
        return List.of(shell, "/d", "/s", "/c", "\"" + line + (line.endsWith("\\") ? " \"" : "\""));
    }

    @Override
    public List<String> program(Path file, List<String> arguments, Map<String, String> variables) {
        if (isBatch(file.toString())) {
            StringBuilder line = new StringBuilder(quote(file.toString()));
            for (String argument : arguments) {
                line.append(' ').append(quote(argument));
            }
            return shell(line.toString(), null, variables);
        }
        List<String> all = new ArrayList<>(List.of(file.toString()));
        for (String argument : arguments) {
            all.add(forProgram(argument));
        }
        return all;
    }

    /**
     * A quote is doubled, never escaped with a backslash, so cmd.exe sees all of the text inside quotes however many
     * batch files hand it on.
     */
    @Override
    public String quote(String argument) {
        if (argument.indexOf('\n') >= 0 || argument.indexOf('\r') >= 0) {
            throw Problem.of("JSPNPM_ARGUMENT_WITH_LINE_BREAK", "cmd.exe cannot pass on " + Json.quote(argument))
                    .hint("Leave the line break out of the argument.")
                    .failure();
        }
        boolean plain = !argument.isEmpty();
        for (int i = 0; plain && i < argument.length(); i++) {
            char c = argument.charAt(i);
            plain = c < 128 && (Character.isLetterOrDigit(c) || "-_./\\:@+".indexOf(c) >= 0);
        }
        return plain ? argument : inQuotes(argument, "\"\"").replace("%", "%" + NOTHING);
    }

    @Override
    public Map<String, String> copy(Map<String, String> variables) {
        Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        copy.putAll(variables);
        return copy;
    }

    private static String forProgram(String argument) {
        return argument.isEmpty() || argument.indexOf('"') >= 0 ? inQuotes(argument, "\\\"") : argument;
    }

    /** Backslashes are special only before a quote, where each must be doubled. */
    private static String inQuotes(String argument, String innerQuote) {
        StringBuilder text = new StringBuilder("\"");
        int backslashes = 0;
        for (int i = 0; i < argument.length(); i++) {
            char c = argument.charAt(i);
            if (c == '"') {
                text.append("\\".repeat(backslashes)).append(innerQuote);
            } else {
                text.append(c);
            }
            backslashes = c == '\\' ? backslashes + 1 : 0;
        }
        return text.append("\\".repeat(backslashes)).append('"').toString();
    }

    private static boolean isBatch(String file) {
        String lower = file.toLowerCase(Locale.ROOT);
        return lower.endsWith(".cmd") || lower.endsWith(".bat");
    }
}
