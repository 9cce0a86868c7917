package io.github.jspnpm.link.internal.pnpm;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.link.internal.graph.DependencyGroups;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.layout.LayoutOptions;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The content of {@code .modules.yaml}, which tells pnpm how {@code node_modules} was laid out. */
final class ModulesFile {
    private static final int LAYOUT_VERSION = 5;

    private final LockfileFolder root;
    private final Settings settings;
    private final PnpmDialect dialect;
    private final FinishedInstall install;

    ModulesFile(LockfileFolder root, PnpmDialect dialect, FinishedInstall install) {
        this.root = root;
        this.settings = root.settings();
        this.dialect = dialect;
        this.install = install;
    }

    /** @param store the folder of pnpm's own store */
    Mapping content(LayoutPaths paths, String store) {
        boolean hoisted = LinkSettings.isHoisted(settings);
        Map<String, Node> fields = new LinkedHashMap<>();
        fields.put("layoutVersion", Scalar.of(LAYOUT_VERSION));
        fields.put("packageManager", Scalar.of("pnpm@" + version()));
        fields.put("nodeLinker", Scalar.of(hoisted ? "hoisted" : "isolated"));
        fields.put("storeDir", Scalar.of(store));
        fields.put("virtualStoreDir", Scalar.of(paths.way(LayoutPaths.MODULES, root.virtualStore())));
        fields.put("virtualStoreDirMaxLength", Scalar.of(LayoutOptions.slotLength(settings, dialect)));
        HoistPatterns.addTo(fields, settings);
        if (!dialect.has(PnpmTrait.ASKS_WHEN_DEPENDENCY_GROUPS_CHANGE)) {
            fields.put("included", included());
        }
        fields.put("skipped", Sequence.ofTexts(install.lockfile().skipped()));
        fields.put("pendingBuilds", Sequence.ofTexts(pendingBuilds()));
        fields.put("ignoredBuilds", Sequence.ofTexts(install.unbuilt().unreviewed()));
        if (dialect.has(PnpmTrait.RECORDS_POLICIES)) {
            fields.put("allowBuilds", settings.get(ScriptSettings.ALLOW_BUILDS));
        }
        fields.put("hoistedDependencies", hoistedDependencies(hoisted));
        addLocations(fields, hoisted);
        return Mapping.of(fields);
    }

    private String version() {
        String pin = settings.pinnedPnpm();
        return pin != null && pin.startsWith(dialect.major() + ".") && Version.parse(pin) != null
                ? pin
                : dialect.major() + ".0.0";
    }

    private Mapping included() {
        DependencyGroups groups = DependencyGroups.commonTo(install.importers().values());
        return Mapping.EMPTY
                .with("dependencies", Scalar.of(groups.regular()))
                .with("devDependencies", Scalar.of(groups.development()))
                .with("optionalDependencies", Scalar.of(groups.optional()));
    }

    /** What {@code pnpm rebuild --pending} is to build: packages by key, and projects by importer id. */
    private Set<String> pendingBuilds() {
        Set<String> pending = new TreeSet<>(install.unbuilt().pending());
        if (settings.get(ScriptSettings.IGNORE_SCRIPTS)) {
            pending.addAll(install.importers().keySet());
        }
        return pending;
    }

    /** The links that nobody declared, by the key of their package or the folder of their project. */
    private Mapping hoistedDependencies(boolean hoisted) {
        Map<String, Mapping> byTarget = new LinkedHashMap<>();
        Set<String> declared = new HashSet<>();
        for (Project project : root.projects()) {
            if (root.idOf(project).equals(Lockfile.ROOT)) {
                for (Dependency dependency : project.manifest().allDependencies()) {
                    declared.add(dependency.alias());
                }
            }
        }
        addLinks(byTarget, LayoutPaths.modulesOf(root.virtualStore()), Set.of(), "private");
        addLinks(byTarget, LayoutPaths.MODULES, declared, hoisted ? "private" : "public");
        return Mapping.of(byTarget);
    }

    private void addLinks(Map<String, Mapping> byTarget, String modules, Set<String> declared, String kind) {
        Layout layout = install.layout();
        for (Map.Entry<String, String> link :
                layout.links().getOrDefault(modules, Map.of()).entrySet()) {
            if (!declared.contains(link.getKey())) {
                PackageNode node = layout.packages().get(link.getValue());
                String target = node == null ? link.getValue() : node.key().toString();
                byTarget.put(
                        target, byTarget.getOrDefault(target, Mapping.EMPTY).with(link.getKey(), kind));
            }
        }
    }

    /** The folders of injected copies, and in the hoisted layout those of all packages. */
    private void addLocations(Map<String, Node> fields, boolean hoisted) {
        Map<String, Sequence> injected = new LinkedHashMap<>();
        Map<String, Sequence> all = new LinkedHashMap<>();
        for (Map.Entry<String, PackageNode> placed : install.layout().packages().entrySet()) {
            PackageNode node = placed.getValue();
            if (node.locked().resolution() instanceof Resolution.Directory source) {
                addLocation(injected, source.directory(), placed.getKey());
            }
            if (hoisted) {
                addLocation(all, node.key().toString(), placed.getKey());
            }
        }
        fields.put("injectedDeps", Mapping.of(injected));
        if (hoisted) {
            fields.put("hoistedLocations", Mapping.of(all));
        }
    }

    private void addLocation(Map<String, Sequence> locations, String key, String folder) {
        Sequence known = locations.get(key);
        List<Node> folders = known == null ? new ArrayList<>() : new ArrayList<>(known.items());
        folders.add(Scalar.of(settings.host().isWindows() ? folder.replace('/', '\\') : folder));
        locations.put(key, Sequence.of(folders));
    }
}
