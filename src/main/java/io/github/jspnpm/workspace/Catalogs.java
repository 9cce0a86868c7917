package io.github.jspnpm.workspace;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.manifest.Specifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The specifiers that {@code pnpm-workspace.yaml} keeps for {@code catalog:} dependencies. */
public final class Catalogs {
    public static final String DEFAULT = "default";

    private final Map<String, Mapping> catalogs;
    private final List<String> defaultKeys;

    private final String file;

    private Catalogs(Map<String, Mapping> catalogs, List<String> defaultKeys, String file) {
        this.file = file;
        this.catalogs = catalogs;
        this.defaultKeys = defaultKeys;
    }

    static Catalogs of(Settings settings, Findings findings) {
        String file = settings.rush() == null ? Workspace.FILE : RushRepository.CONFIG + "pnpm-config.json";
        return of(settings.workspaceFile(), file, findings);
    }

    static Catalogs of(Mapping workspaceFile, String file, Findings findings) {
        Map<String, Mapping> catalogs = new LinkedHashMap<>();
        Node unnamed = workspaceFile.get("catalog");
        boolean grouped = workspaceFile.mapping("catalog").get("entries") instanceof Mapping;
        if (unnamed != null) {
            Node entries = grouped ? workspaceFile.mapping("catalog").mapping("entries") : unnamed;
            catalogs.put(DEFAULT, checked("catalog", entries, file, findings));
        }
        Node named = workspaceFile.get("catalogs");
        if (named != null && !(named instanceof Mapping)) {
            findings.error(invalid("catalogs must map names to catalogs", file, named)
                    .hint("Indent each catalog's name under it."));
        }
        for (String name : workspaceFile.mapping("catalogs").keys()) {
            Node entries = requireNonNullElse(workspaceFile.mapping("catalogs").get(name), Mapping.EMPTY);
            if (catalogs.put(name, checked("catalogs." + name, entries, file, findings)) != null) {
                findings.error(
                        Problem.of("ERR_PNPM_INVALID_CATALOGS_CONFIGURATION", "The default catalog is defined twice")
                                .at(new Location(file, entries.line()))
                                .hint("Keep either catalog or catalogs.default."));
            }
        }
        if (workspaceFile.mapping("catalogs").keys().contains(DEFAULT)) {
            return new Catalogs(catalogs, List.of("catalogs", DEFAULT), file);
        }
        return new Catalogs(catalogs, grouped ? List.of("catalog", "entries") : List.of("catalog"), file);
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(catalogs.keySet());
    }

    /** Specifiers by package; none for an unknown catalog. */
    public Map<String, String> entries(String catalog) {
        return catalogs.getOrDefault(catalog, Mapping.EMPTY).textEntries();
    }

    public @Nullable String find(String catalog, String alias) {
        return catalogs.getOrDefault(catalog, Mapping.EMPTY).text(alias);
    }

    public Location location(String catalog, String alias) {
        return new Location(file, catalogs.getOrDefault(catalog, Mapping.EMPTY).line(alias));
    }

    /** The keys that lead to an entry in the file, or to where a new one belongs. */
    public List<String> keysOf(String catalog, String alias) {
        List<String> keys = new ArrayList<>(catalog.equals(DEFAULT) ? defaultKeys : List.of("catalogs", catalog));
        keys.add(alias);
        return keys;
    }

    /** What a specifier stands for: itself unless it is {@code catalog:}; null when it has a {@link #problem}. */
    public @Nullable String resolve(String alias, String specifier) {
        if (!specifier.startsWith("catalog:")
                || !(Specifier.parse(alias, specifier) instanceof Specifier.Catalog catalog)) {
            return specifier;
        }
        String entry = find(catalog.name(), alias);
        return entry == null || entry.startsWith("catalog:") ? null : entry;
    }

    /** Why {@link #resolve} has no answer, without a location. */
    public Problem problem(String alias, String specifier) {
        String name = ((Specifier.Catalog) Specifier.parse(alias, specifier)).name();
        if (find(name, alias) != null) {
            return Problem.of(
                            "ERR_PNPM_CATALOG_ENTRY_INVALID_RECURSIVE_DEFINITION",
                            "The entry for " + alias + " in the catalog \"" + name + "\" refers to a catalog itself")
                    .hint("Give it a range at " + location(name, alias) + ".");
        }
        String suggestion = catalogs.containsKey(name)
                ? Spelling.suggestion(alias, entries(name).keySet())
                : Spelling.suggestion(name, names());
        return Problem.of(
                        "ERR_PNPM_CATALOG_ENTRY_NOT_FOUND_FOR_SPEC",
                        "No catalog entry for " + alias + " is in the catalog \"" + name + "\"")
                .hint(suggestion + "Add it under " + (name.equals(DEFAULT) ? "catalog" : "catalogs." + name) + " in "
                        + file + ".");
    }

    private static Mapping checked(String key, Node catalog, String file, Findings findings) {
        if (!(catalog instanceof Mapping entries)) {
            findings.error(invalid(key + " must map packages to ranges", file, catalog)
                    .hint("Write entries such as react: ^19.0.0."));
            return Mapping.EMPTY;
        }
        for (Map.Entry<String, Node> entry : entries.entries().entrySet()) {
            if (entries.text(entry.getKey()) == null) {
                findings.error(invalid(entry.getKey() + " in " + key + " has no range", file, entry.getValue())
                        .hint("Write entries such as react: ^19.0.0."));
            }
        }
        return entries;
    }

    private static Problem invalid(String message, String file, Node where) {
        return Problem.of("ERR_PNPM_INVALID_WORKSPACE_CONFIGURATION", message).at(new Location(file, where.line()));
    }
}
