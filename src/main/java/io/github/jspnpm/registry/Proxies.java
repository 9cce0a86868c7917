package io.github.jspnpm.registry;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.http.HostPatterns;
import io.github.jspnpm.http.ProxyServer;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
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
                String protocol = proxy.protocol().toLowerCase(Locale.ROOT);
                int socksVersion = protocol.startsWith("socks") ? (protocol.contains("4") ? 4 : 5) : 0;
                return new ProxyServer(
                        proxy.host(), proxy.port(), false, login(proxy.username(), proxy.password()), socksVersion);
            }
        }
        return !ofMaven.isEmpty() || exemptByVariable.covers(address) ? null : ofEnvironment(address, secure);
    }

    /** As in Maven, a proxy for http serves https too unless there is one for https. One for SOCKS serves both. */
    private List<MavenSettings.Proxy> ofMaven(boolean secure) {
        List<MavenSettings.Proxy> fitting = new ArrayList<>();
        for (String protocol : secure ? List.of("https", "http", "socks.*") : List.of("http", "socks.*")) {
            for (MavenSettings.Proxy proxy : settings.maven().proxies()) {
                if (proxy.protocol().toLowerCase(Locale.ROOT).matches(protocol)) {
                    fitting.add(proxy);
                }
            }
        }
        return fitting;
    }

    /** As for pnpm, HTTPS_PROXY takes every address, and HTTP_PROXY none with https. */
    private @Nullable ProxyServer ofEnvironment(URI address, boolean secure) {
        for (String name : secure ? List.of("https_proxy") : List.of("https_proxy", "http_proxy")) {
            String text = variable(name);
            if (text != null) {
                return ProxyServer.parse(text, "The variable " + name.toUpperCase(Locale.ROOT));
            }
        }
        return ofJvm(address, secure ? "https" : "http");
    }

    private static @Nullable ProxyServer ofJvm(URI address, String scheme) {
        String host = System.getProperty(scheme + ".proxyHost", "");
        String socks = System.getProperty("socksProxyHost", "");
        // As in the JVM, the loopback addresses are reached directly unless the list is given and empty.
        String listed = System.getProperty("http.nonProxyHosts", "localhost");
        String direct = listed.isEmpty() ? "" : listed + "|localhost|127.*|[::1]";
        direct += host.isEmpty() ? "|" + System.getProperty("socksNonProxyHosts", "") : "";
        if (HostPatterns.nonProxyHosts(direct).covers(address)) {
            return null;
        } else if (!host.isEmpty()) {
            int port = Integer.getInteger(scheme + ".proxyPort", scheme.equals("https") ? 443 : 80);
            return new ProxyServer(host, port, false, loginOfJvm(scheme));
        } else if (!socks.isEmpty()) {
            return socksOfJvm(socks, Integer.getInteger("socksProxyPort", 1080));
        }
        return Boolean.getBoolean("java.net.useSystemProxies") ? ofSystem(address, scheme) : null;
    }

    /** What the JVM finds in the settings of Windows, macOS or GNOME. */
    private static @Nullable ProxyServer ofSystem(URI address, String scheme) {
        ProxySelector selector = ProxySelector.getDefault();
        List<java.net.Proxy> found =
                selector == null || address.getHost() == null ? List.of() : selector.select(address);
        if (found.isEmpty() || !(found.get(0).address() instanceof InetSocketAddress place)) {
            return null;
        }
        return found.get(0).type() == java.net.Proxy.Type.SOCKS
                ? socksOfJvm(place.getHostString(), place.getPort())
                : new ProxyServer(place.getHostString(), place.getPort(), false, loginOfJvm(scheme));
    }

    private static ProxyServer socksOfJvm(String host, int port) {
        String login =
                login(System.getProperty("java.net.socks.username"), System.getProperty("java.net.socks.password"));
        return new ProxyServer(host, port, false, login, Integer.getInteger("socksProxyVersion", 5) == 4 ? 4 : 5);
    }

    private static @Nullable String loginOfJvm(String scheme) {
        String user = System.getProperty(scheme + ".proxyUser", System.getProperty("http.proxyUser", ""));
        String domain = System.getProperty("http.auth.ntlm.domain", "");
        return login(
                user.isEmpty() || domain.isEmpty() || user.contains("\\") ? user : domain + "\\" + user,
                System.getProperty(scheme + ".proxyPassword", System.getProperty("http.proxyPassword")));
    }

    private static @Nullable String login(@Nullable String user, @Nullable String password) {
        return user == null || user.isEmpty() ? null : Addresses.basic(user + ":" + requireNonNullElse(password, ""));
    }

    private @Nullable String variable(String lowerCaseName) {
        String value = settings.host().variable(lowerCaseName);
        return value != null ? value : settings.host().variable(lowerCaseName.toUpperCase(Locale.ROOT));
    }
}
