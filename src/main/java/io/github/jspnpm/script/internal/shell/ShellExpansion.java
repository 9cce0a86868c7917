package io.github.jspnpm.script.internal.shell;

import io.github.jspnpm.script.internal.shell.ShellSyntax.Part;
import io.github.jspnpm.script.internal.shell.ShellSyntax.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Turns words into arguments: puts in values, splits those that are not quoted, and matches files. */
final class ShellExpansion {
    /** Runs commands and gives what they print. */
    @FunctionalInterface
    interface Capture {
        String outputOf(ShellSyntax body) throws IOException;
    }

    /** @param active whether its wildcards count, as they do only where the script spells them without quotes */
    private record Piece(String text, boolean active, boolean splits) {}

    private final ShellState state;
    private final Capture capture;

    ShellExpansion(ShellState state, Capture capture) {
        this.state = state;
        this.capture = capture;
    }

    /** The word as one text, as an assignment or a redirection takes it. */
    String text(List<Part> word) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Piece piece : pieces(word)) {
            text.append(piece.text());
        }
        return text.toString();
    }

    List<String> arguments(List<Part> word) throws IOException {
        List<String> arguments = new ArrayList<>();
        StringBuilder pattern = new StringBuilder();
        boolean begun = false;
        for (Piece piece : pieces(word)) {
            String[] fields = piece.splits() ? piece.text().split("\\s+", -1) : new String[] {piece.text()};
            for (int i = 0; i < fields.length; i++) {
                if (i > 0 && begun) {
                    arguments.addAll(ShellGlob.expand(pattern.toString(), state));
                    pattern.setLength(0);
                    begun = false;
                }
                pattern.append(ShellGlob.escape(fields[i], piece.active()));
                begun |= !piece.splits() || !fields[i].isEmpty();
            }
        }
        if (begun) {
            arguments.addAll(ShellGlob.expand(pattern.toString(), state));
        }
        return arguments;
    }

    private List<Piece> pieces(List<Part> word) throws IOException {
        List<Piece> pieces = new ArrayList<>();
        for (Part part : word) {
            if (part instanceof Text text) {
                boolean home = pieces.isEmpty() && !text.quoted() && (text.text() + "/").startsWith("~/");
                if (home) {
                    pieces.add(new Piece(state.home(), false, false));
                }
                pieces.add(new Piece(text.text().substring(home ? 1 : 0), !text.quoted(), false));
            } else if (part instanceof ShellSyntax.Variable variable) {
                addVariable(variable, pieces);
            } else if (part instanceof ShellSyntax.Substitution substitution) {
                String output = capture.outputOf(substitution.body()).replaceFirst("[\r\n]+\\z", "");
                pieces.add(new Piece(output, false, !substitution.quoted()));
            } else if (part instanceof ShellSyntax.Arithmetic arithmetic) {
                long value = ShellArithmetic.evaluate(text(arithmetic.expression()), state);
                pieces.add(new Piece(Long.toString(value), false, false));
            }
        }
        return pieces;
    }

    private void addVariable(ShellSyntax.Variable variable, List<Piece> pieces) throws IOException {
        String value = state.variable(variable.name());
        boolean set = value != null && !(value.isEmpty() && variable.operator().startsWith(":"));
        boolean alternative = variable.operator().endsWith(set ? "+" : "-");
        // A script has no arguments of its own, so "$@" is no word at all.
        boolean splits = !variable.quoted() || variable.name().equals("@");
        pieces.add(new Piece(alternative || value == null ? "" : value, false, splits));
        if (alternative) {
            for (Piece piece : pieces(variable.alternative())) {
                pieces.add(new Piece(piece.text(), false, splits && (piece.active() || piece.splits())));
            }
        }
    }
}
