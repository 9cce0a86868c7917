package io.github.jspnpm.http;

import java.io.IOException;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** How an address is reached. */
public interface Routes {
    /** The proxy for an address, or null to connect directly. */
    @Nullable
    ProxyServer proxy(URI address);

    /** The certificates for an https address. Addresses with the same result share connections. */
    Tls tls(URI address) throws IOException;
}
