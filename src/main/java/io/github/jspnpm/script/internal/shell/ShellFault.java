package io.github.jspnpm.script.internal.shell;

/** Ends a script in the built-in shell, or its innermost subshell: by {@code exit}, or by a mistake in it. */
public final class ShellFault extends RuntimeException {
    private final int status;

    ShellFault(String mistake) {
        this(mistake, 2);
    }

    ShellFault(String mistake, int status) {
        super(mistake, null, false, false);
        this.status = status;
    }

    int status() {
        return status;
    }
}
