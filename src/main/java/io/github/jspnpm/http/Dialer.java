package io.github.jspnpm.http;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.io.DetachedSocketFactory;
import org.jspecify.annotations.Nullable;

/** Makes the sockets of one {@link Lane}: to a host with several addresses, or through a SOCKS proxy. */
final class Dialer implements DnsResolver, DetachedSocketFactory {
    /** How long an address may take to connect while the host has others, as when IPv6 leads nowhere. */
    private static final int NEXT_ADDRESS_MILLIS = 3000;

    private final String host;
    private final int port;
    private final @Nullable ProxyServer socks;
    private final String peer;
    private final Http.Options options;
    private volatile InetAddress[] addresses = new InetAddress[0];
    private volatile @Nullable InetAddress working;

    /**
     * @param host the origin, or the HTTP proxy
     * @param peer what a message calls the other end of the socket
     */
    Dialer(String host, int port, @Nullable ProxyServer socks, String peer, Http.Options options) {
        this.host = host;
        this.port = port;
        this.socks = socks;
        this.peer = peer;
        this.options = options;
    }

    /** The addresses to try, with the one that worked last in front. */
    @Override
    public InetAddress[] resolve(String name) throws UnknownHostException {
        InetAddress[] found = InetAddress.getAllByName(socks == null ? host : socks.host());
        List<InetAddress> ordered = Arrays.asList(found);
        Collections.rotate(ordered, -Math.max(0, ordered.indexOf(working)));
        addresses = found;
        return found.clone();
    }

    @Override
    public String resolveCanonicalHostname(String name) {
        return name;
    }

    @Override
    public Socket create(java.net.@Nullable Proxy ignored) {
        return new WatchedSocket() {
            @Override
            public void connect(SocketAddress endpoint, int limit) throws IOException {
                InetAddress address = ((InetSocketAddress) endpoint).getAddress();
                InetAddress[] all = addresses;
                try {
                    if (!options.localAddress().isEmpty()) {
                        bind(new InetSocketAddress(options.localAddress(), 0));
                    }
                    super.connect(
                            new InetSocketAddress(address, socks == null ? port : socks.port()),
                            address.equals(all[all.length - 1]) ? limit : Math.min(limit, NEXT_ADDRESS_MILLIS));
                } catch (IOException e) {
                    throw Faults.unreachable(peer, e);
                }
                working = address;
                if (socks != null) {
                    Socks.open(this, socks, host, port);
                }
            }
        };
    }
}
