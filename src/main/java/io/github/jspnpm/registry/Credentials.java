package io.github.jspnpm.registry;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.manifest.PackageName;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ties each secret to the addresses that may see it. */
final class Credentials {
    private final Settings settings;
    private final Registries registries;

    /** By an {@link AddressKeys address key}, which a scope may follow. */
    private final Map<String, Login> logins = new HashMap<>();

    private final Map<String, Problem> unusableServers = new HashMap<>();

    Credentials(Settings settings, Registries registries, Events events) throws IOException {
        this.settings = settings;
        this.registries = registries;
        for (String assignment : settings.get(NetworkSettings.SERVER_ID)) {
            for (String item : assignment.split(",")) {
                readServer(item.strip(), events);
            }
        }
        for (Entry entry : settings.registryEntries()) {
            if (!entry.text().isEmpty()) {
                read(entry);
            }
        }
    }

    /** The Authorization header for an address, when it is asked about a package. */
    @Nullable
    String authorization(URI address, String packageName) throws IOException {
        Login login = hasAny() && isSafe(address) ? find(address, packageName) : null;
        return login == null ? null : login.header(settings.host());
    }

    /** What to do about a 401 or a 403. It says where credentials came from, and nothing of what they are. */
    String remedy(URI address, String packageName, boolean sent) throws IOException {
        Login login = find(address, packageName);
        if (sent) {
            return "The credentials" + (login == null ? "" : " from " + login.origin())
                    + " were sent. Check that they are current and give access to this package.";
        } else if (login != null && !isSafe(address)) {
            return "The credentials from " + login.origin() + " were not sent over plain HTTP."
                    + " Use an https address, or configure this http address as the registry.";
        } else if (login != null) {
            return "The credentials from " + login.origin() + " were not sent after a redirect through another origin.";
        }
        for (String key : AddressKeys.covering(address)) {
            Problem server = unusableServers.get(key);
            if (server != null) {
                return "No credentials were sent. " + server.message() + ".\n" + server.hint();
            }
        }
        String otherPath = lineForOtherPath(address, packageName);
        if (otherPath != null) {
            return otherPath;
        }
        String registry = Addresses.origin(address) + "/";
        for (RegistryAddress known : registries.known()) {
            if (address.toString().startsWith(known.url()) && known.url().length() > registry.length()) {
                registry = known.url();
            }
        }
        return "No credentials were sent. Name a <server> of settings.xml with serverId (" + registry + "=ID), or add "
                + AddressKeys.of(registry) + ":_authToken=TOKEN to ~/.npmrc.";
    }

    /**
     * For an address on the host of a registry that has credentials, but outside their path: how to send them there
     * too. A group registry of GitLab names such tarballs. Null for any other address.
     */
    @Nullable
    String lineForOtherPath(URI address, String packageName) throws IOException {
        for (RegistryAddress registry : registries.known()) {
            URI home = Addresses.tryParse(registry.url());
            Login login = home != null && Addresses.sameOrigin(home, address) ? find(home, packageName) : null;
            if (login != null && find(address, packageName) == null) {
                // What packages share of their addresses ends before the name, or before a project's number.
                String path =
                        address.getRawPath().replaceFirst("(?<=/projects/).*|(?<=/)(@[^/]+/)?[^/]+/-/.*|[^/]*$", "");
                String folder = Addresses.origin(address) + path;
                return "The credentials from " + login.origin() + " are for " + registry.url()
                        + ", and were not sent to this other path. To allow that, add to ~/.npmrc:\n  "
                        + AddressKeys.of(folder) + ":_authToken=TOKEN\nor add " + folder + "=ID to serverId.";
            }
        }
        return null;
    }

    /** Most builds have none, and would search for each package. */
    private boolean hasAny() {
        for (RegistryAddress registry : registries.known()) {
            if (registry.authorization() != null) {
                return true;
            }
        }
        return !logins.isEmpty();
    }

