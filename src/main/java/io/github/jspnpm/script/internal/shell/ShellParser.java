package io.github.jspnpm.script.internal.shell;

import io.github.jspnpm.script.internal.shell.ShellSyntax.Assignment;
import io.github.jspnpm.script.internal.shell.ShellSyntax.Part;
import io.github.jspnpm.script.internal.shell.ShellSyntax.Redirection;
import io.github.jspnpm.script.internal.shell.ShellSyntax.Text;
import java.util.ArrayList;
import java.util.List;

/** Reads the commands of a script for the built-in shell. */
public final class ShellParser {
    private static final List<String> KEYWORDS = List.of("if", "for", "while", "until", "case", "function");
    private static final List<String> REDIRECTIONS = List.of("<<<", ">>", ">&", ">|", ">", "<");
    private static final Redirection ERRORS_TO_OUTPUT = new Redirection(2, ">&", List.of(new Text("1", true)));

    private final ShellCursor cursor;
    private final ShellWords words;

    private ShellParser(ShellCursor cursor) {
        this.cursor = cursor;
        this.words = new ShellWords(cursor, this);
    }

    public static ShellSyntax parse(String script) {
        ShellCursor cursor = new ShellCursor(script);
        ShellSyntax syntax = new ShellParser(cursor).series();
        if (!cursor.atEnd()) {
            throw cursor.mistake("unexpected " + cursor.peek(0));
        }
        return syntax;
    }

    /** The commands up to a closing mark, which is passed. */
    ShellSyntax enclosed(String closing) {
        ShellSyntax body = cursor.nested(this::series);
        cursor.expect(closing);
        return body;
    }

    private ShellSyntax series() {
        List<ShellSyntax> items = new ArrayList<>();
        for (skipLines(); !cursor.atEnd() && !cursor.sees(")") && !seesWord("}"); skipLines()) {
            ShellSyntax chain = chain();
            items.add(cursor.take("&") ? new ShellSyntax.Background(chain) : chain);
            if (!cursor.take(";") && cursor.sees("(")) {
                throw cursor.mistake("unexpected (");
            }
        }
        return new ShellSyntax.Series(items);
    }

    private ShellSyntax chain() {
        List<ShellSyntax> links = new ArrayList<>(List.of(pipeline()));
        while (cursor.sees("&&") || cursor.sees("||")) {
            links.add(new ShellSyntax.Conditional(cursor.read(2).equals("&&"), pipeline()));
        }
        return new ShellSyntax.Series(links);
    }

    private ShellSyntax pipeline() {
        skipLines();
        boolean negated = seesWord("!") && cursor.take("!");
        List<ShellSyntax> stages = new ArrayList<>();
        ShellSyntax stage = command();
        while (!cursor.sees("||") && cursor.take("|")) {
            stages.add(cursor.take("&") ? new ShellSyntax.Redirected(stage, List.of(ERRORS_TO_OUTPUT)) : stage);
            stage = command();
        }
        stages.add(stage);
        ShellSyntax pipeline = stages.size() == 1 ? stage : new ShellSyntax.Pipeline(stages);
        return negated ? new ShellSyntax.Negation(pipeline) : pipeline;
    }

    private ShellSyntax command() {
        skipLines();
        List<Redirection> redirections = new ArrayList<>();
        ShellSyntax body;
        if (cursor.take("(")) {
            body = new ShellSyntax.Subshell(enclosed(")"));
        } else if (seesWord("{") && cursor.take("{")) {
            body = enclosed("}");
        } else {
            body = call(redirections);
        }
        readRedirections(redirections);
        return redirections.isEmpty() ? body : new ShellSyntax.Redirected(body, redirections);
    }

    private ShellSyntax call(List<Redirection> redirections) {
        for (String keyword : KEYWORDS) {
            if (seesWord(keyword)) {
                throw cursor.mistake("\"" + keyword + "\" needs a real shell");
            }
        }
        List<Assignment> assignments = new ArrayList<>();
        List<List<Part>> arguments = new ArrayList<>();
        for (readRedirections(redirections); words.startsHere(); readRedirections(redirections)) {
            int length = cursor.nameLength();
            boolean exports = !arguments.isEmpty() && arguments.get(0).equals(List.of(new Text("export", false)));
            if (length > 0 && cursor.peek(length) == '=' && (arguments.isEmpty() || exports)) {
                String name = cursor.read(length);
                cursor.expect("=");
                assignments.add(new Assignment(name, words.read()));
            } else {
                arguments.add(words.read());
            }
        }
        if (assignments.isEmpty() && arguments.isEmpty() && redirections.isEmpty()) {
            throw cursor.mistake("a command is missing");
        }
        return new ShellSyntax.Call(assignments, arguments);
    }

    private void readRedirections(List<Redirection> redirections) {
        while (true) {
            cursor.skipBlanks();
            char first = cursor.peek(0);
            boolean prefixed =
                    "012&".indexOf(first) >= 0 && (cursor.peek(1) == '>' || (first == '0' && cursor.peek(1) == '<'));
            if (!prefixed && first != '<' && first != '>') {
                return;
            }
            if (prefixed) {
                cursor.next();
            }
            String operator =
                    REDIRECTIONS.stream().filter(cursor::sees).findFirst().orElseThrow();
            cursor.expect(operator);
            cursor.skipBlanks();
            if (!words.startsHere()) {
                throw cursor.mistake("a file is missing after " + operator);
            }
            int descriptor = operator.startsWith("<") ? 0 : 1;
            redirections.add(new Redirection(first == '2' ? 2 : descriptor, operator, words.read()));
            if (first == '&') {
                redirections.add(ERRORS_TO_OUTPUT);
            }
        }
    }

    private boolean seesWord(String word) {
        return cursor.sees(word) && ShellWords.ENDINGS.indexOf(cursor.peek(word.length())) >= 0;
    }

    private void skipLines() {
        do {
            cursor.skipBlanks();
        } while (cursor.take("\n"));
    }
}
