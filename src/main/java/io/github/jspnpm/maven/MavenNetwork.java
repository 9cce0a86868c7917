package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.maven.internal.Components;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.settings.Proxy;
import org.apache.maven.settings.Server;
import org.apache.maven.settings.building.SettingsProblem;
import org.apache.maven.settings.crypto.DefaultSettingsDecryptionRequest;
import org.apache.maven.settings.crypto.SettingsDecrypter;
import org.apache.maven.settings.crypto.SettingsDecryptionResult;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Reads servers and proxies from {@code settings.xml} when they are first needed. */
final class MavenNetwork implements Supplier<MavenSettings> {
    private final MavenSession session;
    private @Nullable MavenSettings settings;

    MavenNetwork(MavenSession session) {
        this.session = session;
    }

    @Override
    public synchronized MavenSettings get() {
        if (settings == null) {
            SettingsDecryptionResult decrypted = Components.lookup(session, SettingsDecrypter.class)
                    .decrypt(new DefaultSettingsDecryptionRequest(session.getSettings()));
            List<MavenSettings.Server> servers = new ArrayList<>();
            for (Server server : decrypted.getServers()) {
                String token = server.getPassword() == null ? tokenHeader(server) : null;
                servers.add(
                        token != null
                                ? new MavenSettings.Server(server.getId(), null, token)
                                : new MavenSettings.Server(
                                        server.getId(), server.getUsername(), usable(server, decrypted)));
            }
            List<MavenSettings.Proxy> proxies = new ArrayList<>();
            for (Proxy proxy : decrypted.getProxies()) {
                if (proxy.isActive()) {
                    proxies.add(new MavenSettings.Proxy(
                            proxy.getProtocol(),
                            proxy.getHost(),
                            proxy.getPort(),
                            proxy.getUsername(),
                            proxy.getPassword(),
                            requireNonNullElse(proxy.getNonProxyHosts(), "")));
                }
            }
            settings = new MavenSettings(servers, proxies);
        }
        return settings;
    }

    /** The token of a server that is set up with an HTTP header, as GitLab and Gitea advise. */
    private static @Nullable String tokenHeader(Server server) {
        Xpp3Dom headers = server.getConfiguration() instanceof Xpp3Dom configuration
                ? configuration.getChild("httpHeaders")
                : null;
        for (Xpp3Dom header : headers == null ? new Xpp3Dom[0] : headers.getChildren()) {
            String name = text(header, "name").toLowerCase(Locale.ROOT);
            String value = text(header, "value");
            if (name.endsWith("-token") || (name.equals("authorization") && value.matches("(?i)(bearer|token) .+"))) {
                return value.contains("${") ? null : value.substring(value.indexOf(' ') + 1);
            }
        }
        return null;
    }

    private static String text(Xpp3Dom parent, String name) {
        Xpp3Dom child = parent.getChild(name);
        return child == null ? "" : requireNonNullElse(child.getValue(), "").strip();
    }

    /** Null where Maven left the text as it is written, because it could not decrypt it or a variable is unset. */
    private static @Nullable String usable(Server server, SettingsDecryptionResult decrypted) {
        for (SettingsProblem problem : decrypted.getProblems()) {
            if (problem.getMessage().contains("password for server " + server.getId() + ":")) {
                return null;
            }
        }
        String password = server.getPassword();
        return password == null || (password.startsWith("${") && password.endsWith("}")) ? null : password;
    }
}
