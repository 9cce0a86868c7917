package io.github.jspnpm.error;

import java.util.List;

/** A failure that the user can mend. It is shown without a stack trace. */
public final class JspnpmException extends RuntimeException {
    private final List<Problem> problems;

    public JspnpmException(List<Problem> problems) {
        super(describe(problems));
        this.problems = List.copyOf(problems);
    }

    public List<Problem> problems() {
        return problems;
    }

    private static String describe(List<Problem> problems) {
        if (problems.size() == 1) {
            return problems.get(0).toString();
        }
        StringBuilder text = new StringBuilder().append(problems.size()).append(" problems");
        for (Problem problem : problems) {
            text.append("\n- ").append(problem);
        }
        return text.toString();
    }
}
