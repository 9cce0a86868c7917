package io.github.jspnpm.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What Maven's {@code settings.xml} says about the network, with secrets decrypted. */
public record MavenSettings(List<Server> servers, List<Proxy> proxies) {
    public static final MavenSettings NONE = new MavenSettings(List.of(), List.of());

    /** A {@code <server>}. */
    public record Server(
            String id, @Nullable String username, @Nullable String password) {
        @Override
        public String toString() {
            return id;
        }
    }

    /** An active {@code <proxy>}. */
    public record Proxy(
            String protocol,
            String host,
            int port,
            @Nullable String username,
            @Nullable String password,
            String nonProxyHosts) {
        @Override
        public String toString() {
            return host + ":" + port;
        }
    }
}
