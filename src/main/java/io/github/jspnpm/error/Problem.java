package io.github.jspnpm.error;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One error or warning.
 *
 * @param code pnpm's {@code ERR_PNPM_…} code where it has one, else one of ours that starts with {@code JSPNPM_}
 * @param hint how to mend it, or empty
 */
public record Problem(String code, String message, @Nullable Location location, String hint) {
    public static Problem of(String code, String message) {
        return new Problem(code, message, null, "");
    }

    public Problem at(@Nullable Location where) {
        return new Problem(code, message, where, hint);
    }

    public Problem hint(String remedy) {
        return new Problem(code, message, location, remedy);
    }

    public JspnpmException failure() {
        return new JspnpmException(List.of(this));
    }

    public JspnpmException failure(Throwable cause) {
        JspnpmException failure = failure();
        failure.initCause(cause);
        return failure;
    }

    @Override
    public String toString() {
        String text = (location == null ? "" : location + ": ") + message + " [" + code + "]";
        return hint.isEmpty() ? text : text + "\n  " + hint.replace("\n", "\n  ");
    }
}
