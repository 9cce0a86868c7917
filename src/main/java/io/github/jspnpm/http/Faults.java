package io.github.jspnpm.http;

import java.io.IOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.ClientProtocolException;
import org.apache.hc.core5.http.MalformedChunkCodingException;
import org.apache.hc.core5.http.MessageConstraintException;
import org.apache.hc.core5.http.TruncatedChunkException;

/** Words the JDK's network exceptions, which often have no message, for a user. */
final class Faults {
    static final String CODE = "ERR_PNPM_FETCH";

    private static final String REACH_HINT =
            "Check the address, the network and the proxy settings (settings.xml, HTTPS_PROXY).";

    private static final String CLIENT_HINT = "If the server asks for a client certificate, set certfile and keyfile.";

    private static final String LOGIN_HINT =
            "Check the proxy's user and password in settings.xml, or in httpsProxy or HTTPS_PROXY.";
    private static final int LONGEST_REASON = 200;

    private Faults() {}

    /** @param peer the server, or the proxy when there is one */
    static TransferException of(IOException cause, String peer, Duration idleLimit) {
        // TLS wraps what the socket below it throws.
        for (Throwable inner = cause; inner != null; inner = inner.getCause()) {
            if (inner instanceof TransferException worded) {
                return worded;
            }
        }
        if (cause instanceof UnknownHostException) {
            return new TransferException(CODE, "the name of " + peer + " is unknown", REACH_HINT);
        } else if (cause instanceof SocketTimeoutException) {
            return new TransferException(
                    CODE,
                    "the connection stalled: " + peer + " was silent for " + idleLimit.toMillis() + " ms (timeout)",
                    "Try again, or raise fetchTimeout (in milliseconds) for a slow server.");
        } else if (cause instanceof ClientProtocolException
                || cause instanceof MessageConstraintException
                || (cause instanceof MalformedChunkCodingException && !(cause instanceof TruncatedChunkException))) {
            String reason = String.valueOf(cause.getMessage()).replaceAll("\\p{Cntrl}", " ");
            return new TransferException(
                    CODE,
                    "the answer is not HTTP: " + reason.substring(0, Math.min(LONGEST_REASON, reason.length())),
                    REACH_HINT);
        }
        return cause instanceof SSLException tls ? ofTls(tls) : brokenOff(cause);
    }

    static TransferException crawling() {
        return new TransferException(CODE, "the server sends less than 1 KB a second", "Try again. " + REACH_HINT);
    }

    static TransferException brokenOff(Throwable cause) {
        String reason = "the connection was reset or closed before the answer was complete";
        return new TransferException(CODE, reason, "Try again. " + REACH_HINT, 0, cause);
    }

    /** Many servers just hang up on a client without a certificate. */
    static TransferException hungUpInTls(IOException cause) {
        return new TransferException(
                CODE,
                "the connection was reset or closed before an answer came",
                "Try again. " + CLIENT_HINT,
                0,
                cause);
    }

    static TransferException unreachable(String peer, IOException cause) {
        return new TransferException(CODE, "no connection to " + peer + " (" + cause.getMessage() + ")", REACH_HINT);
    }

    static TransferException refusedByProxy(String proxy, int status) {
        if (status == 407) {
            return lasting(
                    CODE + "_407",
                    proxy + " answered 407 (proxy authentication required)",
                    LOGIN_HINT + " For NTLM, write the user as DOMAIN\\user. Kerberos and Digest are not supported.");
        }
        String reason = proxy + " answered " + status + " and opened no tunnel";
        return RetryPolicy.isTemporary(status)
                ? new TransferException(CODE + "_" + status, reason, REACH_HINT)
                : lasting(CODE + "_" + status, reason, REACH_HINT);
    }

    static TransferException refusedLogin(String proxy) {
        return lasting(CODE + "_407", proxy + " wants a login, and did not accept ours", LOGIN_HINT);
    }

    /** @param forbidden whether the proxy's rules are the reason, which no repeat would change */
    static TransferException refusedBySocks(ProxyServer proxy, String host, int status, boolean forbidden) {
        String reason = "the SOCKS proxy " + proxy + (forbidden ? " forbids a connection" : " has no connection")
                + " to " + host + " (status " + status + ")";
        return forbidden ? lasting(CODE, reason, REACH_HINT) : new TransferException(CODE, reason, REACH_HINT);
    }

    static TransferException notSocks(ProxyServer proxy) {
        return lasting(CODE, "the proxy " + proxy + " does not speak SOCKS " + proxy.socksVersion(), REACH_HINT);
    }

    private static TransferException ofTls(SSLException failure) {
        boolean rejected = false;
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
            rejected |= root instanceof CertificateException;
        }
        if (rejected) {
            return lasting(
                    CODE,
                    "its certificate is not trusted (" + root.getMessage() + ")",
                    "If the server uses a private certificate authority, name its PEM file in cafile"
                            + " or NODE_EXTRA_CA_CERTS.");
        }
        String message = String.valueOf(failure.getMessage());
        if (message.contains("fatal alert") && (message.contains("certificate") || message.contains("unknown_ca"))) {
            return lasting(
                    CODE,
                    "the server wants a client certificate that it trusts (" + message + ")",
                    "Set certfile and keyfile, or //HOST/:certfile and //HOST/:keyfile in .npmrc.");
        }
        if (root instanceof SocketException) {
            return hungUpInTls(failure);
        }
        return new TransferException(
                CODE, "TLS failed (" + message + ")", "Check that the server speaks https. " + CLIENT_HINT);
    }

    private static TransferException lasting(String code, String reason, String hint) {
        return new TransferException(code, reason, hint, TransferException.NEVER, null);
    }
}
