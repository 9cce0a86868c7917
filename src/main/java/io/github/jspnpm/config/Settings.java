package io.github.jspnpm.config;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmPin;
import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.config.internal.syntax.SettingKeys;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.event.Events;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The value of every setting for one workspace, after precedence. Immutable. */
public final class Settings {
    /**
     * A checked value, whose class follows from its setting's kind.
     *
     * @param forPnpm the strongest entry outside the POM and the command line
     */
    record Value(
            Object content, @Nullable Entry entry, @Nullable Entry forPnpm) {}

    private final Path root;
    private final Options options;
    private final PnpmDialect dialect;
    private final Mapping workspaceFile;
    private final Map<String, Value> values;
    private final List<Entry> registryEntries;
    private final @Nullable RushRepository rush;

    Settings(
            Path root,
            Options options,
            PnpmDialect dialect,
            Mapping workspaceFile,
            Map<String, Value> values,
            List<Entry> registryEntries,
            @Nullable RushRepository rush) {
        this.rush = rush;
        this.root = root;
        this.options = options;
        this.dialect = dialect;
        this.workspaceFile = workspaceFile;
        this.values = values;
        this.registryEntries = registryEntries;
    }

    /**
     * Reads all sources, and reports all of their mistakes together.
     *
     * @param rootManifest the content of the workspace's own manifest, empty when it has none
     */
    public static Settings load(Path root, Mapping rootManifest, String manifestLabel, Options options, Events events)
            throws IOException {
        return new SettingsLoader(root, rootManifest, manifestLabel, options).load(events);
    }

    @SuppressWarnings("unchecked") // Values are converted by their setting's kind, which fixes T.
    public <T> T get(Setting<T> setting) {
        Value value = values.get(setting.name());
        return value == null ? setting.fallback(dialect.major()) : (T) value.content();
    }

    /** Whether a source gave the setting a value. */
    public boolean isSet(Setting<?> setting) {
        return values.containsKey(setting.name());
    }

    /** The source's entry that gave the value, or null for a default. */
    public @Nullable Entry entry(Setting<?> setting) {
        Value value = values.get(setting.name());
        return value == null ? null : value.entry();
    }

    /** The entry that pnpm goes by, which sees neither the POM nor Maven's command line; null for its default. */
    public @Nullable Entry entryForPnpm(Setting<?> setting) {
        Value value = values.get(setting.name());
        return value == null ? null : value.forPnpm();
    }

    public @Nullable Location location(Setting<?> setting) {
        Entry entry = entry(setting);
        return entry == null ? null : entry.location();
    }

    /** The place of one key of a mapping. */
    public @Nullable Location location(Setting<Mapping> setting, String key) {
        Entry entry = entry(setting);
        int line = get(setting).line(key);
        if (entry == null || !(entry.value() instanceof Mapping) || line == 0) {
            return location(setting);
        }
        return new Location(entry.location().file(), line);
    }

    /** What follows when the patch with this key fits no package: {@code error}, {@code warn} or {@code ignore}. */
    public String whenPatchIsUnused(String key) {
        Entry entry = entry(LinkSettings.PATCHED_DEPENDENCIES);
        String stated = entry == null ? null : Values.patchRules(entry).whenUnused(key);
        if (stated != null) {
            return stated;
        }
        return get(ResolveSettings.ALLOW_UNUSED_PATCHES) || get(ResolveSettings.ALLOW_NON_APPLIED_PATCHES)
                ? "warn"
                : "error";
    }

    public <T> Settings with(Setting<T> setting, T value) {
        Map<String, Value> changed = new HashMap<>(values);
        changed.put(setting.name(), new Value(requireNonNull(value), entry(setting), entryForPnpm(setting)));
        return new Settings(root, options, dialect, workspaceFile, changed, registryEntries, rush);
    }

    /** The same values under another pin of pnpm. For jspnpm's own code. */
    public Settings withPinnedPnpm(String version) {
        PnpmDialect pinned = PnpmPin.dialectOf(Mapping.EMPTY.with("packageManager", "pnpm@" + version), "package.json");
        return new Settings(root, options, pinned, workspaceFile, values, registryEntries, rush);
    }

    /** The values that were given, by name, and the defaults of some settings. Options and the network's are left out. */
    public Mapping document(Collection<String> defaults) {
        Map<String, Node> document = new LinkedHashMap<>();
        for (String name : KnownSettings.names()) {
            boolean shown = (values.containsKey(name) || defaults.contains(name))
                    && !KnownSettings.isOptionOnly(name)
                    && !SettingKeys.isAboutNetwork(name);
            Node value = shown ? Values.toNode(get(requireNonNull(KnownSettings.find(name)))) : null;
            if (value != null) {
                document.put(name, value);
            }
        }
        return Mapping.of(document);
    }

