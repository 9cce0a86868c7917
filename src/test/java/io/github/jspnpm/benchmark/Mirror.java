package io.github.jspnpm.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A registry on loopback. It asks the real one once for each document, so no timed run depends on the network. */
final class Mirror implements AutoCloseable {
    private static final String ABBREVIATED = "application/vnd.npm.install-v1+json";

    private final String upstream;
    private final Path folder;
    private final Map<String, byte[]> served = new ConcurrentHashMap<>();
    private final HttpClient client =
            HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NORMAL).build();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    Mirror(String upstream, Path folder) throws IOException {
        // Otherwise each answer on a kept connection waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        this.upstream = upstream.endsWith("/") ? upstream : upstream + "/";
        this.folder = folder;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1024);
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    void serve(String path, byte[] content) {
        served.put(path, content);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath().substring(1);
            boolean abbreviated = String.valueOf(exchange.getRequestHeaders().getFirst("Accept"))
                    .contains(ABBREVIATED);
            byte[] body = served.containsKey(path) ? served.get(path) : mirrored(path, abbreviated);
            String tag = "\"" + body.length + "\"";
            exchange.getResponseHeaders().set("ETag", tag);
            exchange.getResponseHeaders()
                    .set(
                            "Content-Type",
                            path.endsWith("gz")
                                    ? "application/octet-stream"
                                    : abbreviated ? ABBREVIATED : "application/json");
            if (body.length == 0 || tag.equals(exchange.getRequestHeaders().getFirst("If-None-Match"))) {
                exchange.sendResponseHeaders(body.length == 0 ? 404 : 304, -1);
            } else {
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    /** Empty for what the registry does not have. */
    private byte[] mirrored(String path, boolean abbreviated) throws IOException {
        boolean tarball = path.contains("/-/");
        String key = (abbreviated && !tarball ? "abbreviated " : "full ") + path;
        byte[] body = served.get(key);
        if (body == null) {
            Path file = folder.resolve(Digests.sha256Hex(key));
            if (!Files.exists(file)) {
                AtomicFiles.write(file, download(tarball ? path : path.replace("/", "%2f"), abbreviated));
            }
            body = tarball
                    ? Files.readAllBytes(file)
                    : Files.readString(file).replace(upstream, url()).getBytes(UTF_8);
            served.put(key, body);
        }
        return body;
    }

    private byte[] download(String path, boolean abbreviated) throws IOException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(upstream + path))
                .header("Accept", abbreviated ? ABBREVIATED + ", */*" : "*/*")
                .timeout(Duration.ofMinutes(2))
                .build();
        try {
            HttpResponse<byte[]> response = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
            if (response.statusCode() != 200 && response.statusCode() != 404) {
                throw new IOException("The registry answered " + response.statusCode() + " for " + path);
            }
            return response.statusCode() == 200 ? response.body() : new byte[0];
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(path);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
