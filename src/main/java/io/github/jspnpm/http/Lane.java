package io.github.jspnpm.http;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** The connections to one origin by one way: opens them, and keeps the idle ones. Safe for many threads. */
final class Lane {
    /** How long an address may take to connect while the host has others, as when IPv6 leads nowhere. */
    private static final int NEXT_ADDRESS_MILLIS = 3000;

    /** So many connections mean that much will be downloaded. */
    private static final int BUSY_CONNECTIONS = 8;

    private final URI origin;
    private final @Nullable ProxyServer proxy;
    private final @Nullable Tls tls;
    private final Http.Options options;
    private final Deque<Connection> idle = new ArrayDeque<>();
    private @Nullable SSLSocketFactory factory;
    private int handshakes;
    private volatile int firstAddress;

    /** @param tls null when neither the origin nor the proxy speaks it */
    Lane(URI origin, @Nullable ProxyServer proxy, @Nullable Tls tls, Http.Options options) {
        this.origin = origin;
        this.proxy = proxy;
        this.tls = tls;
        this.options = options;
    }

    /** Compares certificates by identity: they are large, and {@link Routes} hands out the same ones again. */
    @SuppressWarnings("ReferenceEquality")
    boolean serves(URI address, @Nullable ProxyServer way, @Nullable Tls certificates) {
        return tls == certificates && Addresses.sameOrigin(origin, address) && Objects.equals(proxy, way);
    }

    /** The proxy that reads the requests, or null when they go to the origin, directly or in a tunnel. */
    @Nullable
    ProxyServer forwarder() {
        return Addresses.isSecure(origin) ? null : proxy;
    }

    /** What a message calls the other end of the socket. */
    String peer() {
        return proxy == null ? Addresses.host(origin) : "the proxy " + proxy;
    }

    @Nullable
    Connection takeIdle() {
        synchronized (idle) {
            while (!idle.isEmpty() && idle.getFirst().isStale()) {
                idle.removeFirst().close();
            }
            return idle.pollLast();
        }
    }

    void keep(Connection connection) {
        synchronized (idle) {
            idle.addLast(connection);
        }
    }

    void close() {
        for (Connection connection = takeIdle(); connection != null; connection = takeIdle()) {
            connection.close();
        }
    }

    Connection open() throws IOException {
        String host = proxy == null ? Addresses.host(origin) : proxy.host();
        int port = proxy == null ? Addresses.port(origin) : proxy.port();
        Socket plain = connect(host, port);
        try {
            Socket socket = proxy != null && proxy.secure() ? secure(plain, host, port) : plain;
            if (Addresses.isSecure(origin)) {
                if (proxy != null) {
                    openTunnel(new Connection(plain, socket), proxy);
                }
                socket = secure(socket, Addresses.host(origin), Addresses.port(origin));
            }
            return new Connection(plain, socket);
        } catch (IOException | RuntimeException e) {
            plain.close();
            throw e;
        }
    }

    private Socket connect(String host, int port) throws IOException {
        InetAddress[] addresses = InetAddress.getAllByName(host);
        int limit = (int) options.idleLimit().toMillis();
        int first = firstAddress;
        for (int tried = 0; ; tried++) {
            boolean last = tried == addresses.length - 1;
            int index = (first + tried) % addresses.length;
            Socket socket = new Socket(java.net.Proxy.NO_PROXY);
            try {
                if (!options.localAddress().isEmpty()) {
                    socket.bind(new InetSocketAddress(options.localAddress(), 0));
                }
                socket.connect(
                        new InetSocketAddress(addresses[index], port),
                        last ? limit : Math.min(limit, NEXT_ADDRESS_MILLIS));
                socket.setTcpNoDelay(true);
                socket.setSoTimeout(limit);
                firstAddress = index;
                return socket;
            } catch (IOException e) {
                socket.close();
                if (last) {
                    throw Faults.unreachable(peer(), e);
                }
            }
        }
    }

    private void openTunnel(Connection connection, ProxyServer server) throws IOException {
        String target = Addresses.host(origin) + ":" + Addresses.port(origin);
        String login = server.authorization() == null ? "" : "Proxy-Authorization: " + server.authorization() + "\r\n";
        connection.send(
                "CONNECT " + target + " HTTP/1.1\r\nHost: " + target + "\r\n" + login + "\r\n", options.idleLimit());
        int status = Head.read(connection).status();
        if (status / 100 != 2) {
            throw Faults.refusedByProxy(peer(), status);
        }
    }

    private Socket secure(Socket below, String host, int port) throws IOException {
        String name = host.startsWith("[") ? host.substring(1, host.length() - 1) : host;
        SSLSocket socket = (SSLSocket) factory().createSocket(below, name, port, true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    private synchronized SSLSocketFactory factory() {
        if (++handshakes == BUSY_CONNECTIONS) {
            new CipherWarmUp().start();
        }
        if (factory == null) {
            factory = TlsContexts.create(requireNonNull(tls)).getSocketFactory();
        }
        return factory;
    }
}
