package io.github.jspnpm.error;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what a check finds, so that the user sees all of it at once. Not thread-safe. */
public final class Findings {
    private final Set<Problem> errors = new LinkedHashSet<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();

    public void error(Problem problem) {
        errors.add(problem);
    }

    public void errors(Collection<Problem> problems) {
        errors.addAll(problems);
    }

    public void warning(Problem problem) {
        warnings.add(problem);
    }

    public List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    /** Throws the errors, if there are any. */
    public void failOnErrors() {
        if (!errors.isEmpty()) {
            throw new JspnpmException(List.copyOf(errors));
        }
    }
}
