package io.github.jspnpm.http;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A fault of the network or the server, after which the request is tried again. Any other
 * IOException, such as a full disk under a download, ends the request at once.
 */
public final class TransferException extends IOException {
    /** The wait after a fault that no repeat would mend. */
    static final long NEVER = Long.MAX_VALUE;

    private static final long serialVersionUID = 1L;

    private final String code;
    private final String hint;
    private final long waitMillis;

    /** A fault that a reader found in a body, with the code and hint to report if it persists. */
    public TransferException(String code, String reason, String hint) {
        this(code, reason, hint, -1, null);
    }

    TransferException(String code, String reason, String hint, long waitMillis, @Nullable Throwable cause) {
        super(reason, cause);
        this.code = code;
        this.hint = hint;
        this.waitMillis = waitMillis;
    }

    String code() {
        return code;
    }

    String hint() {
        return hint;
    }

    /** How long the server asked us to wait, or -1. */
    long waitMillis() {
        return waitMillis;
    }
}
