package io.github.jspnpm.http;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Sends requests with retries and redirects. Safe for many threads; connects on first use. */
public final class Http implements AutoCloseable {
    /** Consumes an answer. It runs again for each retry, so it must undo its work when it throws. */
    @FunctionalInterface
    public interface Reader<T> {
        /** Reads an answer whose status is neither a redirect nor a temporary failure. */
        T read(Response response) throws IOException;
    }

    /**
     * What holds for every request.
     *
     * @param idleLimit bounds each silence of the server, not a whole download
     * @param localAddress the interface to connect from, or empty
     */
    public record Options(Duration idleLimit, int concurrency, String userAgent, String localAddress) {}

    /** The remedy for a web page that comes in place of what was asked for. */
    public static final String LOGIN_PAGE_HINT =
            "A login page or a proxy may be in the way. Check the registry's address and credentials.";

    static final String AUTHORIZATION = "Authorization";

    private static final int MAX_REDIRECTS = 20;

    private final Transport transport;
    private final Semaphore places;
    private final RetryPolicy policy;
    private final Events events;

    public Http(Routes routes, Options options, RetryPolicy policy, Events events) {
        this.transport = new Transport(routes, options);
        this.places = new Semaphore(options.concurrency());
        this.policy = policy;
        this.events = events;
    }

    /** Loads and sets up what a request to the address needs, for a caller that times the server. Sends nothing. */
    public void prepare(URI address) throws IOException {
        transport.lane(address);
    }

    /** Sends the request until the reader accepts an answer or the retries are used up. */
    public <T> T send(Request request, Reader<T> reader) throws IOException {
        for (int attempt = 1; ; attempt++) {
            long pause;
            places.acquireUninterruptibly();
            try {
                return attempt(request, reader);
            } catch (TransferException fault) {
                String message = request.failureHeading() + ": " + fault.getMessage();
                if (attempt > policy.retries()
                        || request.singleTryLimit != null
                        || fault.waitMillis() == TransferException.NEVER) {
                    throw Problem.of(fault.code(), message + (attempt > 1 ? " (" + attempt + " attempts)" : ""))
                            .hint(fault.hint())
                            .failure();
                }
                pause = policy.pauseMillis(attempt, fault.waitMillis());
                events.info(message + ". Trying again" + (pause < 1000 ? "." : " in " + pause / 1000 + " s."));
            } finally {
                places.release();
            }
            sleep(pause);
        }
    }

    @Override
    public void close() {
        transport.close();
    }

    private <T> T attempt(Request request, Reader<T> reader) throws IOException {
        URI address = request.address;
        boolean atHome = true;
        String token = null;
        for (int redirects = 0; ; redirects++) {
            // Once another origin has had a say in the address, it could aim our credentials.
            atHome &= Addresses.sameOrigin(request.address, address);
            Map<String, String> secrets = atHome ? secrets(request, address, token) : Map.of();
            token = secrets.get(AUTHORIZATION);
            Response response = transport.send(request, address, secrets);
            try {
                String location = isRedirect(request, response.status()) ? response.header("location") : null;
                if (location == null) {
                    rejectTemporaryFailure(request, response);
                    return reader.read(response);
                }
                address = redirect(response, location, redirects);
            } finally {
                response.release();
            }
        }
    }

    /** @param token what was sent to the address that redirected here, which goes on unless this one has its own */
    private static Map<String, String> secrets(Request request, URI address, @Nullable String token)
            throws IOException {
        Map<String, String> secrets = new LinkedHashMap<>(request.secretHeaders);
        String inline = Addresses.inlineAuthorization(request.address);
        String header =
                inline != null || request.authorizer == null ? inline : request.authorizer.authorization(address);
        if (header != null || token != null) {
            secrets.put(AUTHORIZATION, requireNonNullElse(header, token));
        }
        return secrets;
    }

    private static boolean isRedirect(Request request, int status) {
        return status == 307 || status == 308 || (!request.isUpload && status >= 301 && status <= 303);
    }

    private static URI redirect(Response response, String location, int redirects) {
        URI target = Addresses.follow(response.address(), location);
        if (target == null || redirects == MAX_REDIRECTS) {
            String reason = target == null
                    ? "it redirects to something that is not an http or https address"
                    : "it redirects more than " + MAX_REDIRECTS + " times";
            throw response.problem(Faults.CODE, reason)
                    .hint("Check the registry's address, and whether it wants credentials.")
                    .failure();
        }
        return target;
    }

    private static void rejectTemporaryFailure(Request request, Response response) throws TransferException {
        if (response.status() == 407) {
            throw Faults.refusedByProxy(response.peer(), response.status());
        }
        if (request.singleTryLimit == null && RetryPolicy.isTemporary(response.status())) {
            throw new TransferException(
                    Faults.CODE + "_" + response.status(),
                    response.describeStatus(),
                    "Try again later, or raise fetchRetries. A lower networkConcurrency eases the load.",
                    RetryPolicy.askedMillis(response.header("retry-after"), Instant.now()),
                    null);
        }
    }

    private static void sleep(long millis) throws InterruptedIOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting to try again");
        }
    }
}
