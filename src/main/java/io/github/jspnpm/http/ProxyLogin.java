package io.github.jspnpm.http;

import java.util.List;
import org.apache.hc.client5.http.auth.AuthSchemeFactory;
import org.apache.hc.client5.http.auth.AuthScope;
import org.apache.hc.client5.http.auth.Credentials;
import org.apache.hc.client5.http.auth.CredentialsProvider;
import org.apache.hc.client5.http.auth.NTCredentials;
import org.apache.hc.client5.http.auth.StandardAuthScheme;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.impl.auth.BasicScheme;
import org.apache.hc.client5.http.impl.auth.BasicSchemeFactory;
import org.apache.hc.client5.http.impl.auth.NTLMSchemeFactory;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.config.RegistryBuilder;
import org.apache.hc.core5.http.protocol.HttpContext;

/** Logs in to an HTTP proxy, by Basic authentication or by NTLM. Servers' own challenges are not answered. */
// HttpClient deprecates NTLM in favour of schemes that the proxies of many companies do not offer.
@SuppressWarnings("deprecation")
final class ProxyLogin implements CredentialsProvider {
    static final List<String> SCHEMES = List.of(StandardAuthScheme.NTLM, StandardAuthScheme.BASIC);

    private final ProxyServer proxy;
    private final HttpHost host;

    ProxyLogin(ProxyServer proxy, HttpHost host) {
        this.proxy = proxy;
        this.host = host;
    }

    void applyTo(HttpClientBuilder client) {
        client.setDefaultCredentialsProvider(this)
                .setDefaultAuthSchemeRegistry(RegistryBuilder.<AuthSchemeFactory>create()
                        .register(StandardAuthScheme.NTLM, NTLMSchemeFactory.INSTANCE)
                        .register(StandardAuthScheme.BASIC, BasicSchemeFactory.INSTANCE)
                        .build());
    }

    /** A password goes with the first request, unless its user has a Windows domain and so is likely meant for NTLM. */
    void applyTo(HttpClientContext exchange) {
        if (!proxy.user().contains("\\")) {
            exchange.resetAuthExchange(host, basic());
        }
    }

    @Override
    public Credentials getCredentials(AuthScope scope, HttpContext context) {
        if (!StandardAuthScheme.NTLM.equalsIgnoreCase(scope.getSchemeName())) {
            return plain();
        }
        String user = proxy.user();
        int slash = user.indexOf('\\');
        return new NTCredentials(
                user.substring(slash + 1),
                proxy.password().toCharArray(),
                null,
                slash < 0 ? null : user.substring(0, slash));
    }

    private BasicScheme basic() {
        BasicScheme scheme = new BasicScheme();
        scheme.initPreemptive(plain());
        return scheme;
    }

    private UsernamePasswordCredentials plain() {
        return new UsernamePasswordCredentials(proxy.user(), proxy.password().toCharArray());
    }
}
