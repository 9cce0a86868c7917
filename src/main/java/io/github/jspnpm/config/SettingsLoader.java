package io.github.jspnpm.config;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmPin;
import io.github.jspnpm.config.internal.pnpm.PnpmSettingNames;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.config.internal.rush.RushGap;
import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.config.internal.rush.RushSetting;
import io.github.jspnpm.config.internal.syntax.NestedSettings;
import io.github.jspnpm.config.internal.syntax.SettingKeys;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.event.Events;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Goes through the sources from the strongest to the weakest, keeping the first value of each setting. */
final class SettingsLoader {
    /** The keys of {@code pnpm-workspace.yaml} that describe the workspace and are no settings. */
    private static final Set<String> STRUCTURE = Set.of("packages", "catalog", "catalogs", "$schema");

    private final Path root;
    private final Mapping manifest;
    private final String manifestLabel;
    private final Options options;
    private final @Nullable RushRepository rush;
    private final PnpmDialect dialect;
    private final Findings findings = new Findings();
    private final ConfigFiles files;
    private final Map<String, Settings.Value> values = new HashMap<>();
    /** Settings in a place where the pinned pnpm does not look. */
    private final List<Entry> notRead = new ArrayList<>();

    private final List<Entry> registryEntries = new ArrayList<>();

    SettingsLoader(Path root, Mapping manifest, String manifestLabel, Options options) throws IOException {
        this.root = root;
        this.manifest = manifest;
        this.manifestLabel = manifestLabel;
        this.options = options;
        this.rush = RushRepository.read(root, options.host().environment());
        this.dialect = rush == null ? PnpmPin.dialectOf(manifest, manifestLabel) : rush.dialect();
        this.files = new ConfigFiles(root, options.host(), findings);
    }

    Settings load(Events events) throws IOException {
        for (Entry entry : options.entries()) {
            takeOrWarn(entry);
        }
        List<Entry> npmVariables = files.variables("npm_config_");
        readEnvironment(npmVariables);
        Path userNpmrc = userNpmrc(npmVariables);
        Mapping workspaceFile = rush == null ? readWorkspaceFile() : readRush(rush);
        readManifest();
        Path npmrc = root.resolve(rush == null ? ".npmrc" : RushRepository.CONFIG + ".npmrc");
        if (!npmrc.equals(userNpmrc)) {
            readIni(npmrc, Origin.REPOSITORY);
        }
        if (rush != null) {
            applyRushDefaults();
        }
        readUserFiles(userNpmrc);
        for (Entry entry : npmVariables) {
            if (SettingKeys.isAboutNetwork(entry.key())) {
                take(entry);
            }
        }
        if (!notRead.isEmpty()) {
            warnNotRead();
        }
        for (Problem warning : findings.warnings()) {
            events.warn(warning);
        }
        findings.failOnErrors();
        return new Settings(root, options, dialect, workspaceFile, values, List.copyOf(registryEntries), rush);
    }

    private void readEnvironment(List<Entry> npmVariables) {
        for (Entry entry : files.variables("pnpm_config_")) {
            take(entry);
        }
        for (Entry entry : npmVariables) {
            // Images for CI often set npm's registry for all projects, so that variable yields to the files.
            if (dialect.has(PnpmTrait.READS_NPM_CONFIG_VARIABLES)
                    && !entry.key().equals("registry")) {
                take(entry);
            }
        }
    }

    private Mapping readWorkspaceFile() throws IOException {
        Path file = root.resolve("pnpm-workspace.yaml");
        Mapping document = files.document(file);
        for (Entry entry : files.entries(NestedSettings.flatten(document), file, Origin.REPOSITORY)) {
            Setting<?> setting = KnownSettings.find(entry.key());
            if (STRUCTURE.contains(entry.key())) {
                continue;
            }
            if (!dialect.has(PnpmTrait.READS_SETTINGS_IN_WORKSPACE_FILE)
                    && setting != null
                    && setting.reach() == Setting.Reach.PNPM) {
                notRead.add(entry);
            } else if (setting != null || !entry.key().startsWith("x")) {
                // A key such as x-versions is a common place for YAML anchors.
                takeOrWarn(entry);
            }
        }
        return document;
    }

