package io.github.jspnpm.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.http.Http;
import io.github.jspnpm.http.Request;
import io.github.jspnpm.http.Response;
import io.github.jspnpm.http.RetryPolicy;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Talks to registries, with the credentials, proxies and certificates of the settings. Safe for many threads. */
public final class RegistryClient implements AutoCloseable {
    /** The remedy for a registry that gives no usable answer to an audit. */
    public static final String AUDIT_HINT =
            "Turn auditing on in that registry, or give audit one that has it: -Djspnpm.registry=https://npm.example/.";

    private static final String ADVISORIES = "-/npm/v1/security/advisories/bulk";
    private static final int MAX_ADVISORY_BYTES = 32 << 20;
    private static final String ABBREVIATED =
            "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*";
    private static final int MAX_CONCURRENCY = 256;
    private static final int MAX_ERROR_CHARS = 500;
    private static final Duration PUBLISH_TIME_LIMIT = Duration.ofMinutes(5);

    private final Settings settings;
    private final Events events;
    private final Set<String> warnedOfLayout = ConcurrentHashMap.newKeySet();
    private @Nullable Registries registries;
    private @Nullable Credentials credentials;
    private @Nullable Http http;

    /** Reads and connects nothing until it is used. */
    public RegistryClient(Settings settings, Events events) {
        this.settings = settings;
        this.events = events;
    }

    /** The address of the registry for a package, ending in a slash and free of credentials. */
    public String registryFor(String name) throws IOException {
        return registries().forPackage(name).url();
    }

    /** Whether the settings give a registry for a prefix, such as the {@code work} of {@code work:^1.0.0}. */
    public boolean hasNamedRegistry(String prefix) {
        return registries().named(prefix) != null;
    }

    /** The address of the registry for a prefix. */
    public String namedRegistry(String prefix) {
        RegistryAddress address = registries().named(prefix);
        if (address == null) {
            throw Registries.missing(
                    "the prefix " + prefix + ":",
                    "Add to pnpm-workspace.yaml: registries: {https://npm.example/: {prefix: " + prefix + "}}");
        }
        return address.url();
    }

    /** What {@code registries} says about whether a registry's abbreviated metadata has times; else the fallback. */
    public boolean supportsTimeField(String registry, boolean fallback) {
        Mapping description = registries().description(registry);
        return description.has("supportsTimeField") ? description.isTrue("supportsTimeField") : fallback;
    }

    /** The address of an archive for which the lockfile records none. */
    public String tarballUrl(String registry, String name, String version) {
        return TarballLayout.address(registry, serverType(registry), name, version);
    }

    /** What the lockfile records for an archive's address: null when it follows from registry, name and version. */
    public @Nullable String lockfileTarball(String registry, String name, String version, String url) {
        if (TarballLayout.follows(url, registry, serverType(registry), name, version)) {
            return null;
        }
        if (TarballLayout.follows(url, registry, "artifactory", name, version) && warnedOfLayout.add(registry)) {
            events.warn(Problem.of(
                            "JSPNPM_REGISTRY_IN_LOCKFILE",
                            "The lockfile gets the address of " + registry + " for scoped packages such as " + name)
                    .hint("To keep it out, add to pnpm-workspace.yaml: registries: {" + registry
                            + ": {serverType: artifactory}}"));
        }
        return url;
    }

    /** Asks for a package's metadata, unless it is still what {@code etag} and {@code lastModified} describe. */
    public Metadata metadata(
            String registry, String name, boolean full, @Nullable String etag, @Nullable String lastModified)
            throws IOException {
        Request request = Request.get(name, documentAddress(registry, name))
                .header("Accept", full ? "application/json" : ABBREVIATED)
                .header("Accept-Encoding", "gzip");
        if (etag != null) {
            request.header("If-None-Match", etag);
        } else if (lastModified != null) {
            request.header("If-Modified-Since", lastModified);
        }
        return send(request, name, response -> {
            if (response.status() == 304 && (etag != null || lastModified != null)) {
                return new Metadata.Unchanged();
            } else if (response.status() == 404) {
                return new Metadata.Missing(refusal(response, name));
            } else if (!response.isSuccess()) {
                throw refusal(response, name).failure();
            }
            return new Metadata.Fresh(
                    Answers.jsonObject(response), response.header("etag"), response.header("last-modified"));
        });
    }

    /** A package's metadata as a tree, from no cache; empty when the registry lacks the package. */
    public Mapping document(String registry, String name, boolean full) throws IOException {
        return metadata(registry, name, full, null, null) instanceof Metadata.Fresh fresh
                        && Json.parse(TextFiles.decodeLeniently(fresh.body()), "the metadata of " + name)
                                instanceof Mapping document
                ? document
                : Mapping.EMPTY;
    }

    /**
     * Downloads anything. The reader sees only successful answers.
     *
     * @param subject what messages call it; where that starts with a scope, the scope's credentials apply
     */
    public <T> T download(String subject, String url, Http.Reader<T> reader) throws IOException {
        return send(Request.get(subject, Addresses.parse(url, "The address of " + subject)), subject, response -> {
            if (!response.isSuccess()) {
                throw refusal(response, subject).failure();
            }
            return reader.read(response);
        });
    }

