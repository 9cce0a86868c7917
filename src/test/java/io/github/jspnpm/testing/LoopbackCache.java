package io.github.jspnpm.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP repository on loopback that gives back what was put. */
public final class LoopbackCache implements AutoCloseable {
    /** Sees each request first, and returns whether it has answered. */
    @FunctionalInterface
    public interface Habit {
        boolean answers(HttpExchange exchange) throws IOException, InterruptedException;
    }

    /** By path. */
    public final Map<String, byte[]> held = new ConcurrentHashMap<>();

    /** Each has the method, the address and the Authorization header. */
    public final List<String> requests = new CopyOnWriteArrayList<>();

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile Habit habit = exchange -> false;

    public LoopbackCache() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 128);
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/cache/";
    }

    public void behave(Habit next) {
        habit = next;
    }

    public static boolean answer(HttpExchange exchange, int status) throws IOException {
        exchange.getRequestBody().readAllBytes();
        exchange.sendResponseHeaders(status, -1);
        return true;
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization"));
            if (habit.answers(exchange)) {
                return;
            }
            String path = exchange.getRequestURI().getPath();
            byte[] content = held.get(path);
            if (exchange.getRequestMethod().equals("PUT")) {
                held.put(path, exchange.getRequestBody().readAllBytes());
                answer(exchange, 201);
            } else if (content == null) {
                answer(exchange, 404);
            } else {
                exchange.sendResponseHeaders(200, content.length);
                exchange.getResponseBody().write(content);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
