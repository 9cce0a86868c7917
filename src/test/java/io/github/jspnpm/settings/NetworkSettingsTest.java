package io.github.jspnpm.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.registry.Fault;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings of requests, as the registry sees them. */
class NetworkSettingsTest extends SettingsCase {
    @BeforeEach
    void publish() {
        registry.add("pkg-a@1.0.0");
        registry.add("pkg-b@1.0.0");
        app("'pkg-a': '1.0.0', 'pkg-b': '1.0.0'");
    }

    @Test
    void userAgentIsSentWithEveryRequest() throws Exception {
        goal("install", "userAgent=made-up/1");
        assertThat(registry.requests())
                .extracting(request -> request.header("User-Agent"))
                .containsOnly("made-up/1");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "Elsewhere loopback may have only one address.")
    void localAddressIsWhereRequestsComeFrom() throws Exception {
        List<String> senders = new CopyOnWriteArrayList<>();
        registry.fail("pkg-", Integer.MAX_VALUE, (exchange, body) -> {
            senders.add(exchange.getRemoteAddress().getAddress().getHostAddress());
            Fault.content("application/json", body).answer(exchange, body);
        });
        goal("install", "lockfileOnly=true", "localAddress=127.0.0.2");
        assertThat(senders).containsOnly("127.0.0.2");
    }

    /** Each answer is held back until the other request has come, or for so many milliseconds. */
    @ParameterizedTest
    @CsvSource({"1, 300", "2, 20000"})
    void maxsocketsBoundsTheRequestsThatRunAtOnce(int sockets, int patience) throws Exception {
        CountDownLatch both = new CountDownLatch(2);
        AtomicInteger open = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        registry.fail("pkg-", 2, (exchange, body) -> {
            most.accumulateAndGet(open.incrementAndGet(), Math::max);
            both.countDown();
            both.await(patience, TimeUnit.MILLISECONDS);
            open.decrementAndGet();
            Fault.content("application/json", body).answer(exchange, body);
        });
        goal("install", "lockfileOnly=true", "maxsockets=" + sockets);
        assertThat(most).hasValue(sockets);
    }
}
