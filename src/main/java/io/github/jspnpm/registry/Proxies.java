package io.github.jspnpm.registry;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.http.HostPatterns;
import io.github.jspnpm.http.ProxyServer;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Chooses the proxy: from pnpm's settings, else Maven's, else the environment's, else the JVM's. */
public final class Proxies {
    private final Settings settings;
    private final HostPatterns exempt;
    private final HostPatterns exemptByVariable;

    public Proxies(Settings settings) {
        this.settings = settings;
        String list = settings.get(NetworkSettings.NO_PROXY);
        this.exempt = HostPatterns.noProxy(list.equals("true") ? "*" : list);
        this.exemptByVariable = HostPatterns.noProxy(requireNonNullElse(variable("no_proxy"), ""));
    }

    /** Null for an address that is reached directly. */
    public @Nullable ProxyServer forAddress(URI address) {
        if (exempt.covers(address)) {
            return null;
        }
        boolean secure = Addresses.isSecure(address);
        List<Setting<String>> sources = secure
                ? List.of(NetworkSettings.HTTPS_PROXY, NetworkSettings.PROXY)
                : List.of(NetworkSettings.HTTP_PROXY, NetworkSettings.HTTPS_PROXY, NetworkSettings.PROXY);
        for (Setting<String> setting : sources) {
            String text = settings.get(setting).strip();
            if (!text.isEmpty()) {
                boolean off = text.equals("false") || text.equals("null") || exemptByVariable.covers(address);
                return off ? null : ProxyServer.parse(text, setting.name());
            }
        }
        List<MavenSettings.Proxy> ofMaven = ofMaven(secure);
        for (MavenSettings.Proxy proxy : ofMaven) {
            if (!HostPatterns.nonProxyHosts(proxy.nonProxyHosts()).covers(address)) {
                String user = proxy.username();
                String login = user == null || user.isEmpty()
                        ? null
                        : Addresses.basic(user + ":" + requireNonNullElse(proxy.password(), ""));
                return new ProxyServer(proxy.host(), proxy.port(), false, login);
            }
        }
        return !ofMaven.isEmpty() || exemptByVariable.covers(address) ? null : ofEnvironment(address, secure);
    }

    /** As in Maven, a proxy for http serves https too unless there is one for https. */
    private List<MavenSettings.Proxy> ofMaven(boolean secure) {
        List<MavenSettings.Proxy> fitting = new ArrayList<>();
        for (String protocol : secure ? List.of("https", "http") : List.of("http")) {
            for (MavenSettings.Proxy proxy : settings.maven().proxies()) {
                if (proxy.protocol().equalsIgnoreCase(protocol)) {
                    fitting.add(proxy);
                }
            }
        }
        return fitting;
    }

    private @Nullable ProxyServer ofEnvironment(URI address, boolean secure) {
        for (String name : secure ? List.of("https_proxy", "http_proxy") : List.of("http_proxy", "https_proxy")) {
            String text = variable(name);
            if (text != null) {
                return ProxyServer.parse(text, "The variable " + name.toUpperCase(Locale.ROOT));
            }
        }
        String scheme = secure ? "https" : "http";
        String host = System.getProperty(scheme + ".proxyHost", "");
        String direct = System.getProperty("http.nonProxyHosts", "") + "|localhost|127.*|[::1]";
        if (host.isEmpty() || HostPatterns.nonProxyHosts(direct).covers(address)) {
            return null;
        }
        return new ProxyServer(host, Integer.getInteger(scheme + ".proxyPort", secure ? 443 : 80), false, null);
    }

    private @Nullable String variable(String lowerCaseName) {
        String value = settings.host().variable(lowerCaseName);
        return value != null ? value : settings.host().variable(lowerCaseName.toUpperCase(Locale.ROOT));
    }
}
