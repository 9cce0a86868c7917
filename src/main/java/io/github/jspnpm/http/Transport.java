package io.github.jspnpm.http;

import io.github.jspnpm.error.Problem;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Hands each exchange to the {@link Lane} for its address. No class of HttpClient is loaded before the first. */
final class Transport {
    private final Routes routes;
    private final Http.Options options;
    private final List<Lane> lanes = new ArrayList<>();

    Transport(Routes routes, Http.Options options) {
        this.routes = routes;
        this.options = options;
    }

    /** @param secrets the headers that only this address may see */
    Response send(Request request, URI address, Map<String, String> secrets) throws IOException {
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("User-Agent", options.userAgent());
        headers.put("Accept", "*/*");
        headers.put("Accept-Encoding", "identity");
        headers.putAll(request.headers);
        headers.putAll(secrets);
        for (Map.Entry<String, String> header : headers.entrySet()) {
            if (!isHeaderText(header.getValue())) {
                throw Problem.of(
                                Faults.CODE,
                                request.failureHeading() + ": the " + header.getKey()
                                        + " header would hold a character that no header may hold")
                        .hint("Look for a line break or a non-Latin character in the token or setting.")
                        .failure();
            }
        }
        Duration limit = request.singleTryLimit == null ? options.idleLimit() : request.singleTryLimit;
        return lane(address).send(request, address, headers, limit);
    }

    synchronized void close() {
        for (Lane lane : lanes) {
            lane.close();
        }
        lanes.clear();
    }

    private static boolean isHeaderText(String value) {
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if ((c < ' ' && c != '\t') || c > 0xFF) {
                return false;
            }
        }
        return true;
    }

    synchronized Lane lane(URI address) throws IOException {
        ProxyServer proxy = routes.proxy(address);
        Tls tls = Addresses.isSecure(address) || (proxy != null && proxy.secure()) ? routes.tls(address) : null;
        for (Lane lane : lanes) {
            if (lane.serves(address, proxy, tls)) {
                return lane;
            }
        }
        Lane lane = new Lane(address, proxy, tls, options);
        lanes.add(lane);
        return lane;
    }
}
