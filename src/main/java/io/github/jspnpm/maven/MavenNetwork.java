package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.MavenSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.settings.Proxy;
import org.apache.maven.settings.Server;
import org.apache.maven.settings.building.SettingsProblem;
import org.apache.maven.settings.crypto.DefaultSettingsDecryptionRequest;
import org.apache.maven.settings.crypto.SettingsDecrypter;
import org.apache.maven.settings.crypto.SettingsDecryptionResult;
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
                servers.add(new MavenSettings.Server(server.getId(), server.getUsername(), usable(server, decrypted)));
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
