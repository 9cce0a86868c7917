package io.github.jspnpm.script.internal.shell;

import io.github.jspnpm.script.internal.shell.ShellSyntax.Part;
import io.github.jspnpm.script.internal.shell.ShellSyntax.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one word of a script for the built-in shell: its quotes, variables and substitutions. */
final class ShellWords {
    static final String ENDINGS = " \t\r\n;&|<>()\0";

    /** Before any other character a backslash stands for itself, so that Windows paths need no quotes. */
    private static final String ESCAPED = " \t;&|<>()$`\"'\\*?[]{}~#!";

    private static final List<String> OPERATORS = List.of(":-", ":+", "-", "+");

    private final ShellCursor cursor;
    private final ShellParser commands;

    ShellWords(ShellCursor cursor, ShellParser commands) {
        this.cursor = cursor;
        this.commands = commands;
    }

    boolean startsHere() {
        return ENDINGS.indexOf(cursor.peek(0)) < 0;
    }

    List<Part> read() {
        return unquoted(ENDINGS);
    }

    private List<Part> unquoted(String endings) {
        List<Part> parts = new ArrayList<>();
        StringBuilder plain = new StringBuilder();
        while (!cursor.atEnd() && endings.indexOf(cursor.peek(0)) < 0) {
            List<Part> special = special();
            if (special == null) {
                plain.append(cursor.next());
            } else {
                flush(plain, parts);
                parts.addAll(special);
            }
        }
        flush(plain, parts);
        return parts;
    }

    private static void flush(StringBuilder plain, List<Part> parts) {
        if (!plain.isEmpty()) {
            parts.add(new Text(plain.toString(), false));
            plain.setLength(0);
        }
    }

    /** What starts here, or null for an ordinary character. */
    private @Nullable List<Part> special() {
        if (cursor.take("'")) {
            return List.of(new Text(upTo("'"), true));
        } else if (cursor.take("\"")) {
            return quoted('"');
        } else if (cursor.take("\\\n")) {
            return List.of();
        } else if (ESCAPED.indexOf(cursor.peek(1)) >= 0 && cursor.take("\\")) {
            return List.of(new Text(cursor.read(1), true));
        }
        Part expansion = expansion(false);
        return expansion == null ? null : List.of(expansion);
    }

    private List<Part> quoted(char closing) {
        List<Part> parts = new ArrayList<>();
        if (cursor.peek(0) == closing) {
            parts.add(new Text("", true));
        }
        while (!cursor.atEnd() && cursor.peek(0) != closing) {
            Part expansion = expansion(true);
            if (expansion != null) {
                parts.add(expansion);
            } else if (!cursor.take("\\\n")) {
                if ("$`\"\\".indexOf(cursor.peek(1)) >= 0) {
                    cursor.take("\\");
                }
                parts.add(new Text(cursor.read(1), true));
            }
        }
        cursor.expect(String.valueOf(closing));
        return parts;
    }

    private @Nullable Part expansion(boolean quoted) {
        if (cursor.take("`")) {
            return new ShellSyntax.Substitution(cursor.nested(() -> ShellParser.parse(upTo("`"))), quoted);
        } else if (cursor.take("$((")) {
            return new ShellSyntax.Arithmetic(cursor.nested(this::expression));
        } else if (cursor.take("$(")) {
            return new ShellSyntax.Substitution(commands.enclosed(")"), quoted);
        } else if (cursor.take("${")) {
            return cursor.nested(() -> inBraces(quoted));
        } else if (!cursor.take("$")) {
            return null;
        }
        String name = name();
        return name.isEmpty() ? new Text("$", true) : new ShellSyntax.Variable(name, "", List.of(), quoted);
    }

    private String name() {
        return cursor.read("?$#@*0123456789".indexOf(cursor.peek(0)) >= 0 ? 1 : cursor.nameLength());
    }

    private Part inBraces(boolean quoted) {
        String name = name();
        String operator = OPERATORS.stream().filter(cursor::sees).findFirst().orElse("");
        cursor.expect(operator);
        if (name.isEmpty() || (operator.isEmpty() && !cursor.sees("}"))) {
            throw cursor.mistake("only ${NAME}, ${NAME:-text} and ${NAME:+text} are understood");
        }
        List<Part> alternative = unquoted("}");
        cursor.expect("}");
        return new ShellSyntax.Variable(name, operator, alternative, quoted);
    }

    private List<Part> expression() {
        List<Part> parts = new ArrayList<>();
        int open = 0;
        while (!cursor.atEnd() && (open > 0 || !cursor.sees(")"))) {
            open += cursor.sees("(") ? 1 : 0;
            open -= cursor.sees(")") ? 1 : 0;
            Part expansion = expansion(true);
            parts.add(expansion != null ? expansion : new Text(cursor.read(1), true));
        }
        cursor.expect("))");
        return parts;
    }

    private String upTo(String closing) {
        StringBuilder text = new StringBuilder();
        while (!cursor.atEnd() && !cursor.sees(closing)) {
            text.append(cursor.next());
        }
        cursor.expect(closing);
        return text.toString();
    }
}
