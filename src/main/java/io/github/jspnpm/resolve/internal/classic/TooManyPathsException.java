package io.github.jspnpm.resolve.internal.classic;

/** The dependencies go round in so many loops that their peers cannot be bound along every path. */
public final class TooManyPathsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooManyPathsException() {
        super("The dependency tree has too many paths");
    }
}
