package io.github.jspnpm.config;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Where packages come from, and how the way there is secured. */
public final class NetworkSettings {
    public static final Setting<Optional<String>> REGISTRY =
            Setting.optionalText("registry", "The address of the default registry.");
    public static final Setting<Boolean> OFFLINE =
            Setting.flag("offline", false, "Uses the store and the cache alone. mvn -o sets it.");

    public static final Setting<Mapping> REGISTRIES = Setting.mapping(
            "registries", "Registries by address, each with its scopes, prefix, serverType and supportsTimeField.");
    public static final Setting<Mapping> NAMED_REGISTRIES =
            Setting.mapping("namedRegistries", "Registries by the prefix that a specifier such as work:^1.0.0 names.");
    public static final Setting<List<String>> SERVER_ID = Setting.texts(
                    "serverId",
                    List.of(),
                    "The servers of settings.xml that hold credentials: ID for the default registry, @scope=ID, or ADDRESS=ID.")
            .own();
    public static final Setting<String> HTTPS_PROXY = Setting.text(
            "httpsProxy",
            "",
            "The proxy for https addresses, or false. By default that of settings.xml, else HTTPS_PROXY.");
    public static final Setting<String> HTTP_PROXY =
            Setting.text("httpProxy", "", "The proxy for http addresses, or false.");
    public static final Setting<String> PROXY = Setting.text("proxy", "", "The fallback for httpsProxy and httpProxy.");
    public static final Setting<String> NO_PROXY =
            Setting.text("noProxy", "", "Domains that are reached without a proxy, separated by commas.");
    public static final Setting<Boolean> STRICT_SSL =
            Setting.flag("strictSsl", true, "Checks the servers' certificates.");
    public static final Setting<Optional<Node>> CA =
            Setting.tree("ca", "PEM text of the certificate authorities to trust.");
    public static final Setting<Optional<Path>> CAFILE = Setting.path("cafile", "Like ca, from a file.");
    public static final Setting<Optional<Path>> CERTFILE =
            Setting.path("certfile", "The PEM file of a client certificate.");
    public static final Setting<Optional<Path>> KEYFILE =
            Setting.path("keyfile", "The PEM file of the client certificate's private key.");
    public static final Setting<String> LOCAL_ADDRESS =
            Setting.text("localAddress", "", "The IP address to connect from.");
    public static final Setting<String> USER_AGENT = Setting.text("userAgent", "jspnpm", "The User-Agent header.");
    public static final Setting<Integer> NETWORK_CONCURRENCY =
            Setting.number("networkConcurrency", 16, "How many requests run at once.");
    public static final Setting<Integer> MAXSOCKETS =
            Setting.number("maxsockets", 0, "A further bound on networkConcurrency; 0 for none.");
    public static final Setting<Integer> FETCH_RETRIES =
            Setting.number("fetchRetries", 2, "How often a failed request is repeated.");
    public static final Setting<Integer> FETCH_RETRY_FACTOR =
            Setting.number("fetchRetryFactor", 10, "The factor by which the pause grows from one repeat to the next.");
    public static final Setting<Integer> FETCH_RETRY_MINTIMEOUT =
            Setting.number("fetchRetryMintimeout", 10_000, "The first pause before a repeat, in milliseconds.");
    public static final Setting<Integer> FETCH_RETRY_MAXTIMEOUT =
            Setting.number("fetchRetryMaxtimeout", 60_000, "The longest pause before a repeat, in milliseconds.");
    public static final Setting<Integer> FETCH_TIMEOUT =
            Setting.number("fetchTimeout", 60_000, "How long a server may be silent, in milliseconds.");

    private NetworkSettings() {}
}
