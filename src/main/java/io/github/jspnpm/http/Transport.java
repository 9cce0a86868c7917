package io.github.jspnpm.http;

import io.github.jspnpm.error.Problem;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/** One exchange over the JDK's client, of which there is one for each proxy and set of certificates. */
final class Transport {
    private record Client(
            @Nullable ProxyServer proxy, @Nullable Tls tls, HttpClient jdk) {}

    private static final String TUNNEL_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";

    /** An upload's progress cannot be seen, so its time limit assumes this slowest speed. */
    private static final int UPLOAD_BYTES_PER_MILLI = 50;

    private final Routes routes;
    private final Duration idleLimit;
    private final List<Client> clients = new ArrayList<>();

    Transport(Routes routes, Duration idleLimit) {
        this.routes = routes;
        this.idleLimit = idleLimit;
    }

    Response send(Request request, URI address, @Nullable String authorization) throws IOException {
        ProxyServer proxy = routes.proxy(address);
        HttpClient client = client(proxy, Addresses.isSecure(address) ? routes.tls(address) : null);
        BodyStream body = new BodyStream(idleLimit);
        try {
            HttpResponse<BodyStream> answer = client.send(build(request, address, authorization, proxy), head -> body);
            return new Response(request, address, authorization != null, answer.statusCode(), answer.headers(), body);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The request was interrupted");
        } catch (IOException e) {
            String untrusted = Faults.untrusted(e);
            if (untrusted != null) {
                throw Problem.of(Faults.CODE, request.failureHeading() + ": " + untrusted)
                        .hint(Faults.TRUST_HINT)
                        .failure();
            }
            String peer = proxy == null ? address.getHost() : "the proxy " + proxy;
            throw Faults.unanswered(e, peer, idleLimit);
        }
    }

    /** Ends the clients' threads on Java 21 and newer. Before that, they end when collected. */
    synchronized void close() {
        for (Client client : clients) {
            try {
                HttpClient.class.getMethod("shutdownNow").invoke(client.jdk());
            } catch (ReflectiveOperationException olderJava) {
                break;
            }
        }
        clients.clear();
    }

    private HttpRequest build(
            Request request, URI address, @Nullable String authorization, @Nullable ProxyServer proxy) {
        HttpRequest.Builder builder =
                HttpRequest.newBuilder(withoutUser(address)).timeout(idleLimit);
        if (request.body != null) {
            builder.PUT(HttpRequest.BodyPublishers.ofByteArray(request.body));
            builder.timeout(idleLimit.plusMillis(request.body.length / UPLOAD_BYTES_PER_MILLI));
        }
        builder.header("User-Agent", "jspnpm");
        for (Map.Entry<String, String> header : request.headers.entrySet()) {
            builder.setHeader(header.getKey(), header.getValue());
        }
        try {
            if (authorization != null) {
                builder.header("Authorization", authorization);
            }
        } catch (IllegalArgumentException quotesTheSecret) {
            throw Problem.of(
                            Faults.CODE,
                            request.failureHeading() + ": the token holds a character that no header may hold")
                    .hint("Look for a line break or a non-Latin character in the registry's token.")
                    .failure();
        }
        if (proxy != null && proxy.authorization() != null) {
            builder.header("Proxy-Authorization", proxy.authorization());
        }
        return builder.build();
    }

    /** A proxy is sent the whole address, and would log the password in it. */
    private static URI withoutUser(URI address) {
        String user = address.getRawUserInfo();
        if (user == null) {
            return address;
        }
        String scheme = address.getScheme() + "://";
        return URI.create(scheme + address.toString().substring(scheme.length() + user.length() + 1));
    }

    private synchronized HttpClient client(@Nullable ProxyServer proxy, @Nullable Tls tls) {
        for (Client client : clients) {
            if (Objects.equals(client.proxy(), proxy) && Objects.equals(client.tls(), tls)) {
                return client.jdk();
            }
        }
        if (proxy != null && proxy.authorization() != null && System.getProperty(TUNNEL_SCHEMES) == null) {
            // The JDK withholds Basic credentials from tunnels unless told this before its first request.
            System.setProperty(TUNNEL_SCHEMES, "");
        }
        HttpClient jdk = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(idleLimit)
                .executor(Runnable::run)
                .proxy(
                        proxy == null
                                ? HttpClient.Builder.NO_PROXY
                                : ProxySelector.of(new InetSocketAddress(proxy.host(), proxy.port())))
                .sslContext(tls == null ? TlsContexts.unused() : TlsContexts.create(tls))
                .sslParameters(new SSLParameters())
                .build();
        clients.add(new Client(proxy, tls, jdk));
        return jdk;
    }
}
