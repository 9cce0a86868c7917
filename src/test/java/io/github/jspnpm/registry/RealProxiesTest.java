package io.github.jspnpm.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class RealProxiesTest {
    private final TestAuthority authority = new TestAuthority("Corporate CA");
    private final LoopbackRegistry plain = new LoopbackRegistry();
    private final LoopbackRegistry secure = new LoopbackRegistry("/", authority.server(false));
    private final List<String> properties = new ArrayList<>();
    private TestWorkspace workspace;

    @TempDir
    Path folder;

    RealProxiesTest() throws GeneralSecurityException, IOException {}

    @BeforeEach
    void configure() throws GeneralSecurityException {
        plain.add("a@1.0.0");
        secure.add("a@1.0.0");
        workspace = new TestWorkspace(folder)
                .file("ca.pem", authority.pem())
                .file(".npmrc", "cafile=ca.pem")
                .option("fetchRetries", 0);
    }

    @AfterEach
    void stop() {
        properties.forEach(System::clearProperty);
        plain.close();
        secure.close();
    }

    @Test
    void socksFromEachSource() throws Exception {
        try (ProxyProgram proxy = ProxyProgram.microsocks(folder)) {
            set("socksProxyHost", ProxyProgram.LOOPBACK);
            set("socksProxyPort", "" + proxy.port());
            set("http.nonProxyHosts", "");
            set("java.net.socks.username", "gate");
            assertRefused("did not accept");
            set("java.net.socks.password", "p@ss");
            assertReached();

            useMavenProxy("socks5", proxy, "gate", "hush");
            assertRefused("did not accept");
            useMavenProxy("socks5", proxy, "gate", "p@ss");
            assertReached();

            workspace.option("httpsProxy", "socks5://gate:hush@127.0.0.1:" + proxy.port());
            assertRefused("did not accept");
            workspace.option("httpsProxy", "socks5://gate:p%40ss@127.0.0.1:" + proxy.port());
            assertReached();
        }
    }

    @Test
    void ntlmFromTheJvmAndFromSettingsXml() throws Exception {
        try (ProxyProgram proxy = ProxyProgram.squid(folder)) {
            for (String scheme : List.of("http", "https")) {
                set(scheme + ".proxyHost", ProxyProgram.LOOPBACK);
                set(scheme + ".proxyPort", "" + proxy.port());
            }
            set("http.nonProxyHosts", "");
            assertRefused("407");
            set("http.proxyUser", "gate");
            set("http.proxyPassword", "hush");
            set("http.auth.ntlm.domain", "CORP");
            assertReached();

            useMavenProxy("http", proxy, "CORP\\stranger", "hush");
            assertRefused("answered 40");
            useMavenProxy("http", proxy, "CORP\\gate", "hush");
            assertReached();
        }
    }

    /** The selector stands in for the settings of a desktop. */
    @Test
    void theSystemsProxyWhenTheJvmIsToldToUseIt() throws Exception {
        ProxySelector before = ProxySelector.getDefault();
        try (LoopbackProxy proxy = new LoopbackProxy(secure, null)) {
            ProxySelector.setDefault(ProxySelector.of(new InetSocketAddress(ProxyProgram.LOOPBACK, proxy.port())));
            set("java.net.useSystemProxies", "true");
            set("http.nonProxyHosts", "");

            assertThat(ask(secure)).isInstanceOf(Metadata.Fresh.class);
            assertThat(proxy.heads()).singleElement().asString().startsWith("CONNECT ");
        } finally {
            ProxySelector.setDefault(before);
        }
    }

    private void assertReached() throws IOException {
        assertThat(List.of(ask(plain), ask(secure))).hasOnlyElementsOfType(Metadata.Fresh.class);
    }

    private void assertRefused(String reason) {
        for (LoopbackRegistry registry : List.of(plain, secure)) {
            assertThatThrownBy(() -> ask(registry)).hasMessageContaining(reason).hasMessageNotContaining("hush");
        }
    }

    private void set(String name, String value) {
        properties.add(name);
        System.setProperty(name, value);
    }

    private void useMavenProxy(String protocol, ProxyProgram proxy, String user, String password) {
        workspace.maven(new MavenSettings(
                List.of(),
                List.of(new MavenSettings.Proxy(protocol, ProxyProgram.LOOPBACK, proxy.port(), user, password, ""))));
    }

    private Metadata ask(LoopbackRegistry registry) throws IOException {
        workspace.option("registry", registry.url());
        try (RegistryClient client = new RegistryClient(workspace.load().settings(), workspace.events())) {
            return client.metadata(client.registryFor("a"), "a", false, null, null);
        }
    }
}
