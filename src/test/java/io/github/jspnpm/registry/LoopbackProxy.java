package io.github.jspnpm.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.http.Addresses;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ServerSocketFactory;
import org.jspecify.annotations.Nullable;

/** An HTTP proxy on loopback. Whatever host it is asked for, it connects to one port of 127.0.0.1. */
public final class LoopbackProxy implements AutoCloseable {
    private final ServerSocket server;
    private final int targetPort;
    private final @Nullable String login;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<String> heads = new CopyOnWriteArrayList<>();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();

    /** @param login the {@code user:password} that it demands, or null */
    public LoopbackProxy(LoopbackRegistry target, @Nullable String login) throws IOException {
        this(target, login, ServerSocketFactory.getDefault());
    }

    public LoopbackProxy(LoopbackRegistry target, @Nullable String login, ServerSocketFactory factory)
            throws IOException {
        this.server = factory.createServerSocket(0, 128, InetAddress.getByName("127.0.0.1"));
        this.targetPort = URI.create(target.url()).getPort();
        this.login = login;
        threads.submit(() -> {
            while (true) {
                Socket client = server.accept();
                sockets.add(client);
                threads.submit(() -> serve(client));
            }
        });
    }

    public int port() {
        return server.getLocalPort();
    }

    /** The head of the first request on each connection. */
    public List<String> heads() {
        return List.copyOf(heads);
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdownNow();
    }

    private long serve(Socket client) throws IOException {
        try (client) {
            InputStream in = client.getInputStream();
            OutputStream out = client.getOutputStream();
            StringBuilder read = new StringBuilder();
            for (int c = in.read(); c >= 0 && read.append((char) c).indexOf("\r\n\r\n") < 0; ) {
                c = in.read();
            }
            String head = read.toString();
            heads.add(head);
            if (login != null && !head.contains("Proxy-Authorization: " + Addresses.basic(login) + "\r\n")) {
                out.write("HTTP/1.1 407 Log in\r\nProxy-Authenticate: Basic\r\nContent-Length: 0\r\n\r\n"
                        .getBytes(UTF_8));
                return 0;
            }
            try (Socket upstream = new Socket("127.0.0.1", targetPort)) {
                if (head.startsWith("CONNECT ")) {
                    out.write("HTTP/1.1 200 Connected\r\n\r\n".getBytes(UTF_8));
                } else {
                    upstream.getOutputStream().write(head.getBytes(UTF_8));
                }
                threads.submit(() -> {
                    try (client) {
                        return upstream.getInputStream().transferTo(out);
                    }
                });
                return in.transferTo(upstream.getOutputStream());
            }
        }
    }
}
