package example;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;

/** Serves the web app that the build put into this jar. */
public final class Server {
    private static final Map<String, String> TYPES = Map.of("html", "text/html", "js", "text/javascript");

    private Server() {}

    public static void main(String[] arguments) throws IOException {
        HttpServer server = start(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 8080);
        System.out.println("Open http://localhost:" + server.getAddress().getPort());
    }

    /** @param port 0 for any free one */
    public static HttpServer start(int port) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", Server::serve);
        server.start();
        return server;
    }

    private static void serve(HttpExchange exchange) throws IOException {
        String requested = exchange.getRequestURI().getPath();
        String path = requested.endsWith("/") ? requested + "index.html" : requested;
        String type = TYPES.get(path.substring(path.lastIndexOf('.') + 1));
        try (exchange;
                InputStream file = Server.class.getResourceAsStream("/META-INF/resources" + path)) {
            if (file == null || type == null || path.contains("..")) {
                exchange.sendResponseHeaders(404, -1);
                return;
            }
            exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
            exchange.sendResponseHeaders(200, 0);
            file.transferTo(exchange.getResponseBody());
        }
    }
}