    private @Nullable Login find(URI address, String packageName) throws IOException {
        List<RegistryAddress> known = registries.known();
        List<String> keys = AddressKeys.covering(address);
        String scope = PackageName.scope(packageName);
        for (String suffix : scope == null ? List.of("") : List.of(scope, "")) {
            for (String key : keys) {
                Login login = logins.get(key + suffix);
                if (login != null && login.header(settings.host()) != null) {
                    return login;
                }
            }
        }
        for (RegistryAddress registry : known) {
            if (registry.authorization() != null && keys.contains(AddressKeys.of(registry.url()))) {
                return Login.of(registry.authorization(), "the registry's address");
            }
        }
        return null;
    }

    /** Keys have no scheme, so a token for an https registry must not follow a lockfile's link to its http twin. */
    private boolean isSafe(URI address) {
        if (Addresses.isSecure(address) || Addresses.isLoopback(address)) {
            return true;
        }
        String origin = Addresses.origin(address) + "/";
        return registries.known().stream().anyMatch(registry -> registry.url().startsWith(origin))
                || String.join(",", settings.get(NetworkSettings.SERVER_ID)).contains(origin);
    }

    private void read(Entry entry) throws IOException {
        String key = entry.key();
        if (key.equals("_auth") && TokenTable.isOne(entry)) {
            for (TokenTable.Row row : TokenTable.read(entry)) {
                String scope = row.scope().equals("@") ? "" : row.scope();
                logins.putIfAbsent(
                        AddressKeys.of(RegistryAddress.of(row.url(), entry).url()) + scope,
                        Login.of("Bearer " + row.token(), entry.location().toString()));
            }
        } else if (Login.FIELDS.contains(key)) {
            RegistryAddress registry = registryBeside(entry);
            if (registry != null) {
                add(AddressKeys.of(registry.url()), key, entry);
            }
        } else if (key.startsWith("//") && key.indexOf(':') > 0) {
            String target = key.substring(0, key.lastIndexOf(':'));
            int scope = target.lastIndexOf(":@");
            add(
                    scope < 0
                            ? AddressKeys.normalize(target)
                            : AddressKeys.normalize(target.substring(0, scope)) + target.substring(scope + 1),
                    key.substring(target.length() + 1),
                    entry);
        }
    }

    private void add(String key, String field, Entry entry) {
        for (String known : Login.FIELDS) {
            if (known.equalsIgnoreCase(field)) {
                logins.computeIfAbsent(key, absent -> new Login()).add(known, entry);
            }
        }
    }

    /**
     * The registry that a credential without an address is meant for: the one in the same file, else the default,
     * unless the repository would be choosing where a user's secret goes.
     */
    private @Nullable RegistryAddress registryBeside(Entry credential) throws IOException {
        for (Entry entry : settings.registryEntries()) {
            if (entry.key().equals("registry")
                    && !entry.text().isBlank()
                    && entry.location().file().equals(credential.location().file())) {
                return RegistryAddress.of(entry.text(), entry);
            }
        }
        RegistryAddress registry = registries.byDefault();
        boolean chosenByRepository = registry != null
                && registry.source() != null
                && registry.source().origin() == Origin.REPOSITORY;
        return chosenByRepository && credential.origin() != Origin.REPOSITORY ? null : registry;
    }

    /** Reads {@code ID}, {@code @scope=ID} or {@code ADDRESS=ID}. */
    private void readServer(String assignment, Events events) throws IOException {
        int equals = assignment.lastIndexOf('=');
        String target = equals < 0 ? "@" : assignment.substring(0, equals).strip();
        String id = assignment.substring(equals + 1).strip();
        RegistryAddress registry = target.startsWith("@")
                ? registries.forScope(target)
                : RegistryAddress.of(target, "The part of serverId before the =");
        if (registry == null || id.isEmpty()) {
            return;
        }
        String key = AddressKeys.of(registry.url());
        try {
            String scope = target.startsWith("@") && target.length() > 1 ? target : "";
            logins.putIfAbsent(key + scope, Login.ofServer(id, settings.maven()));
        } catch (JspnpmException e) {
            // As in Maven, the request goes without: often only CI has the server, and others read anonymously.
            Problem problem = e.problems().get(0).at(settings.location(NetworkSettings.SERVER_ID));
            unusableServers.put(key, problem);
            events.warn(problem);
        }
    }
}
