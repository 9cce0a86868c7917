package io.github.jspnpm.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** An npm registry on loopback with made-up packages. The last version added is {@code latest}. */
public final class LoopbackRegistry implements AutoCloseable {
    /** A request as it arrived. The path is decoded, and relative to the registry's address. */
    public record Received(String method, String path, Map<String, String> headers, String body) {
        /** A header by its name in any letter case. */
        public @Nullable String header(String name) {
            return headers.get(name);
        }
    }

    private record PlannedFault(String pathPart, AtomicInteger left, Fault fault) {}

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final String prefix;
    private final Map<String, Map<String, MadeUpPackage>> packages = new HashMap<>();
    private final Map<String, Map<String, String>> tags = new HashMap<>();
    private final Map<String, MadeUpPackage> tarballs = new HashMap<>();
    private final Map<String, byte[]> documents = new HashMap<>();
    private final List<PlannedFault> faults = new ArrayList<>();
    private final List<Received> received = new ArrayList<>();
    private volatile @Nullable String authorization;
    private @Nullable String advertised;

    /** Starts a plain HTTP registry. */
    public LoopbackRegistry() {
        this("/", null);
    }

    /** Starts a registry under a path such as {@code /repository/npm/}, with TLS if given. */
    public LoopbackRegistry(String prefix, @Nullable HttpsConfigurator tls) {
        // Without this, each answer waits 40 ms for the acknowledgement of its headers.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        this.prefix = prefix;
        try {
            InetSocketAddress address = new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0);
            server = tls == null ? HttpServer.create(address, 128) : HttpsServer.create(address, 128);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (server instanceof HttpsServer secure) {
            secure.setHttpsConfigurator(tls);
        }
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    /** The address, ending in a slash. */
    public String url() {
        String scheme = server instanceof HttpsServer ? "https" : "http";
        return scheme + "://127.0.0.1:" + server.getAddress().getPort() + prefix;
    }

    /** Adds {@code name@version}. */
    public MadeUpPackage add(String id) {
        return add(id, "");
    }

    /** Adds {@code name@version} with more manifest members, such as {@code 'bin':'index.js'}. */
    public synchronized MadeUpPackage add(String id, String fields) {
        int at = id.lastIndexOf('@');
        MadeUpPackage added = new MadeUpPackage(
                advertised != null ? advertised : url(), id.substring(0, at), id.substring(at + 1), fields);
        packages.computeIfAbsent(added.name, name -> new LinkedHashMap<>()).put(added.version, added);
        tarballs.put(added.tarballPath(), added);
        tag(added.name, "latest", added.version);
        return added;
    }

    /** Lists the archives of versions that are added from now on under this address, as a server behind a proxy does. */
    public synchronized void advertise(String url) {
        advertised = url;
    }

    /** Points a dist-tag at a version. Adding a version afterwards moves {@code latest} again. */
    public synchronized void tag(String name, String tag, String version) {
        tags.computeIfAbsent(name, key -> new LinkedHashMap<>()).put(tag, version);
    }

    /** Serves bytes at a path, ahead of any package, and returns their address. */
    public synchronized String serve(String path, byte[] content) {
        documents.put(path, content.clone());
        return url() + path;
    }

    /** Answers 401 to each request that lacks this Authorization header. */
    public void requireAuthorization(String header) {
        authorization = header;
    }

    /** Answers the next {@code times} requests whose path holds {@code pathPart} with a fault. */
    public synchronized void fail(String pathPart, int times, Fault fault) {
        faults.add(new PlannedFault(pathPart, new AtomicInteger(times), fault));
    }

    /** Every request so far. A PUT is recorded and answered with 201, and changes no package. */
    public synchronized List<Received> requests() {
        return List.copyOf(received);
    }

    /** The path of every request so far. */
    public List<String> requestedPaths() {
        return requests().stream().map(Received::path).toList();
    }

    /** Forgets the requests so far. */
    public synchronized void clearRequests() {
        received.clear();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }

    private void handle(HttpExchange exchange) throws IOException {
        Received request = record(exchange);
        String accept = String.valueOf(request.header("Accept"));
        byte[] body = content(request.path(), !accept.startsWith("application/vnd.npm.install-v1"));
        Fault fault = nextFault(request.path());
        if (authorization != null && !authorization.equals(request.header("Authorization"))) {
            exchange.sendResponseHeaders(401, -1);
        } else if (fault != null) {
            try {
                fault.answer(exchange, body == null ? new byte[0] : body);
            } catch (InterruptedException closing) {
                Thread.currentThread().interrupt();
            }
        } else if (request.method().equals("PUT")) {
            exchange.sendResponseHeaders(201, -1);
        } else if (body == null) {
            exchange.sendResponseHeaders(404, -1);
        } else {
            send(exchange, request, body);
        }
        exchange.close();
    }

    private Received record(HttpExchange exchange) throws IOException {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        exchange.getRequestHeaders().forEach((name, values) -> headers.put(name, values.get(0)));
        String path = exchange.getRequestURI().getPath();
        Received request = new Received(
                exchange.getRequestMethod(),
                path.startsWith(prefix) ? path.substring(prefix.length()) : path,
                headers,
                new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        synchronized (this) {
            received.add(request);
        }
        return request;
    }

    private static void send(HttpExchange exchange, Received request, byte[] body) throws IOException {
        String etag = "\"" + Integer.toHexString(Arrays.hashCode(body)) + "\"";
        exchange.getResponseHeaders().set("ETag", etag);
        if (etag.equals(request.header("If-None-Match"))) {
            exchange.sendResponseHeaders(304, -1);
            return;
        }
        boolean json = body.length > 0 && body[0] == '{';
        exchange.getResponseHeaders().set("Content-Type", json ? "application/json" : "application/octet-stream");
        byte[] sent = body;
        if (json && String.valueOf(request.header("Accept-Encoding")).contains("gzip")) {
            exchange.getResponseHeaders().set("Content-Encoding", "gzip");
            sent = TestArchive.gzip(body);
        }
        exchange.sendResponseHeaders(200, sent.length);
        exchange.getResponseBody().write(sent);
    }

    private synchronized @Nullable Fault nextFault(String path) {
        for (PlannedFault planned : faults) {
            if (path.contains(planned.pathPart()) && planned.left().getAndDecrement() > 0) {
                return planned.fault();
            }
        }
        return null;
    }

    private synchronized byte @Nullable [] content(String path, boolean full) {
        if (documents.containsKey(path)) {
            return documents.get(path);
        }
        MadeUpPackage owner = tarballs.get(path);
        if (owner != null) {
            return owner.tarball();
        }
        Map<String, MadeUpPackage> versions = packages.get(path);
        return versions == null
                ? null
                : packument(path, List.copyOf(versions.values()), full).getBytes(UTF_8);
    }

    /** As on the public registry, only the full document has each version's time. */
    private String packument(String name, List<MadeUpPackage> versions, boolean full) {
        Instant modified = versions.stream()
                .map(MadeUpPackage::time)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        String times = versions.stream().map(v -> member(v.version, v.time())).collect(joining(","));
        return "{%s,\"dist-tags\":{%s},\"versions\":{%s},%s}"
                .formatted(
                        member("name", name),
                        tags.getOrDefault(name, Map.of()).entrySet().stream()
                                .map(tag -> member(tag.getKey(), tag.getValue()))
                                .collect(joining(",")),
                        versions.stream()
                                .map(v -> "\"" + v.version + "\":" + v.listing())
                                .collect(joining(",")),
                        full
                                ? "\"time\":{" + member("modified", modified) + "," + times + "}"
                                : member("modified", modified));
    }

    private static String member(String name, Object value) {
        return "\"" + name + "\":\"" + value + "\"";
    }
}
