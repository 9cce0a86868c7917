package io.github.jspnpm.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.error.JspnpmException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What servers put on the wire, byte by byte. */
class WireTest {
    private static final String HANG_UP = "hang up";
    private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";

    private final ServerSocket server = new ServerSocket(0, 8, InetAddress.getByName("127.0.0.1"));
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final List<String> requestLines = new CopyOnWriteArrayList<>();
    private final AtomicInteger connections = new AtomicInteger();
    private Http http = client(Duration.ofMinutes(1));

    WireTest() throws IOException {}

    @AfterEach
    void stop() throws IOException {
        http.close();
        server.close();
        thread.shutdownNow();
    }

    @Test
    void readsEveryFramingAndKeepsTheConnectionWhereItCan() throws IOException {
        answer(
                "HTTP/1.1 103 Early Hints\r\nLink: x\r\n\r\n" + OK,
                "HTTP/1.1 200\nTRANSFER-ENCODING: Chunked\n\n1;note=x\r\no\r\nA\r\n0123456789\r\n0\r\nTrailer: x\r\n\r\n",
                "HTTP/1.1 304 Not Modified\r\nContent-Length: 99\r\n\r\n",
                "HTTP/1.0 200 OK\r\n\r\nto the end",
                HANG_UP,
                OK);

        assertThat(List.of(get("/ä b?q=1#part"), get(""), get("/"), get("/"), get("/")))
                .containsExactly("ok", "o0123456789", "", "to the end", "ok");
        assertThat(connections).hasValue(2);
        assertThat(requestLines).startsWith("GET /%C3%A4%20b?q=1 HTTP/1.1", "GET / HTTP/1.1");
    }

    @Test
    void aConnectionThatTheServerClosedMeanwhileCostsNoAttempt() throws IOException {
        answer(OK, HANG_UP, OK);

        assertThat(List.of(get("/"), get("/"))).containsExactly("ok", "ok");
    }

    @Test
    void neverReadsWhatIsLeftOfOneAnswerAsTheNext() throws IOException {
        answer(OK + "HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nstray", OK, OK);

        assertThat(List.of(get("/"), get("/"))).containsExactly("ok", "ok");
    }

    static Stream<Arguments> brokenAnswers() {
        String chunked = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";
        return Stream.of(
                Arguments.of("not HTTP", "SSH-2.0-OpenSSH\r\n"),
                Arguments.of("not HTTP", "HTTP/1.1 200 OK\r\nContent-Length: -1\r\n\r\n"),
                Arguments.of("not HTTP", chunked + "xyz\r\n"),
                Arguments.of("not HTTP", chunked + "1\r\nab\r\n"),
                Arguments.of("reset or closed", chunked + "2\r\nab\r\n"),
                Arguments.of("line length", "HTTP/1.1 200 OK\r\nA: " + "a".repeat(90_000)),
                Arguments.of("header count", "HTTP/1.1 200 OK\r\n" + "A: b\r\n".repeat(600)),
                Arguments.of("interim", "HTTP/1.1 100 Continue\r\n\r\n".repeat(20)),
                Arguments.of("larger than the limit", "HTTP/1.0 200 OK\r\n\r\n" + "a".repeat(2000)),
                Arguments.of("reset or closed", "HTTP/1.0 200 OK\r\nContent-Encoding: gzip\r\n\r\nplain"));
    }

    @ParameterizedTest(name = "{index} {0}")
    @MethodSource("brokenAnswers")
    void refusesABrokenAnswer(String cause, String answer) {
        answer(answer, HANG_UP);

        assertThatThrownBy(() -> get("/")).isInstanceOf(JspnpmException.class).hasMessageContaining(cause);
    }

    @Test
    void givesUpOnAServerThatDrips() {
        http = client(Duration.ofMillis(150));
        thread.submit(() -> {
            try (Socket socket = server.accept()) {
                socket.getOutputStream().write("HTTP/1.0 200 OK\r\n\r\n".getBytes(UTF_8));
                for (int i = 0; i < 900; i++) {
                    Thread.sleep(20);
                    socket.getOutputStream().write('a');
                }
                return true;
            }
        });

        assertThatThrownBy(() -> get("/")).message().containsAnyOf("less than 1 KB a second", "stalled");
    }

    @Test
    void givesUpOnAServerThatTakesNoUpload() {
        Request upload = Request.put("a", address("/"), new byte[32 << 20]).onceWithin(Duration.ofMillis(100));

        assertThatThrownBy(() -> http.send(upload, Response::status))
                .hasMessageContainingAll("Cannot upload a", "stalled");
    }

    @Test
    void pausesAsTheServerAsksWithinTheMaximum() {
        RetryPolicy policy = new RetryPolicy(5, 10, 100, 5000);
        Instant now = Instant.parse("2020-01-01T00:00:00Z");

        assertThat(Stream.of(1, 2, 3).map(failures -> policy.pauseMillis(failures, -1)))
                .containsExactly(100L, 1000L, 5000L);
        assertThat(Stream.of("2", "9999999999999", "Wed, 1 Jan 2020 00:00:03 GMT", "soon")
                        .map(header -> policy.pauseMillis(1, RetryPolicy.askedMillis(header, now))))
                .containsExactly(2000L, 5000L, 3000L, 100L);
    }

    @ParameterizedTest
    @CsvSource({
        "https://me:pa/ss@npm.test/a, https://npm.test/a",
        "https://me:p@ss@npm.test:8/@s/a?token=x, https://npm.test:8/@s/a",
        "https://me:pa?ss@npm.test/a?token=x, https://npm.test/a",
        "me:pass@proxy.test:8080, proxy.test:8080",
        "https://npm.test/@s/a, https://npm.test/@s/a"
    })
    void showsNoSecretOfAnAddress(String address, String shown) {
        assertThat(Addresses.redact(address)).isEqualTo(shown);
    }

    private static Http client(Duration idleLimit) {
        Routes direct = new Routes() {
            @Override
            public @Nullable ProxyServer proxy(URI address) {
                return null;
            }

            @Override
            public Tls tls(URI address) {
                return new Tls(true, List.of(), List.of(), null, null);
            }
        };
        return new Http(
                direct, new Http.Options(idleLimit, 1, "test", "127.0.0.1"), new RetryPolicy(0, 1, 0, 0), event -> {});
    }

    private URI address(String path) {
        return Addresses.parse("http://127.0.0.1:" + server.getLocalPort() + path, "test");
    }

    private String get(String path) throws IOException {
        return http.send(Request.get("a", address(path)), response -> new String(response.bytes(1000), UTF_8));
    }

    /** Sends one answer for each request, over as many connections as the client opens. */
    private void answer(String... answers) {
        Deque<String> left = new ArrayDeque<>(List.of(answers));
        thread.submit(() -> {
            while (!left.isEmpty()) {
                try (Socket socket = server.accept()) {
                    connections.incrementAndGet();
                    serve(socket, left);
                } catch (SocketException reset) {
                    if (server.isClosed()) {
                        return false;
                    }
                }
            }
            return true;
        });
    }

    private void serve(Socket socket, Deque<String> left) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            if (line.startsWith("GET")) {
                requestLines.add(line);
            } else if (line.isEmpty()) {
                socket.getOutputStream().write(left.remove().getBytes(UTF_8));
                if (HANG_UP.equals(left.peek())) {
                    left.remove();
                    return;
                }
            }
        }
    }
}
