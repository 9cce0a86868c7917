package io.github.jspnpm.registry;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.http.Pem;
import io.github.jspnpm.http.ProxyServer;
import io.github.jspnpm.http.Routes;
import io.github.jspnpm.http.Tls;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The proxy and the certificates for each address, as the settings give them. */
final class ConfiguredRoutes implements Routes {
    private static final List<String> TLS_FIELDS = List.of("ca", "cafile", "cert", "certfile", "key", "keyfile");

    private final Settings settings;
    private final Events events;
    private final Proxies proxies;

    /** Entries by their field, under an {@link AddressKeys address key} or, for all addresses, the empty key. */
    private final Map<String, Map<String, Entry>> entries = new HashMap<>();

    private final Map<String, Tls> loaded = new HashMap<>();
    private final Map<String, Optional<ProxyServer>> proxyByOrigin = new HashMap<>();

    ConfiguredRoutes(Settings settings, Events events) {
        this.settings = settings;
        this.events = events;
        this.proxies = new Proxies(settings);
        for (Setting<?> setting : List.of(
                NetworkSettings.CA, NetworkSettings.CAFILE, NetworkSettings.CERTFILE, NetworkSettings.KEYFILE)) {
            Entry entry = settings.entry(setting);
            if (entry != null) {
                note(entry);
            }
        }
        settings.registryEntries().forEach(this::note);
    }

    @Override
    public synchronized @Nullable ProxyServer proxy(URI address) {
        return proxyByOrigin
                .computeIfAbsent(Addresses.origin(address), origin -> Optional.ofNullable(proxies.forAddress(address)))
                .orElse(null);
    }

    @Override
    public synchronized Tls tls(URI address) throws IOException {
        List<String> keys = new ArrayList<>(AddressKeys.covering(address));
        keys.add("");
        keys.retainAll(entries.keySet());
        String choice = String.join(" ", keys);
        Tls tls = loaded.get(choice);
        if (tls == null) {
            tls = load(keys);
            loaded.put(choice, tls);
        }
        return tls;
    }

    private void note(Entry entry) {
        int colon = entry.key().lastIndexOf(':');
        String field = entry.key().substring(colon + 1);
        if (TLS_FIELDS.contains(field)
                && !entry.text().isBlank()
                && !entry.text().equals("null")) {
            String key = colon < 0 ? "" : AddressKeys.normalize(entry.key().substring(0, colon));
            entries.computeIfAbsent(key, absent -> new HashMap<>()).putIfAbsent(field, entry);
        }
    }

    private Tls load(List<String> keys) throws IOException {
        Pem authorities = pem(keys, "ca");
        Pem certificate = pem(keys, "cert");
        Pem key = pem(keys, "key");
        if (key == null && certificate != null && certificate.text().contains("PRIVATE KEY")) {
            key = certificate;
        }
        if ((certificate == null) != (key == null)) {
            throw Problem.of("JSPNPM_INVALID_TLS", (key == null ? certificate : key) + " is set alone")
                    .hint("A client certificate needs both certfile and keyfile, or cert and key.")
                    .failure();
        }
        List<Pem> named = authorities == null ? List.of() : List.of(authorities);
        List<Pem> extra = new ArrayList<>(extraAuthorities());
        extra.addAll(named);
        // pnpm 12 trusts ca beside the system's authorities, where Node, under the older ones, trusts it alone.
        return new Tls(
                settings.get(NetworkSettings.STRICT_SSL),
                settings.dialect().has(PnpmTrait.TRUSTS_CA_ALONE) ? named : List.of(),
                extra,
                certificate,
                key);
    }

    /** The nearest value for a field, which is written out or, under its name with "file", kept in a file. */
    private @Nullable Pem pem(List<String> keys, String field) throws IOException {
        for (String key : keys) {
            Map<String, Entry> fields = requireNonNull(entries.get(key));
            Entry file = fields.get(field + "file");
            Entry inline = fields.get(field);
            if (file != null) {
                Path path = settings.host().resolve(file.base(), file.text());
                if (Files.isRegularFile(path)) {
                    return new Pem(file.toString(), read(path, file.text()));
                }
                // A committed .npmrc may name a file that only the machines inside a company have.
                events.warn(Problem.of("JSPNPM_INVALID_TLS", file.key() + " is ignored: there is no " + file.text())
                        .at(file.location())
                        .hint("Give the path of a PEM file."));
            }
            if (inline != null) {
                return new Pem(inline.toString(), inline.text());
            }
        }
        return null;
    }

    /** Node only warns about a missing file too, since the variable is often set for all machines. */
    private List<Pem> extraAuthorities() throws IOException {
        String name = "NODE_EXTRA_CA_CERTS";
        String value = settings.host().variable(name);
        Path path = value == null ? null : settings.host().resolve(settings.root(), value);
        String text = path != null && Files.isRegularFile(path) ? read(path, name) : "";
        if (text.contains("BEGIN CERTIFICATE")) {
            return List.of(new Pem(name, text));
        } else if (value != null) {
            events.warn(Problem.of("JSPNPM_INVALID_TLS", name + " is ignored: " + value + " is no PEM file")
                    .hint("Give the path of a PEM file, or unset the variable."));
        }
        return List.of();
    }

    private static String read(Path file, String label) throws IOException {
        return new String(TextFiles.readBytes(file, label), StandardCharsets.ISO_8859_1);
    }
}
