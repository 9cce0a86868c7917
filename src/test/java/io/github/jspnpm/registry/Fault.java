package io.github.jspnpm.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;

/** A way for the {@link LoopbackRegistry} to answer wrongly. */
@FunctionalInterface
public interface Fault {
    /** Answers a request whose right answer is {@code body}. */
    void answer(HttpExchange exchange, byte[] body) throws IOException, InterruptedException;

    /** A status with no body; {@code headers} are names and values in turn. */
    static Fault status(int status, String... headers) {
        return (exchange, body) -> {
            for (int i = 0; i < headers.length; i += 2) {
                exchange.getResponseHeaders().set(headers[i], headers[i + 1]);
            }
            exchange.sendResponseHeaders(status, -1);
        };
    }

    /** A redirect. */
    static Fault redirect(String location) {
        return status(302, "Location", location);
    }

    /** Closes the connection without an answer. */
    static Fault reset() {
        return (exchange, body) -> {
            throw new IOException("reset on purpose");
        };
    }

    /** Closes the connection half-way through the body. */
    static Fault truncate() {
        return (exchange, body) -> {
            sendHalf(exchange, body);
            throw new IOException("truncated on purpose");
        };
    }

    /** Never answers. */
    static Fault stall() {
        return (exchange, body) -> new CountDownLatch(1).await();
    }

    /** Falls silent half-way through the body. */
    static Fault stallInBody() {
        return pauseInBody(new CountDownLatch(1), new CountDownLatch(1));
    }

    /** Sends half of the body, counts {@code reached} down, and sends the rest after {@code resume}. */
    static Fault pauseInBody(CountDownLatch reached, CountDownLatch resume) {
        return (exchange, body) -> {
            sendHalf(exchange, body);
            reached.countDown();
            resume.await();
            exchange.getResponseBody().write(body, body.length / 2, body.length - body.length / 2);
        };
    }

    /** Answers 200 with other content. */
    static Fault content(String type, byte[] content) {
        return (exchange, body) -> {
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(200, content.length);
            exchange.getResponseBody().write(content);
        };
    }

    /** Answers 200 with the page of a single sign-on gateway. */
    static Fault loginPage() {
        return content("text/html", "<!DOCTYPE html><html><body>Sign in</body></html>".getBytes(UTF_8));
    }

    private static void sendHalf(HttpExchange exchange, byte[] body) throws IOException {
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body, 0, body.length / 2);
        exchange.getResponseBody().flush();
    }
}
