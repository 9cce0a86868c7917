package io.github.jspnpm.registry;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.http.Routes;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way to a server that is no registry, by the registries' proxies, certificates and credentials. The repository's
 * files get no say in who sees the credentials. For jspnpm's own code.
 */
public final class ServerAccess {
    private static final List<Setting<String>> PROXIES =
            List.of(NetworkSettings.HTTPS_PROXY, NetworkSettings.HTTP_PROXY, NetworkSettings.PROXY);

    private final Routes routes;
    private @Nullable String authorization;
    private String remedy = "Check that the credentials are current, and give the right to do this.";

    /** @param serverId a server of {@code settings.xml}, or empty for what the {@code .npmrc} files have for the address */
    public ServerAccess(Settings settings, URI address, String serverId, Events events) throws IOException {
        if (serverId.isEmpty()) {
            Settings own = settings.with(NetworkSettings.SERVER_ID, List.of());
            authorization = new Credentials(own, new Registries(own, events), events).authorization(address, "");
            if (authorization == null) {
                remedy = "Name a <server> of settings.xml with remoteCacheServerId, or for an https address add "
                        + AddressKeys.of(Addresses.redact(address.toString())) + ":_authToken=TOKEN to ~/.npmrc.";
            }
        } else {
            try {
                authorization = Login.ofServer(serverId, settings.maven()).header(settings.host());
            } catch (JspnpmException e) {
                // Often only CI has the server, and others read anonymously.
                remedy = "No credentials were sent. " + e.problems().get(0).message() + ".";
            }
        }
        boolean secret = authorization != null || Addresses.inlineAuthorization(address) != null;
        boolean proxyCouldRead = !Addresses.isSecure(address) || repositoryChangesTrust(settings);
        Settings safe = settings;
        for (Setting<String> proxy : secret && proxyCouldRead ? PROXIES : List.<Setting<String>>of()) {
            safe = isOfRepository(settings.entry(proxy)) ? safe.with(proxy, "") : safe;
        }
        routes = new ConfiguredRoutes(safe, events);
    }

    public Routes routes() {
        return routes;
    }

    /** The Authorization header, or null to send none. */
    public @Nullable String authorization() {
        return authorization;
    }

    /** What to do about a 401 or a 403. */
    public String remedy() {
        return remedy;
    }

    private static boolean repositoryChangesTrust(Settings settings) {
        for (Entry entry : settings.registryEntries()) {
            if (isOfRepository(entry) && entry.key().matches(".*:ca(file)?")) {
                return true;
            }
        }
        return isOfRepository(settings.entry(NetworkSettings.CA))
                || isOfRepository(settings.entry(NetworkSettings.CAFILE))
                || (isOfRepository(settings.entry(NetworkSettings.STRICT_SSL))
                        && !settings.get(NetworkSettings.STRICT_SSL));
    }

    private static boolean isOfRepository(@Nullable Entry entry) {
        return entry != null && entry.origin() == Origin.REPOSITORY;
    }
}