    /** Rush's commands choose scripts, which otherwise only an option does. */
    private Mapping readRush(RushRepository repository) {
        for (RushSetting given : repository.settings()) {
            Entry entry = new Entry(given.name(), given.value(), Origin.REPOSITORY, given.location(), root);
            if (List.of(TaskSettings.BUILD_SCRIPT.name(), TaskSettings.TEST_SCRIPT.name())
                    .contains(given.name())) {
                values.putIfAbsent(given.name(), new Settings.Value(entry.text(), entry, null));
            } else {
                takeOrWarn(entry);
            }
        }
        return repository.workspaceFile();
    }

    /** What Rush tells pnpm by itself. Only Rush can resolve for it, so the lockfile is always frozen. */
    private void applyRushDefaults() {
        Settings.Value frozen = values.remove(LinkSettings.FROZEN_LOCKFILE.name());
        Entry thawed = frozen != null && frozen.content().equals(false) ? frozen.entry() : null;
        if (thawed != null && thawed.origin().givesOptions()) {
            findings.warning(Problem.of(RushGap.CODE, "frozenLockfile=false has no effect in a Rush repository")
                    .at(thawed.location())
                    .hint("Run \"rush update\" to change the lockfile."));
        }
        values.put(LinkSettings.FROZEN_LOCKFILE.name(), new Settings.Value(true, null, null));
        values.put(ResolveSettings.LINK_WORKSPACE_PACKAGES.name(), new Settings.Value("false", null, null));
        values.putIfAbsent(ResolveSettings.AUTO_INSTALL_PEERS.name(), new Settings.Value(false, null, null));
    }

    private void readManifest() {
        Mapping field = manifest.mapping("pnpm");
        Mapping resolutions = manifest.mapping("resolutions");
        if (!resolutions.isEmpty() && dialect.mayHave(PnpmTrait.READS_SETTINGS_IN_OLD_PLACES)) {
            Map<String, Node> overrides = new LinkedHashMap<>(resolutions.entries());
            overrides.putAll(field.mapping("overrides").entries());
            field = field.with("overrides", Mapping.of(overrides));
        }
        for (Entry entry : files.entries(field, root.resolve(manifestLabel), Origin.REPOSITORY)) {
            if (!PnpmSettingNames.inManifest(entry.key())) {
                warnMisplaced(entry);
            } else if (dialect.mayHave(PnpmTrait.READS_SETTINGS_IN_OLD_PLACES)) {
                take(entry);
            } else {
                notRead.add(entry);
            }
        }
    }

    private void readUserFiles(Path npmrc) throws IOException {
        Path folder = files.userFolder();
        if (Files.isDirectory(folder)) {
            Path config = folder.resolve("config.yaml");
            for (Entry entry : files.entries(NestedSettings.flatten(files.document(config)), config, Origin.USER)) {
                if (dialect.has(PnpmTrait.READS_ALL_OF_USER_CONFIG) || SettingKeys.isAboutNetwork(entry.key())) {
                    take(entry);
                }
            }
            readIni(folder.resolve("auth.ini"), Origin.USER);
            readIni(folder.resolve("rc"), Origin.USER);
        }
        readIni(npmrc, Origin.USER);
    }

    /** Asked before the repository's files are read, since those may not choose whom to trust. */
    private Path userNpmrc(List<Entry> npmVariables) {
        Settings.Value chosen = values.get(GeneralSettings.NPMRC_AUTH_FILE.name());
        Entry source = chosen == null ? null : chosen.entry();
        for (Entry entry : npmVariables) {
            if (source == null && entry.key().equals("userconfig")) {
                source = entry;
            }
        }
        return source == null
                ? options.host().home().resolve(".npmrc")
                : options.host().resolve(source.base(), source.text());
    }

