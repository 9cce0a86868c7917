package io.github.jspnpm.link.internal.pnpm;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.freshness.Pnpmfiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.link.internal.graph.DependencyGroups;
import io.github.jspnpm.link.internal.layout.LayoutOptions;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The content of pnpm's workspace state. pnpm compares it with the projects and with its settings before it runs a
 * script, and installs first if anything differs. So a value that pnpm does not share costs an install, and no more.
 */
final class WorkspaceStateFile {
    private final Workspace workspace;
    private final Settings settings;
    private final PnpmDialect dialect;
    private final FinishedInstall install;
    private final Map<String, Node> values = new LinkedHashMap<>();

    WorkspaceStateFile(Workspace workspace, PnpmDialect dialect, FinishedInstall install) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.dialect = dialect;
        this.install = install;
    }

    /**
     * Null when a manifest is no longer the one that was installed.
     *
     * @param store the folder of pnpm's own store, if it is known
     * @param earlier the state that the install found
     */
    @Nullable
    Mapping content(@Nullable String store, Mapping earlier) throws IOException {
        long validated = validatedAt();
        if (install.lockfileIsNew() && hasChangedManifest()) {
            return null;
        }
        addGroups();
        addLayout();
        addResolution();
        if (dialect.has(PnpmTrait.RECORDS_POLICIES)) {
            addPolicies();
        }
        if (dialect.has(PnpmTrait.RECORDS_STORE_AND_ROUTES)) {
            addStoreAndRoutes(store, earlier.mapping("settings"));
        }
        List<String> pnpmfiles = new ArrayList<>();
        for (Path file : Pnpmfiles.of(workspace)) {
            pnpmfiles.add(text(file));
        }
        return Mapping.EMPTY
                .with("lastValidatedTimestamp", Scalar.of(validated))
                .with("filteredInstall", Scalar.of(install.filtered()))
                .with("projects", projects())
                .with("pnpmfiles", Sequence.ofTexts(pnpmfiles))
                .with("settings", Mapping.of(values));
    }

    /**
     * pnpm trusts every file that is older than this time, and compares newer manifests with the lockfile. The present
     * would hide an edit that was made during the install, so it is the earliest time that covers the other inputs.
     */
    private long validatedAt() throws IOException {
        List<Path> inputs = new ArrayList<>(Pnpmfiles.of(workspace));
        inputs.add(workspace.root().resolve(Lockfile.FILE_NAME));
        for (String patch :
                settings.get(LinkSettings.PATCHED_DEPENDENCIES).textEntries().values()) {
            inputs.add(FileNames.resolve(workspace.root(), patch));
        }
        long newest = 0;
        for (Path input : inputs) {
            if (PlainFiles.isFile(input)) {
                newest = Math.max(newest, Files.getLastModifiedTime(input).toMillis());
            }
        }
        return Math.min(newest + 1, System.currentTimeMillis());
    }

    /** An edit between reading a manifest and writing the lockfile is older than the lockfile. */
    private boolean hasChangedManifest() throws IOException {
        for (Project project : workspace.projects()) {
            try {
                Manifest now = ManifestFile.readIn(project.directory(), workspace.root());
                if (now == null || !now.document().equals(project.manifest().document())) {
                    return true;
                }
            } catch (JspnpmException e) {
                return true;
            }
        }
        return false;
    }

    private Mapping projects() {
        Map<String, Node> projects = new LinkedHashMap<>();
        for (Project project : workspace.projects()) {
            Map<String, String> fields = new LinkedHashMap<>();
            if (project.name() != null) {
                fields.put("name", project.name());
            }
            if (project.version() != null) {
                fields.put("version", project.version());
            }
            projects.put(text(project.directory()), Mapping.ofTexts(fields));
        }
        return Mapping.of(projects);
    }

    private void addGroups() {
        DependencyGroups groups = DependencyGroups.commonTo(install.importers().values());
        values.put("production", Scalar.of(groups.regular()));
        values.put("dev", Scalar.of(groups.development()));
        values.put("optional", Scalar.of(groups.optional()));
    }

    private void addLayout() {
        values.put("nodeLinker", Scalar.of(LinkSettings.isHoisted(settings) ? "hoisted" : "isolated"));
        HoistPatterns.addTo(values, settings);
        add(LinkSettings.HOIST_WORKSPACE_PACKAGES, LinkSettings.DEDUPE_DIRECT_DEPS);
        if (settings.workspaceFile().has("packages")) {
            values.put(
                    "workspacePackagePatterns",
                    Sequence.ofTexts(settings.workspaceFile().texts("packages")));
        }
        if (settings.isSet(LinkSettings.PATCHED_DEPENDENCIES)) {
            Map<String, String> patches = new LinkedHashMap<>(
                    settings.get(LinkSettings.PATCHED_DEPENDENCIES).textEntries());
            if (dialect.has(PnpmTrait.RECORDS_ABSOLUTE_PATCH_PATHS)) {
                for (Map.Entry<String, String> patch : patches.entrySet()) {
                    patch.setValue(text(FileNames.resolve(workspace.root(), patch.getValue())
                            .normalize()));
                }
            }
            values.put("patchedDependencies", Mapping.ofTexts(patches));
        }
    }

    private void addResolution() {
        add(
                ResolveSettings.AUTO_INSTALL_PEERS,
                ResolveSettings.DEDUPE_INJECTED_DEPS,
                ResolveSettings.DEDUPE_PEER_DEPENDENTS,
                ResolveSettings.DEDUPE_PEERS,
                ResolveSettings.EXCLUDE_LINKS_FROM_LOCKFILE,
                ResolveSettings.INJECT_WORKSPACE_PACKAGES,
                ResolveSettings.PEERS_SUFFIX_MAX_LENGTH,
                ResolveSettings.PREFER_WORKSPACE_PACKAGES);
        addIfSet(ResolveSettings.OVERRIDES, ResolveSettings.PACKAGE_EXTENSIONS);
        String links = settings.get(ResolveSettings.LINK_WORKSPACE_PACKAGES);
        values.put("linkWorkspacePackages", links.equals("deep") ? Scalar.of(links) : Scalar.of(links.equals("true")));
        addIfSet(ResolveSettings.IGNORED_OPTIONAL_DEPENDENCIES);
        Map<String, Node> catalogs =
                new LinkedHashMap<>(settings.workspaceFile().mapping("catalogs").entries());
        if (settings.workspaceFile().has("catalog")) {
            catalogs.put("default", settings.workspaceFile().mapping("catalog"));
        }
        values.put("catalogs", Mapping.of(catalogs));
    }

    private void addPolicies() {
        add(
                ScriptSettings.ALLOW_BUILDS,
                ResolveSettings.MINIMUM_RELEASE_AGE,
                ResolveSettings.MINIMUM_RELEASE_AGE_IGNORE_MISSING_TIME);
        if (settings.isSet(ResolveSettings.MINIMUM_RELEASE_AGE)) {
            values.put(ResolveSettings.MINIMUM_RELEASE_AGE_STRICT.name(), Scalar.of(true));
        }
        addIfSet(
                ResolveSettings.MINIMUM_RELEASE_AGE_STRICT,
                ResolveSettings.MINIMUM_RELEASE_AGE_EXCLUDE,
                ResolveSettings.TRUST_POLICY,
                ResolveSettings.TRUST_POLICY_EXCLUDE,
                ResolveSettings.TRUST_POLICY_IGNORE_AFTER,
                LinkSettings.SUPPORTED_ARCHITECTURES);
    }

    private void addStoreAndRoutes(@Nullable String store, Mapping earlier) {
        add(ResolveSettings.BLOCK_EXOTIC_SUBDEPS, ScriptSettings.DANGEROUSLY_ALLOW_ALL_BUILDS);
        values.put("virtualStoreDirMaxLength", Scalar.of(LayoutOptions.slotLength(settings, dialect)));
        if (store != null) {
            values.put("storeDir", Scalar.of(store));
        }
        if (LinkSettings.movesVirtualStore(settings)) {
            values.put(
                    "virtualStoreDir",
                    Scalar.of(text(FileNames.resolve(workspace.root(), settings.get(LinkSettings.VIRTUAL_STORE_DIR))
                            .normalize())));
        }
        Mapping routes = earlier.has("registryRoutes") ? earlier.mapping("registryRoutes") : configuredRoutes();
        if (!routes.isEmpty()) {
            values.put("registryRoutes", routes);
        }
    }

    /**
     * The registry of each scope. pnpm always has one for {@code @jsr}, and we hold no address of our own, so the routes
     * are known only where that one is configured. Without any, pnpm installs as locked; with wrong ones it would resolve.
     */
    private Mapping configuredRoutes() {
        Map<String, String> routes = new TreeMap<>();
        for (Entry entry : settings.registryEntries()) {
            String key = entry.key();
            if (key.startsWith("@")
                    && key.endsWith(":registry")
                    && entry.origin().compareTo(Origin.POM) > 0) {
                String address =
                        entry.text().endsWith("/") ? entry.text() : entry.text().concat("/");
                if (!Addresses.redact(address).equals(address)) {
                    return Mapping.EMPTY;
                }
                routes.putIfAbsent(key.substring(0, key.indexOf(':')), address);
            }
        }
        return routes.containsKey("@jsr") ? Mapping.ofTexts(routes) : Mapping.EMPTY;
    }

    private void addIfSet(Setting<?>... optional) {
        for (Setting<?> setting : optional) {
            if (settings.isSet(setting)) {
                add(setting);
            }
        }
    }

    private void add(Setting<?>... recorded) {
        for (Setting<?> setting : recorded) {
            values.put(setting.name(), nodeOf(settings.get(setting)));
        }
    }

    private static Node nodeOf(Object value) {
        if (value instanceof Node node) {
            return node;
        } else if (value instanceof Boolean flag) {
            return Scalar.of(flag.booleanValue());
        } else if (value instanceof Integer number) {
            return Scalar.of(number.longValue());
        } else if (value instanceof Optional<?> optional) {
            return nodeOf(optional.orElseThrow());
        } else if (value instanceof List<?> list) {
            List<Node> items = new ArrayList<>();
            for (Object item : list) {
                items.add(nodeOf(item));
            }
            return Sequence.of(items);
        }
        return Scalar.of(value.toString());
    }

    private String text(Path path) {
        return settings.host().isWindows() ? path.toString() : FileNames.text(path);
    }
}
