package io.github.jspnpm.script.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.fs.FileNames;
import java.io.File;
import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Starts processes in any locale.
 *
 * <p>Under {@code LANG=C} the JVM turns every other character than ASCII into a question mark, in arguments, variables
 * and the working folder. Such a command is spelt in octal for a shell, which then replaces itself with it.
 */
public final class Launcher {
    private static final String CARRIER = "JSPNPM_START";

    private Launcher() {}

    static ProcessBuilder prepare(Command command) {
        boolean faithful = File.separatorChar == '\\'
                || (Charset.defaultCharset().equals(UTF_8) && "UTF-8".equals(System.getProperty("sun.jnu.encoding")));
        return prepare(command, faithful);
    }

    public static ProcessBuilder prepare(Command command, boolean faithful) {
        ProcessBuilder builder = new ProcessBuilder();
        // A variable that is left alone keeps its bytes, even those that the JVM could not decode.
        Map<String, String> passed = builder.environment();
        passed.keySet().retainAll(command.variables().keySet());
        StringBuilder setUp = new StringBuilder();
        for (Map.Entry<String, String> variable : command.variables().entrySet()) {
            String inherited = passed.get(variable.getKey());
            if (variable.getValue().equals(inherited) || variable.getValue().indexOf('\0') >= 0) {
                continue;
            }
            if (faithful || isAscii(variable.getValue()) || !isName(variable.getKey())) {
                passed.put(variable.getKey(), variable.getValue());
            } else {
                setUp.append(export(variable.getKey(), variable.getValue(), inherited));
            }
        }
        String directory = FileNames.text(command.directory());
        if (faithful || (setUp.isEmpty() && isAscii(directory) && isAscii(String.join("", command.arguments())))) {
            return builder.command(command.arguments())
                    .directory(command.directory().toFile());
        }
        CommandSyntax sh = new PosixSyntax();
        StringBuilder script = new StringBuilder("unset " + CARRIER + "; cd " + sh.quote(directory) + " || exit; ");
        script.append(setUp).append("exec");
        for (String argument : command.arguments()) {
            script.append(' ').append(sh.quote(argument));
        }
        passed.put(CARRIER, inOctal(script.toString()));
        return builder.command(PosixSyntax.SHELL, "-c", "eval \"$(printf %b \"$" + CARRIER + "\")\"");
    }

    private static boolean isName(String text) {
        return text.matches("[A-Za-z_][A-Za-z0-9_]*");
    }

    private static String export(String name, String value, @Nullable String inherited) {
        boolean extended = inherited != null && value.endsWith(inherited);
        String added = inherited != null && extended ? value.substring(0, value.length() - inherited.length()) : value;
        return "export " + name + "=" + new PosixSyntax().quote(added) + (extended ? "\"$" + name + "\"" : "") + "; ";
    }

    private static String inOctal(String text) {
        StringBuilder spelt = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            if (b < 0 || b == '\\') {
                spelt.append("\\0").append(Integer.toOctalString(b & 0xFF));
            } else {
                spelt.append((char) b);
            }
        }
        return spelt.toString();
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 128) {
                return false;
            }
        }
        return true;
    }
}
