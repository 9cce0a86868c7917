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

    private static final long SHORT_PAUSE_MILLIS = 1000;
    private static final long serialVersionUID = 1L;

    private final String code;
    private final String hint;
    private final long waitMillis;

    /** A fault after which the usual pause applies, with the code and hint to report if it persists. */
    TransferException(String code, String reason, String hint) {
        this(code, reason, hint, -1, null);
    }

    TransferException(String code, String reason, String hint, long waitMillis, @Nullable Throwable cause) {
        super(reason, cause);
        this.code = code;
        this.hint = hint;
        this.waitMillis = waitMillis;
    }

    /** Wrong content from a server that works. Waiting seldom mends that, so the pause is short. */
    public static TransferException inContent(String code, String reason, String hint) {
        return new TransferException(code, reason, hint, SHORT_PAUSE_MILLIS, null);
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
