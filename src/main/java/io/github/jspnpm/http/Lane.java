package io.github.jspnpm.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.apache.hc.client5.http.ClientProtocolException;
import org.apache.hc.client5.http.HttpRoute;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.DefaultHttpClientConnectionOperator;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.apache.hc.core5.http.io.HttpClientConnection;
import org.apache.hc.core5.http.io.HttpResponseInformationCallback;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.net.URIAuthority;
import org.apache.hc.core5.pool.PoolConcurrencyPolicy;
import org.apache.hc.core5.pool.PoolReusePolicy;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** The connections to one origin by one way, in an Apache HttpClient of their own. Safe for many threads. */
final class Lane {
    /** A firewall may drop a connection that is unused for longer, without telling. */
    private static final TimeValue KEPT_IDLE = TimeValue.ofSeconds(30);

    private static final int MAX_LINE_BYTES = 64 << 10;
    private static final int MAX_HEADERS = 500;

    private static final int BUFFER_BYTES = 16 << 10;

    /** Set in an exchange's context once it has its way to the origin: whether that connection has served before. */
    private static final String REUSED = "jspnpm.reused";

    private final URI origin;
    private final @Nullable ProxyServer proxy;
    private final @Nullable Tls tls;
    private final HttpHost target;
    private final @Nullable ProxyLogin login;
    private final PoolingHttpClientConnectionManager pool;
    private final CloseableHttpClient client;
    private @Nullable SSLSocketFactory factory;

    /** @param tls null when neither the origin nor the proxy speaks it */
    Lane(URI origin, @Nullable ProxyServer proxy, @Nullable Tls tls, Http.Options options) {
        this.origin = origin;
        this.proxy = proxy;
        this.tls = tls;
        boolean secure = Addresses.isSecure(origin);
        target = hostOf(secure, Addresses.host(origin), Addresses.port(origin));
        ProxyServer socks = proxy != null && proxy.socksVersion() > 0 ? proxy : null;
        HttpHost gateway = proxy == null || socks != null ? null : hostOf(proxy.secure(), proxy.host(), proxy.port());
        HttpRoute route =
                gateway == null ? new HttpRoute(target, null, secure) : new HttpRoute(target, null, gateway, secure);
        HttpHost first = gateway == null ? target : gateway;
        login = proxy != null && gateway != null && !proxy.user().isEmpty() ? new ProxyLogin(proxy, gateway) : null;
        pool = newPool(new Dialer(first.getHostName(), first.getPort(), socks, peer(), options), options);
        HttpClientBuilder builder = HttpClients.custom()
                .setConnectionManager(pool)
                .setRoutePlanner((host, context) -> route)
                .setRequestExecutor(new Executor())
                .setKeepAliveStrategy((response, context) -> KEPT_IDLE)
                .setDefaultAuthSchemeRegistry(scheme -> null)
                .setDefaultCookieSpecRegistry(name -> null)
                .disableAuthCaching()
                .disableAutomaticRetries()
                .disableConnectionState()
                .disableContentCompression()
                .disableCookieManagement()
                .disableRedirectHandling()
                .setUserAgent(options.userAgent());
        if (login != null) {
            login.applyTo(builder);
        }
        client = builder.build();
    }

    /** Compares certificates by identity: they are large, and {@link Routes} hands out the same ones again. */
    @SuppressWarnings("ReferenceEquality")
    boolean serves(URI address, @Nullable ProxyServer way, @Nullable Tls certificates) {
        return tls == certificates && Addresses.sameOrigin(origin, address) && Objects.equals(proxy, way);
    }

    /** One exchange. A GET on a connection that the server has closed meanwhile is sent again on another. */
    Response send(Request request, URI address, Map<String, String> headers, Duration idleLimit) throws IOException {
        if (request.isUpload) {
            // An upload cannot be repeated, so it does not take that risk.
            pool.closeIdle(TimeValue.ZERO_MILLISECONDS);
        }
        while (true) {
            HttpUriRequestBase message = message(request, address, headers, idleLimit);
            HttpClientContext context = HttpClientContext.create();
            if (login != null) {
                login.applyTo(context);
            }
            try {
                ClassicHttpResponse answer = client.executeOpen(target, message, context);
                if (context.getAttribute(REUSED) == null) {
                    message.cancel();
                    throw Faults.refusedByProxy(peer(), answer.getCode());
                }
                return response(request, address, headers.containsKey(Http.AUTHORIZATION), answer, message, idleLimit);
            } catch (IndexOutOfBoundsException | NegativeArraySizeException e) {
                // HttpClient trusts the lengths and offsets in an NTLM challenge.
                message.cancel();
                throw Faults.of(
                        new ClientProtocolException("its challenge for a login is damaged", e), peer(), idleLimit);
            } catch (CancellationException e) {
                // HttpClient's pool throws this when the wait for a connection is interrupted or the pool is closed.
                throw new InterruptedIOException("The request was cancelled");
            } catch (IOException e) {
                message.cancel();
                boolean hungUp = e instanceof NoHttpResponseException || e instanceof SocketException;
                if (!hungUp || request.isUpload || !Boolean.TRUE.equals(context.getAttribute(REUSED))) {
                    throw hungUp && Addresses.isSecure(address)
                            ? Faults.hungUpInTls(e)
                            : Faults.of(e, peer(), idleLimit);
                }
            }
        }
    }