    /**
     * With values that yield only to the command line and the POM.
     *
     * @param changes for known settings; a null value brings the default back
     */
    public Settings overruledBy(List<Entry> changes, Mapping changedWorkspaceFile) {
        Map<String, Value> changed = new HashMap<>(values);
        List<Entry> registries = new ArrayList<>(registryEntries);
        for (Entry change : changes) {
            Setting<?> setting = requireNonNull(KnownSettings.find(change.key()));
            if (options.entry(setting) != null) {
                continue;
            }
            if (change.value() instanceof Scalar scalar && scalar.isNull()) {
                changed.remove(change.key());
            } else {
                changed.put(
                        change.key(),
                        new Value(SettingsLoader.accepted(setting, change, host(), dialect), change, change));
                if (SettingKeys.isRegistryKey(change.key())) {
                    registries.add(0, change);
                }
            }
        }
        return new Settings(root, options, dialect, changedWorkspaceFile, changed, List.copyOf(registries), rush);
    }

    /** The workspace's folder, with links resolved. */
    public Path root() {
        return root;
    }

    /** Null unless the workspace is a Rush repository. Its type is internal, so this is for jspnpm's own code. */
    public @Nullable RushRepository rush() {
        return rush;
    }

    /** The folder whose {@code node_modules} holds the packages of a shared lockfile, and from which its paths lead. */
    public Path installFolder() {
        return rush == null ? root : root.resolve(RushRepository.TEMP);
    }

    public Options options() {
        return options;
    }

    public Host host() {
        return options.host();
    }

    public MavenSettings maven() {
        return options.maven().get();
    }

    /** How the pinned pnpm behaves. Its type is internal, so this is for jspnpm's own code. */
    public PnpmDialect dialect() {
        return dialect;
    }

    /** The major of pnpm whose defaults and dialect apply. */
    public int pnpmMajor() {
        return dialect.major();
    }

    /**
     * The major of pnpm whose layout applies. Without a pin that is 10 when the install depends on a setting in a
     * place that later versions do not read, since only such a pnpm can share the checkout.
     */
    public int layoutMajor() {
        if (dialect.pin() == null) {
            for (Setting<?> setting : KnownSettings.declaredIn(List.of(LinkSettings.class, ResolveSettings.class))) {
                if (setting != LinkSettings.ENGINE_STRICT && isChangedInOldPlace(setting)) {
                    return 10;
                }
            }
        }
        return dialect.major();
    }

    /** A pnpmfile's {@code updateConfig} is no old place. */
    private boolean isChangedInOldPlace(Setting<?> setting) {
        Entry entry = entry(setting);
        return entry != null
                && entry.origin() == Origin.REPOSITORY
                && !entry.location().file().equals("pnpm-workspace.yaml")
                && !entry.location().file().endsWith("js")
                && !setting.fallback(dialect.major()).equals(get(setting));
    }

    /** The version or range of pnpm that the root manifest pins, without its hash; null when it pins none. */
    public @Nullable String pinnedPnpm() {
        return dialect.pin();
    }

    /** All of {@code pnpm-workspace.yaml}, as it is written. */
    public Mapping workspaceFile() {
        return workspaceFile;
    }

    /**
     * Registries, credentials and certificates under their {@code .npmrc} keys, such as {@code registry},
     * {@code @scope:registry}, {@code //host/:_authToken} and {@code _auth}. A key is here once for each source that
     * gives it, strongest first.
     */
    public List<Entry> registryEntries() {
        return registryEntries;
    }

    /** Text that differs when the pin or any given value does. It may hold secrets, so store only its digest. */
    public String fingerprint() {
        StringBuilder text = new StringBuilder().append(dialect.major());
        for (Map.Entry<String, Value> value : new TreeMap<>(values).entrySet()) {
            if (requireNonNull(KnownSettings.find(value.getKey())).reach() != Setting.Reach.OPTION) {
                text.append('\n')
                        .append(value.getKey())
                        .append('=')
                        .append(Values.describe(value.getValue().content()));
            }
        }
        return text.toString();
    }

    public boolean isCi() {
        String variable = host().variable("CI");
        return isSet(GeneralSettings.CI) ? get(GeneralSettings.CI) : variable != null && !variable.equals("false");
    }
}
