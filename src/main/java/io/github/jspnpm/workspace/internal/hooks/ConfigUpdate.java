package io.github.jspnpm.workspace.internal.hooks;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.KnownSettings;
import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmSettingNames;
import io.github.jspnpm.config.internal.syntax.NestedSettings;
import io.github.jspnpm.config.internal.syntax.SettingKeys;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.event.Events;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Runs {@code updateConfig}, and turns the differences that it makes into settings. */
public final class ConfigUpdate {
    private static final Scalar UNSET = new Scalar(Scalar.Type.NULL, "null", 0);

    /** Keys that pnpm heeds, and that are settled here before the hook runs or have no counterpart. */
    private static final Set<String> REFUSED = Set.of(
            "authConfig",
            "catalog",
            "configByUri",
            "dir",
            "extraBinPaths",
            "globalPnpmfile",
            "hooks",
            "ignorePnpmfile",
            "lockfileDir",
            "packages",
            "pnpmfile",
            "rawConfig",
            "useGitBranchLockfile",
            "useLockfile",
            "workspaceDir",
            "workspacePackagePatterns");

    private final Settings settings;
    private final Location place;
    private final Events events;
    private final Findings findings = new Findings();
    private final List<Entry> changes = new ArrayList<>();
    private Mapping workspaceFile;
    private Mapping variables = Mapping.EMPTY;

    private ConfigUpdate(Settings settings, Location place, Events events) {
        this.settings = settings;
        this.place = place;
        this.events = events;
        this.workspaceFile = settings.workspaceFile();
    }

    /** @param catalogs by name, with {@code default} for the one that has none */
    public static Settings apply(PnpmfileHooks hooks, Settings settings, Mapping catalogs, Events events)
            throws IOException {
        if (hooks.with(Hook.UPDATE_CONFIG).isEmpty()) {
            return settings;
        }
        Mapping given = ConfigView.of(settings, catalogs);
        Mapping returned = NestedSettings.flatten(hooks.updateConfig(given));
        return new ConfigUpdate(settings, hooks.placeOf(Hook.UPDATE_CONFIG), events).adopt(given, returned);
    }

    private Settings adopt(Mapping given, Mapping returned) {
        Set<String> keys = new LinkedHashSet<>(returned.keys());
        keys.addAll(given.keys());
        for (String key : keys) {
            Node value = returned.get(key);
            // A hook may return a new object with a few keys, which says nothing about those that cannot change.
            if (!Objects.equals(value, given.get(key)) && !(value == null && REFUSED.contains(key))) {
                take(key, given.mapping(key), requireNonNullElse(value, UNSET));
            }
        }
        findings.failOnErrors();
        Settings changed = settings.overruledBy(changes, workspaceFile);
        if (variables.isEmpty()) {
            return changed;
        }
        Map<String, Node> all = new LinkedHashMap<>(variables.entries());
        all.putAll(settings.get(ScriptSettings.ENVIRONMENT_VARIABLES).entries());
        return changed.with(ScriptSettings.ENVIRONMENT_VARIABLES, Mapping.of(all));
    }

    /** @param before the key's former value, if that was a mapping */
    private void take(String key, Mapping before, Node value) {
        Mapping entries = value instanceof Mapping mapping ? mapping : Mapping.EMPTY;
        String name = SettingKeys.name(key);
        if (key.equals("catalogs")) {
            takeCatalogs(entries);
        } else if (key.equals("extraEnv")) {
            variables = entries;
        } else if (key.equals(ConfigView.routesKey(settings))) {
            takeRoutes(before, entries);
        } else if (REFUSED.contains(name) || KnownSettings.isOptionOnly(name)) {
            findings.error(
                    Problem.of("JSPNPM_UNSUPPORTED_SETTING", "The updateConfig hook cannot change " + key + " here")
                            .at(place)
                            .hint("Leave it alone in the hook, or do this step with pnpm."));
        } else if (KnownSettings.names().contains(name)) {
            change(name, value instanceof Mapping ? HookManifests.withLinesOf(Mapping.EMPTY, entries) : value);
        } else if (!PnpmSettingNames.hasNoEffect(name)) {
            events.warn(Problem.of("JSPNPM_UNKNOWN_SETTING", key + ", which updateConfig sets, is not a known setting")
                    .at(place)
                    .hint(Spelling.suggestion(key, PnpmSettingNames.all(KnownSettings.names()))
                            + "mvn jspnpm:help lists the settings."));
        }
    }

    /** The default catalog stays where the file has it, since edits look for it there. */
    private void takeCatalogs(Mapping catalogs) {
        Mapping named = catalogs;
        if (workspaceFile.has("catalog")) {
            Mapping unnamed = workspaceFile.mapping("catalog");
            Mapping entries = catalogs.mapping("default");
            Mapping changed = unnamed.get("entries") instanceof Mapping ? unnamed.with("entries", entries) : entries;
            workspaceFile = workspaceFile.with("catalog", HookManifests.withLinesOf(unnamed, changed));
            named = catalogs.without("default");
        }
        workspaceFile =
                workspaceFile.with("catalogs", HookManifests.withLinesOf(workspaceFile.mapping("catalogs"), named));
    }

    private void takeRoutes(Mapping before, Mapping routes) {
        Mapping table = settings.get(NetworkSettings.REGISTRIES);
        for (Map.Entry<String, String> route : routes.textEntries().entrySet()) {
            if (!route.getValue().equals(before.text(route.getKey()))) {
                table = table.with(route.getKey(), route.getValue());
            }
        }
        change(NetworkSettings.REGISTRIES.name(), table);
    }

    private void change(String name, Node value) {
        changes.add(new Entry(name, value, Origin.REPOSITORY, place, settings.root()));
    }
}
