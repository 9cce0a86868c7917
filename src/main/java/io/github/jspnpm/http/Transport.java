package io.github.jspnpm.http;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.error.Problem;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP/1.1 exchange over a plain socket. The JDK's HttpClient costs a cold JVM far more time, and cannot log in
 * to a proxy for a tunnel without a system property that would change all of Maven.
 */
final class Transport {
    private final Routes routes;
    private final Http.Options options;
    private final List<Lane> lanes = new ArrayList<>();

    Transport(Routes routes, Http.Options options) {
        this.routes = routes;
        this.options = options;
    }

    /** @param secrets the headers that only this address may see */
    Response send(Request request, URI address, Map<String, String> secrets) throws IOException {
        Lane lane = lane(address);
        String head = head(request, address, secrets, lane.forwarder());
        Duration limit = request.singleTryLimit == null ? options.idleLimit() : request.singleTryLimit;
        // An upload cannot be repeated, so it does not risk a connection that the server has closed meanwhile.
        Connection connection = request.isUpload ? null : lane.takeIdle();
        while (true) {
            boolean reused = connection != null;
            try {
                connection = connection != null ? connection : lane.open();
                connection.send(head, limit);
                if (request.isUpload) {
                    connection.upload(request.body, limit);
                }
                Head answer = Head.read(connection);
                Body body = new Body(connection, answer, limit);
                return new Response(
                        request, address, secrets.containsKey(Http.AUTHORIZATION), answer, body, lane, connection);
            } catch (IOException e) {
                if (connection != null) {
                    connection.close();
                }
                if (!reused || requireNonNull(connection).wasAnswered() || e instanceof SocketTimeoutException) {
                    boolean hungUp = !reused
                            && Addresses.isSecure(address)
                            && (e instanceof EOFException || e instanceof SocketException);
                    throw hungUp ? Faults.hungUpInTls(e) : Faults.of(e, lane.peer(), limit);
                }
                connection = null;
            }
        }
    }

    synchronized void close() {
        for (Lane lane : lanes) {
            lane.close();
        }
    }

    private String head(Request request, URI address, Map<String, String> secrets, @Nullable ProxyServer forwarder) {
        Map<String, String> headers = new LinkedHashMap<>();
        String origin = Addresses.origin(address);
        headers.put("Host", origin.substring(origin.indexOf("//") + 2));
        headers.put("User-Agent", options.userAgent());
        headers.put("Accept", "*/*");
        headers.put("Accept-Encoding", "identity");
        headers.putAll(request.headers);
        headers.putAll(secrets);
        if (forwarder != null && forwarder.authorization() != null) {
            headers.put("Proxy-Authorization", forwarder.authorization());
        }
        if (request.isUpload) {
            headers.put("Content-Length", Integer.toString(request.body.length));
        }
        StringBuilder head = new StringBuilder(512)
                .append(request.isUpload ? "PUT " : "GET ")
                .append(forwarder == null ? "" : origin)
                .append(address.getRawPath().isEmpty() ? "/" : address.getRawPath())
                .append(address.getRawQuery() == null ? "" : "?" + address.getRawQuery())
                .append(" HTTP/1.1\r\n");
        for (Map.Entry<String, String> header : headers.entrySet()) {
            if (!isHeaderText(header.getValue())) {
                throw Problem.of(
                                Faults.CODE,
                                request.failureHeading() + ": the " + header.getKey()
                                        + " header would hold a character that no header may hold")
                        .hint("Look for a line break or a non-Latin character in the token or setting.")
                        .failure();
            }
            head.append(header.getKey()).append(": ").append(header.getValue()).append("\r\n");
        }
        return head.append("\r\n").toString();
    }

    private static boolean isHeaderText(String value) {
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if ((c < ' ' && c != '\t') || c > 0xFF) {
                return false;
            }
        }
        return true;
    }

    private synchronized Lane lane(URI address) throws IOException {
        ProxyServer proxy = routes.proxy(address);
        Tls tls = Addresses.isSecure(address) || (proxy != null && proxy.secure()) ? routes.tls(address) : null;
        for (Lane lane : lanes) {
            if (lane.serves(address, proxy, tls)) {
                return lane;
            }
        }
        Lane lane = new Lane(address, proxy, tls, options);
        lanes.add(lane);
        return lane;
    }
}
