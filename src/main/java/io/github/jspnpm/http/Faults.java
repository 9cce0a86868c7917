package io.github.jspnpm.http;

import java.net.ConnectException;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.time.Duration;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Words the JDK's network exceptions, which often have no message, for a user. */
final class Faults {
    static final String CODE = "ERR_PNPM_FETCH";
    static final String PROXY_HINT =
            "Check the proxy's user and password in settings.xml, or in httpsProxy or HTTPS_PROXY.";
    static final String TRUST_HINT =
            "If the server uses a private certificate authority, name its PEM file in cafile (.npmrc)"
                    + " or NODE_EXTRA_CA_CERTS.";
    private static final String REACH_HINT =
            "Check the address, the network and the proxy settings (settings.xml, HTTPS_PROXY).";

    private Faults() {}

    static TransferException stalled(Duration limit) {
        return new TransferException(
                CODE,
                "the server sent nothing for " + limit.toMillis() + " ms",
                "Try again, or raise fetchTimeout (in milliseconds) for a slow server.");
    }

    static TransferException brokenOff(Throwable cause) {
        String reason = "the connection broke off before the answer was complete";
        return new TransferException(CODE, reason, "Try again. " + REACH_HINT, 0, cause);
    }

    /** Why no answer came. {@code peer} is the server, or the proxy when there is one. */
    static TransferException unanswered(Throwable cause, String peer, Duration limit) {
        if (find(cause, UnresolvedAddressException.class) != null) {
            return new TransferException(CODE, "the name of " + peer + " is unknown", REACH_HINT);
        }
        if (cause instanceof HttpConnectTimeoutException) {
            String reason = "no connection to " + peer + " within " + limit.toMillis() + " ms";
            return new TransferException(CODE, reason, REACH_HINT);
        }
        if (cause instanceof HttpTimeoutException) {
            return stalled(limit);
        }
        if (cause instanceof ConnectException) {
            return new TransferException(CODE, peer + " accepts no connection", REACH_HINT);
        }
        Throwable handshake = find(cause, SSLHandshakeException.class);
        if (handshake != null) {
            return new TransferException(
                    CODE,
                    "the TLS handshake failed (" + handshake.getMessage() + ")",
                    "If the server asks for a client certificate, set certfile and keyfile for it in .npmrc.");
        }
        String message = String.valueOf(cause.getMessage());
        if (message.startsWith("Tunnel failed")) {
            return new TransferException(CODE, peer + " opened no tunnel (" + message + ")", REACH_HINT);
        }
        return brokenOff(cause);
    }

    /** Why the server's certificate was rejected, or null when the fault is another. */
    static @Nullable String untrusted(Throwable cause) {
        Throwable rejection = find(cause, CertificateException.class);
        if (rejection == null) {
            return null;
        }
        while (rejection.getCause() != null) {
            rejection = rejection.getCause();
        }
        return "its certificate is not trusted (" + rejection.getMessage() + ")";
    }

    private static @Nullable Throwable find(Throwable top, Class<? extends Throwable> kind) {
        for (Throwable cause = top; cause != null; cause = cause.getCause()) {
            if (kind.isInstance(cause)) {
                return cause;
            }
        }
        return null;
    }
}
