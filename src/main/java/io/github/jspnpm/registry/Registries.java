package io.github.jspnpm.registry;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.manifest.PackageName;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which registry serves the unscoped packages, each scope, and each prefix such as {@code work:}. */
final class Registries {
    private static final String DEFAULT = "@";
    private static final String SCOPE_SUFFIX = ":registry";
    private static final List<String> FIELDS = List.of("scopes", "prefix", "serverType", "supportsTimeField");

    private final Settings settings;
    private final Events events;

    /** By scope, by {@link #DEFAULT}, and by a prefix with its colon. */
    private final Map<String, RegistryAddress> routes = new LinkedHashMap<>();

    private final Map<String, Mapping> descriptions = new HashMap<>();
    private @Nullable RegistryAddress fallback;
    private boolean fallbackSought;

    Registries(Settings settings, Events events) {
        this.settings = settings;
        this.events = events;
        Deque<Entry> tables = new ArrayDeque<>();
        for (Setting<Mapping> setting : List.of(NetworkSettings.REGISTRIES, NetworkSettings.NAMED_REGISTRIES)) {
            Entry entry = settings.entry(setting);
            if (entry != null) {
                tables.add(entry);
            }
        }
        for (Entry entry : settings.registryEntries()) {
            while (!tables.isEmpty() && outranks(tables.element(), entry)) {
                read(tables.remove());
            }
            read(entry);
        }
        tables.forEach(this::read);
    }

    /** pnpm-workspace.yaml comes before the .npmrc beside it, and before npm's variables, which images often set. */
    private static boolean outranks(Entry table, Entry other) {
        return table.origin().compareTo(other.origin()) <= 0
                || other.location().file().toLowerCase(Locale.ROOT).contains(" npm_config_");
    }

    RegistryAddress forPackage(String name) throws IOException {
        String scope = PackageName.scope(name);
        RegistryAddress scoped = scope == null ? null : routes.get(scope);
        if (scoped == null && "@jsr".equals(scope)) {
            throw missing("the JSR package " + name, "Add @jsr:registry=ADDRESS to .npmrc, with JSR's npm address.");
        }
        RegistryAddress address = scoped != null ? scoped : byDefault();
        if (address == null) {
            throw missing(
                    name,
                    "Add this line to the workspace's .npmrc or to ~/.npmrc, with your registry's address:\n"
                            + "  registry=https://npm.example/\n"
                            + "or pass -Djspnpm.registry=https://npm.example/. Where npm is installed,"
                            + " `npm config get registry` prints the address of the public registry.");
        }
        return address;
    }

    @Nullable
    RegistryAddress forScope(String scope) throws IOException {
        RegistryAddress scoped = routes.get(scope);
        return scoped != null ? scoped : byDefault();
    }

    @Nullable
    RegistryAddress named(String prefix) {
        return routes.get(prefix + ":");
    }

    /** May start npm, so it is asked only when an address is needed. */
    synchronized @Nullable RegistryAddress byDefault() throws IOException {
        RegistryAddress configured = routes.get(DEFAULT);
        if (configured == null && !fallbackSought) {
            String variable = settings.host().variable("COREPACK_NPM_REGISTRY");
            String text = variable != null ? variable : InstalledNpm.registry(settings, events);
            fallback = text == null ? null : RegistryAddress.of(text, "COREPACK_NPM_REGISTRY");
            fallbackSought = true;
        }
        return configured != null ? configured : fallback;
    }

    /** Every address that is known without asking npm. */
    synchronized List<RegistryAddress> known() {
        List<RegistryAddress> known = new ArrayList<>(routes.values());
        if (fallback != null) {
            known.add(fallback);
        }
        return known;
    }

    /** What {@code registries} says about the server at an address. */
    Mapping description(String url) {
        return descriptions.getOrDefault(url, Mapping.EMPTY);
    }

    static JspnpmException missing(String subject, String remedy) {
        return Problem.of("JSPNPM_NO_REGISTRY", "No registry is configured for " + subject)
                .hint(remedy)
                .failure();
    }

    private void read(Entry entry) {
        String key = entry.key();
        if (key.equals("registry")) {
            route(DEFAULT, entry.text(), entry);
        } else if (key.startsWith("@") && key.endsWith(SCOPE_SUFFIX)) {
            route(key.substring(0, key.length() - SCOPE_SUFFIX.length()), entry.text(), entry);
        } else if (key.equals(NetworkSettings.NAMED_REGISTRIES.name())) {
            settings.get(NetworkSettings.NAMED_REGISTRIES)
                    .textEntries()
                    .forEach((prefix, url) -> route(prefix + ":", url, entry));
        } else if (key.equals(NetworkSettings.REGISTRIES.name())) {
            Mapping declared = settings.get(NetworkSettings.REGISTRIES);
            for (String name : declared.keys()) {
                String url = declared.text(name);
                if (url != null) {
                    route(name.equals("default") ? DEFAULT : name, url, entry);
                } else {
                    declare(name, declared.mapping(name), entry);
                }
            }
        } else if (key.equals("_auth")) {
            for (TokenTable.Row row : TokenTable.read(entry)) {
                route(row.scope(), row.url(), entry);
            }
        }
    }

    private void declare(String url, Mapping description, Entry entry) {
        for (String field : description.keys()) {
            if (!FIELDS.contains(field)) {
                throw invalid(
                        url,
                        "has the unknown field " + field,
                        "Credentials and certificates go in .npmrc. The fields here are " + String.join(", ", FIELDS)
                                + ".");
            }
        }
        String type = description.text("serverType");
        if (type != null && !type.equals("npm") && !type.equals("artifactory")) {
            throw invalid(url, "has the unknown serverType " + type, "Use npm or artifactory.");
        }
        for (String scope : description.texts("scopes")) {
            if (!scope.startsWith("@")) {
                throw invalid(url, "has the scope " + scope, "Write it as \"@" + scope + "\".");
            }
            route(scope, url, entry);
        }
        if (description.has("prefix")) {
            route(description.text("prefix") + ":", url, entry);
        }
        descriptions.put(RegistryAddress.of(url, entry).url(), description);
    }

    private void route(String key, String url, Entry entry) {
        if (url.isBlank() || routes.containsKey(key)) {
            return;
        }
        if (url.contains("${")) {
            throw Problem.of("ERR_PNPM_REGISTRY_ENV_NOT_EXPANDED", "A registry's address holds a variable")
                    .at(entry.location())
                    .hint("Variables are not expanded here. Write the address out, or move it to ~/.npmrc.")
                    .failure();
        }
        routes.put(key, RegistryAddress.of(url, entry));
    }

    private JspnpmException invalid(String url, String fault, String hint) {
        return Problem.of("ERR_PNPM_INVALID_SETTING", "The registry " + Addresses.redact(url) + " " + fault)
                .at(settings.location(NetworkSettings.REGISTRIES, url))
                .hint(hint)
                .failure();
    }
}