    /** Sends a publication, once. Null when the registry took it. */
    public @Nullable Refusal publish(String registry, String name, byte[] json, @Nullable String otp)
            throws IOException {
        Request request = Request.put(name, documentAddress(registry, name), json)
                .header("Content-Type", "application/json")
                .header("Accept", "application/json")
                .header("npm-command", "publish")
                .onceWithin(PUBLISH_TIME_LIMIT);
        if (otp != null) {
            request.secretHeader("npm-otp", otp);
        }
        return send(request, name, response -> {
                    String text = response.excerpt(MAX_ERROR_CHARS);
                    if (response.isSuccess() && !text.startsWith("<")) {
                        return Optional.<Refusal>empty();
                    }
                    Problem problem = response.isSuccess() ? Answers.page(response) : refusal(response, name);
                    String said = text.isEmpty() || text.startsWith("<") ? "" : ": " + text;
                    problem =
                            Problem.of(problem.code(), problem.message() + said).hint(problem.hint());
                    return Optional.of(new Refusal(response.status(), text, problem));
                })
                .orElse(null);
    }

    /**
     * Asks the bulk advisory endpoint, and gives its answer as it came.
     *
     * @param versionsByName a JSON object with a list of versions for each package
     */
    public byte[] advisories(String registry, byte[] versionsByName) throws IOException {
        String subject = "the audit's list of packages";
        Request request = Request.post(subject, Addresses.parse(registry + ADVISORIES, "The registry"), versionsByName)
                .header("Content-Type", "application/json")
                .header("Accept", "application/json");
        return send(request, "The audit", response -> {
            int status = response.status();
            if (status == 200) {
                return response.bytes(MAX_ADVISORY_BYTES);
            } else if (status == 401 || status == 403) {
                throw refusal(response, subject).failure();
            }
            boolean missing = status == 404 || status == 405 || status == 410;
            String code = missing ? "ERR_PNPM_AUDIT_ENDPOINT_NOT_EXISTS" : "ERR_PNPM_AUDIT_BAD_RESPONSE";
            throw Problem.of(code, response.refusal().message() + (missing ? ", so it has no audit endpoint" : ""))
                    .hint(AUDIT_HINT)
                    .failure();
        });
    }

    /** How many requests run at once. */
    public int concurrency() {
        int sockets = settings.get(NetworkSettings.MAXSOCKETS);
        return Math.max(
                1,
                Math.min(settings.get(NetworkSettings.NETWORK_CONCURRENCY), sockets > 0 ? sockets : MAX_CONCURRENCY));
    }

    public boolean isOffline() {
        return settings.get(NetworkSettings.OFFLINE);
    }

    @Override
    public synchronized void close() {
        if (http != null) {
            http.close();
        }
    }

    private <T> T send(Request request, String name, Http.Reader<T> reader) throws IOException {
        if (isOffline()) {
            throw Problem.of("JSPNPM_OFFLINE", name + " needs the network, and the build is offline")
                    .hint("Run without -o, and without the offline setting.")
                    .failure();
        }
        Credentials secrets = credentials();
        return http().send(request.authorizedBy(address -> secrets.authorization(address, name)), reader);
    }

    private Problem refusal(Response response, String name) throws IOException {
        int status = response.status();
        // GitLab answers 404 for what it does not show to strangers.
        String otherPath = status == 404 && !response.wasAuthorized()
                ? credentials().lineForOtherPath(response.address(), name)
                : null;
        if (otherPath != null) {
            return response.refusal().hint(otherPath);
        } else if (status == 404) {
            return response.refusal()
                    .hint("Check the name, and that this registry has it."
                            + (response.wasAuthorized()
                                    ? ""
                                    : " A private package needs credentials; none were sent."));
        }
        return response.refusal()
                .hint(
                        status == 401 || status == 403
                                ? credentials().remedy(response.address(), name, response.wasAuthorized())
                                : "Check that the address is that of an npm registry.");
    }

    private static URI documentAddress(String registry, String name) {
        String escaped = URLEncoder.encode(name, UTF_8).replace("%40", "@").replace("%2F", "%2f");
        return Addresses.parse(registry + (registry.endsWith("/") ? "" : "/") + escaped, "The registry of " + name);
    }

    private @Nullable String serverType(String registry) {
        return registries().description(registry).text("serverType");
    }

    private synchronized Registries registries() {
        if (registries == null) {
            registries = new Registries(settings, events);
        }
        return registries;
    }

    private synchronized Credentials credentials() throws IOException {
        if (credentials == null) {
            credentials = new Credentials(settings, registries(), events);
        }
        return credentials;
    }

    private synchronized Http http() {
        if (http == null) {
            RetryPolicy policy = new RetryPolicy(
                    settings.get(NetworkSettings.FETCH_RETRIES),
                    settings.get(NetworkSettings.FETCH_RETRY_FACTOR),
                    settings.get(NetworkSettings.FETCH_RETRY_MINTIMEOUT),
                    settings.get(NetworkSettings.FETCH_RETRY_MAXTIMEOUT));
            int timeout = settings.get(NetworkSettings.FETCH_TIMEOUT);
            Http.Options options = new Http.Options(
                    Duration.ofMillis(timeout > 0 ? timeout : Integer.MAX_VALUE),
                    concurrency(),
                    settings.get(NetworkSettings.USER_AGENT),
                    settings.get(NetworkSettings.LOCAL_ADDRESS));
            http = new Http(new ConfiguredRoutes(settings, events), options, policy, events);
        }
        return http;
    }
}
