package io.github.jspnpm.script.internal.shell;

/** Works out {@code $((…))}: whole numbers and variables, with {@code + - * / %} and brackets. */
final class ShellArithmetic {
    private final ShellCursor cursor;
    private final ShellState state;

    private ShellArithmetic(String expression, ShellState state) {
        this.cursor = new ShellCursor(expression);
        this.state = state;
    }

    static long evaluate(String expression, ShellState state) {
        ShellArithmetic arithmetic = new ShellArithmetic(expression, state);
        try {
            long value = arithmetic.sum();
            if (arithmetic.cursor.atEnd()) {
                return value;
            }
        } catch (ArithmeticException | NumberFormatException ignored) {
            // The message below shows the whole expression.
        }
        throw new ShellFault("cannot work out " + expression);
    }

    private long sum() {
        long value = product();
        while (cursor.sees("+") || cursor.sees("-")) {
            value += (cursor.next() == '+' ? 1 : -1) * product();
        }
        return value;
    }

    private long product() {
        long value = operand();
        while ("*/%".indexOf(cursor.peek(0)) >= 0) {
            value = switch (cursor.next()) {
                case '*' -> value * operand();
                case '/' -> value / operand();
                default -> value % operand();
            };
        }
        return value;
    }

    private long operand() {
        cursor.skipBlanks();
        long value;
        if (cursor.take("-")) {
            value = -cursor.nested(this::operand);
        } else if (cursor.take("(")) {
            value = cursor.nested(this::sum);
            cursor.expect(")");
        } else if (cursor.nameLength() > 0) {
            String text = state.variable(cursor.read(cursor.nameLength()));
            value = text == null || text.isBlank() ? 0 : Long.parseLong(text.strip());
        } else {
            int length = 0;
            while (Character.isDigit(cursor.peek(length))) {
                length++;
            }
            value = Long.parseLong(cursor.read(length));
        }
        cursor.skipBlanks();
        return value;
    }
}
