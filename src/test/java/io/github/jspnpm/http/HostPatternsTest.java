package io.github.jspnpm.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostPatternsTest {
    @ParameterizedTest
    @CsvSource({
        "corp.test, https://npm.corp.test, true",
        ".corp.test, https://CORP.test, true",
        "corp.test, https://notcorp.test, false",
        "corp.test:8443, https://corp.test:8443, true",
        "corp.test:8443, https://corp.test, false",
        "*, https://any.test, true",
        "::1, http://[::1]:4873, true",
        "192.0.2.0/25, http://192.0.2.127, true",
        "192.0.2.0/25, http://192.0.2.128, false",
        "0.0.0.0/0, http://named.test, false"
    })
    void readsNoProxy(String list, String address, boolean covered) {
        assertThat(HostPatterns.noProxy("other.test, " + list).covers(URI.create(address)))
                .isEqualTo(covered);
    }

    @ParameterizedTest
    @CsvSource({"*.corp.test, true", "npm.*, true", "corp.test, false", "npm?corp.test, false"})
    void readsMavensNonProxyHosts(String list, boolean covered) {
        assertThat(HostPatterns.nonProxyHosts("other.test|" + list).covers(URI.create("https://npm.corp.test")))
                .isEqualTo(covered);
    }
}