    /** npm reads these files too, so a key that is unknown here is only suspect when it is close to one of ours. */
    private void readIni(Path file, Origin origin) throws IOException {
        for (Entry entry : files.ini(file, origin)) {
            boolean known = KnownSettings.find(entry.key()) != null;
            if (SettingKeys.isAboutNetwork(entry.key())
                    || (known && dialect.mayHave(PnpmTrait.READS_SETTINGS_IN_OLD_PLACES))) {
                take(entry);
            } else if (origin == Origin.REPOSITORY && known) {
                notRead.add(entry);
            } else if (origin == Origin.REPOSITORY
                    && PnpmSettingNames.isLikelyMisspelt(entry.key(), KnownSettings.names())) {
                warnMisplaced(entry);
            }
        }
    }

    private void takeOrWarn(Entry entry) {
        if (!take(entry) && !PnpmSettingNames.hasNoEffect(entry.key())) {
            warnMisplaced(entry);
        }
    }

    /** Whether the key means something in its source. */
    private boolean take(Entry entry) {
        boolean registryKey = SettingKeys.isRegistryKey(entry.key());
        if (registryKey) {
            registryEntries.add(entry);
        }
        Setting<?> setting = KnownSettings.find(entry.key());
        if (setting == null
                || (setting.reach() == Setting.Reach.OPTION && !entry.origin().givesOptions())) {
            return registryKey;
        }
        Settings.Value stronger = values.get(entry.key());
        Entry forPnpm = entry.origin().givesOptions() ? null : entry;
        if (stronger == null) {
            try {
                values.put(
                        entry.key(),
                        new Settings.Value(accepted(setting, entry, options.host(), dialect), entry, forPnpm));
            } catch (JspnpmException e) {
                findings.errors(e.problems());
            }
        } else if (stronger.forPnpm() == null) {
            values.put(entry.key(), new Settings.Value(stronger.content(), stronger.entry(), forPnpm));
        }
        return true;
    }

    static Object accepted(Setting<?> setting, Entry entry, Host host, PnpmDialect dialect) {
        Object value = Values.convert(setting, entry, host);
        String remedy = setting.refusal();
        if (remedy != null && !value.equals(setting.fallback(dialect.major()))) {
            throw Problem.of("JSPNPM_UNSUPPORTED_SETTING", "The setting " + entry.key() + " is not supported")
                    .at(entry.location())
                    .hint(remedy)
                    .failure();
        }
        return value;
    }

    /** One line for all, since pnpm itself may pass over them in silence. */
    private void warnNotRead() {
        Entry first = notRead.get(0);
        StringJoiner others = new StringJoiner(", ", ", nor ", "").setEmptyValue("");
        for (Entry entry : notRead.subList(1, notRead.size())) {
            others.add(entry.key() + " (" + entry.location() + ")");
        }
        String remedy = dialect.has(PnpmTrait.READS_SETTINGS_IN_WORKSPACE_FILE)
                ? (rush == null ? "pnpm-workspace.yaml." : "pnpm-config.json.")
                : ".npmrc or to the pnpm field of package.json, or pin pnpm 10 or newer.";
        findings.warning(Problem.of(
                        "JSPNPM_SETTING_NOT_READ",
                        first.key() + " is ignored: the pinned pnpm " + dialect.major() + " does not read it here"
                                + others + ". Move " + (notRead.size() == 1 ? "it" : "them") + " to " + remedy)
                .at(first.location()));
    }

    private void warnMisplaced(Entry entry) {
        Setting<?> setting = KnownSettings.find(entry.key());
        String hint;
        if (setting == null) {
            hint = Spelling.suggestion(entry.key(), PnpmSettingNames.all(KnownSettings.names()))
                    + "mvn jspnpm:help lists the settings.";
        } else if (setting.reach() != Setting.Reach.PNPM) {
            hint = "Give it in the POM, or as -Djspnpm." + entry.key() + ".";
        } else {
            hint = "Move it to "
                    + (dialect.has(PnpmTrait.READS_SETTINGS_IN_WORKSPACE_FILE) ? "pnpm-workspace.yaml." : ".npmrc.");
        }
        findings.warning(Problem.of(
                        "JSPNPM_UNKNOWN_SETTING",
                        entry.key() + (setting == null ? " is not a known setting" : " has no effect here"))
                .at(entry.location())
                .hint(hint));
    }
}