    void close() {
        client.close(CloseMode.IMMEDIATE);
    }

    /** What a message calls the other end of the socket. */
    private String peer() {
        return proxy == null ? Addresses.host(origin) : "the proxy " + proxy;
    }

    private HttpUriRequestBase message(Request request, URI address, Map<String, String> headers, Duration idleLimit) {
        HttpUriRequestBase message = new HttpUriRequestBase(request.method, URI.create("/"));
        message.setScheme(target.getSchemeName());
        boolean usualPort = target.getPort() == (Addresses.isSecure(origin) ? 443 : 80);
        message.setAuthority(new URIAuthority(target.getHostName(), usualPort ? -1 : target.getPort()));
        String path = address.getRawPath();
        while (path.startsWith("//")) {
            path = path.substring(1);
        }
        message.setPath(
                (path.isEmpty() ? "/" : path) + (address.getRawQuery() == null ? "" : "?" + address.getRawQuery()));
        for (Map.Entry<String, String> header : headers.entrySet()) {
            message.addHeader(header.getKey(), header.getValue());
        }
        if (request.isUpload) {
            message.setEntity(new UploadBody(request, idleLimit, message::cancel));
        }
        message.setConfig(RequestConfig.custom()
                .setResponseTimeout(Timeout.of(idleLimit))
                .setProtocolUpgradeEnabled(false)
                .setAuthenticationEnabled(login != null)
                .setTargetPreferredAuthSchemes(List.of())
                .setProxyPreferredAuthSchemes(login == null ? List.of() : ProxyLogin.SCHEMES)
                .build());
        return message;
    }

    private Response response(
            Request request,
            URI address,
            boolean authorized,
            ClassicHttpResponse answer,
            HttpUriRequestBase message,
            Duration idleLimit)
            throws IOException {
        Map<String, String> headers = new HashMap<>();
        for (Header header : answer.getHeaders()) {
            headers.putIfAbsent(header.getName().toLowerCase(Locale.ROOT), requireNonNullElse(header.getValue(), ""));
        }
        HttpEntity entity = answer.getEntity();
        Body body = entity == null
                ? new Body(InputStream.nullInputStream(), 0, message::cancel, idleLimit)
                : new Body(entity.getContent(), entity.getContentLength(), message::cancel, idleLimit);
        return new Response(request, address, authorized, answer.getCode(), headers, body, peer());
    }

    private PoolingHttpClientConnectionManager newPool(Dialer dialer, Http.Options options) {
        Http1Config limits = Http1Config.custom()
                .setBufferSize(BUFFER_BYTES)
                .setMaxLineLength(MAX_LINE_BYTES)
                .setMaxHeaderCount(MAX_HEADERS)
                .build();
        TlsSocketStrategy secure = (socket, host, port, attachment, context) -> secure(socket, host, port);
        PoolingHttpClientConnectionManager made = new PoolingHttpClientConnectionManager(
                new DefaultHttpClientConnectionOperator(
                        dialer, null, dialer, scheme -> scheme.equals("https") ? secure : null),
                PoolConcurrencyPolicy.STRICT,
                PoolReusePolicy.LIFO,
                TimeValue.NEG_ONE_MILLISECOND,
                new ManagedHttpClientConnectionFactory(limits, null, any -> new AnswerParser(limits)));
        Timeout limit = Timeout.of(options.idleLimit());
        made.setMaxTotal(options.concurrency());
        made.setDefaultMaxPerRoute(options.concurrency());
        made.setDefaultSocketConfig(SocketConfig.custom().setSoTimeout(limit).build());
        made.setDefaultConnectionConfig(ConnectionConfig.custom()
                .setConnectTimeout(limit)
                .setSocketTimeout(limit)
                .build());
        return made;
    }

    private SSLSocket secure(Socket below, String host, int port) throws IOException {
        SSLSocket socket = (SSLSocket) factory().createSocket(below, host, port, true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    private synchronized SSLSocketFactory factory() {
        if (factory == null) {
            factory = TlsContexts.create(requireNonNull(tls)).getSocketFactory();
        }
        return factory;
    }

    private static HttpHost hostOf(boolean secure, String host, int port) {
        return new HttpHost(
                secure ? "https" : "http", host.startsWith("[") ? host.substring(1, host.length() - 1) : host, port);
    }

    /** Notes that a request has come as far as its origin. */
    private static final class Executor extends HttpRequestExecutor {
        @Override
        public ClassicHttpResponse execute(
                ClassicHttpRequest request,
                HttpClientConnection connection,
                @Nullable HttpResponseInformationCallback interim,
                HttpContext context)
                throws IOException, HttpException {
            if (!request.getMethod().equals("CONNECT")) {
                context.setAttribute(REUSED, connection.getEndpointDetails().getResponseCount() > 0);
            }
            return super.execute(request, connection, interim, context);
        }
    }
}
