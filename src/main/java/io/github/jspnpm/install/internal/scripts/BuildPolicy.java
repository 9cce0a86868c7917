package io.github.jspnpm.install.internal.scripts;

import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Which dependencies may run their install scripts. For one key, {@code permissions} overrules {@code allowBuilds},
 * which overrules the older lists. Between keys that match the same package, a denial wins. A name alone allows only
 * what a registry serves.
 */
final class BuildPolicy {
    enum Verdict {
        ALLOWED,
        DENIED,
        /** Nobody has decided, so the scripts do not run and the user is told. */
        UNREVIEWED
    }

    private final Settings settings;
    private final Set<String> allowed = new TreeSet<>();
    private final Set<String> denied = new TreeSet<>();
    private final boolean allowsTheRest;

    BuildPolicy(Settings settings) throws IOException {
        this.settings = settings;
        boolean listed = readsOldLists() && addOldLists();
        Mapping builds = settings.get(ScriptSettings.ALLOW_BUILDS);
        for (String key : builds.keys()) {
            decide(key, builds.text(key));
        }
        Mapping permissions = settings.get(ScriptSettings.PERMISSIONS);
        Mapping rules =
                permissions.has("rules") && !permissions.mapping("rules").has("build")
                        ? permissions.mapping("rules")
                        : permissions;
        for (String key : rules.keys()) {
            decide(key, rules.mapping(key).text("build"));
        }
        PnpmDialect dialect = settings.dialect();
        boolean open = dialect.has(PnpmTrait.BUILDS_ALL_DEPENDENCIES_BY_DEFAULT)
                || (dialect.has(PnpmTrait.BUILDS_ALL_BUT_NEVER_BUILT)
                        && settings.isSet(ScriptSettings.NEVER_BUILT_DEPENDENCIES));
        this.allowsTheRest =
                settings.get(ScriptSettings.DANGEROUSLY_ALLOW_ALL_BUILDS) || (open && !listed && builds.isEmpty());
    }

    Verdict verdict(PackageId id) {
        if (settings.get(ScriptSettings.IGNORE_DEP_SCRIPTS) || matches(denied, id, true)) {
            return Verdict.DENIED;
        }
        boolean nameSuffices = registryVersion(id) != null || settings.dialect().allowsBuildsByNameAlone();
        return allowsTheRest || matches(allowed, id, nameSuffices) ? Verdict.ALLOWED : Verdict.UNREVIEWED;
    }

    /** What to write to decide on these packages. */
    String remedy(Collection<PackageId> packages) {
        Set<String> keys = new TreeSet<>();
        for (PackageId id : packages) {
            keys.add("'"
                    + withoutSecrets(registryVersion(id) != null ? id.name() : id.toString())
                            .replace("'", "''") + "'");
        }
        if (settings.rush() != null) {
            return "In pnpm-config.json, list those that you trust in "
                    + (readsOldLists() ? "globalOnlyBuiltDependencies: " : "globalAllowBuilds: ")
                    + String.join(", ", keys);
        }
        if (settings.dialect().has(PnpmTrait.READS_OLD_BUILD_LISTS) && !settings.isSet(ScriptSettings.ALLOW_BUILDS)) {
            return "Add those that you trust to onlyBuiltDependencies, and the others to ignoredBuiltDependencies: "
                    + String.join(", ", keys);
        }
        boolean outdated = !readsOldLists() && settings.isSet(ScriptSettings.ONLY_BUILT_DEPENDENCIES);
        return (outdated ? "The pinned pnpm no longer reads onlyBuiltDependencies. " : "")
                + "In pnpm-workspace.yaml, write true for those that you trust and false for the others:\nallowBuilds:\n  "
                + String.join(": false\n  ", keys) + ": false";
    }

    static String withoutSecrets(String id) {
        return id.contains("://") && !id.contains("ssh://") ? Addresses.redact(id) : id;
    }

    private boolean readsOldLists() {
        return settings.dialect().mayHave(PnpmTrait.READS_OLD_BUILD_LISTS);
    }

    /** Whether there is a list of the only ones that may build. */
    private boolean addOldLists() throws IOException {
        allowed.addAll(settings.get(ScriptSettings.ONLY_BUILT_DEPENDENCIES));
        Path file = settings.get(ScriptSettings.ONLY_BUILT_DEPENDENCIES_FILE).orElse(null);
        if (file != null) {
            String label = FileNames.relative(settings.root(), file);
            String text = TextFiles.readIfPresent(file, label);
            if (text == null || !(Json.parse(text, label) instanceof Sequence names)) {
                throw Problem.of(
                                "JSPNPM_INVALID_SETTING", label + (text == null ? " does not exist" : " holds no list"))
                        .at(settings.location(ScriptSettings.ONLY_BUILT_DEPENDENCIES_FILE))
                        .hint("onlyBuiltDependenciesFile must name a JSON file with a list of package names.")
                        .failure();
            }
            allowed.addAll(names.texts());
        }
        denied.addAll(settings.get(ScriptSettings.IGNORED_BUILT_DEPENDENCIES));
        denied.removeAll(allowed);
        denied.addAll(settings.get(ScriptSettings.NEVER_BUILT_DEPENDENCIES));
        return file != null || settings.isSet(ScriptSettings.ONLY_BUILT_DEPENDENCIES);
    }

    /** Any other value, such as the placeholder that pnpm writes, decides nothing. */
    private void decide(String key, @Nullable String value) {
        if ("true".equals(value) || "false".equals(value)) {
            ("true".equals(value) ? allowed : denied).add(key);
            ("true".equals(value) ? denied : allowed).remove(key);
        }
    }

    private static boolean matches(Set<String> rules, PackageId id, boolean nameSuffices) {
        Version version = registryVersion(id);
        for (String rule : rules) {
            PackageId named = PackageId.parse(rule);
            if (!named.name().equals(id.name())) {
                continue;
            }
            String wanted = named.source();
            if (wanted.isEmpty()
                    ? nameSuffices
                    : wanted.equals(id.source()) || wanted.equals(repository(id.source()))) {
                return true;
            }
            for (String alternative : wanted.split("\\|\\|", -1)) {
                if (version != null && version.equals(Version.parse(alternative.strip()))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Null for a package that no registry serves. */
    private static @Nullable Version registryVersion(PackageId id) {
        return id.isLocal() || id.source().contains("/") ? null : Version.parse(id.version());
    }

    /** The repository behind a commit, whether it is cloned or comes as a git host's archive; else null. */
    static @Nullable String repository(String reference) {
        if (!reference.contains("://")) {
            return null;
        }
        if (reference.startsWith("git+") || reference.startsWith("git://")) {
            return reference.split("#", -1)[0];
        }
        List<String> path = List.of(reference.split("/", -1));
        if (!reference.startsWith("https://") || path.size() < 7) {
            return null;
        }
        boolean github = path.get(2).equals("codeload.github.com");
        if (github || path.get(2).equals("bitbucket.org")) {
            String host = github ? "github.com" : path.get(2);
            boolean archive = path.get(5).equals(github ? "tar.gz" : "get");
            return archive ? "git+https://" + host + "/" + path.get(3) + "/" + path.get(4) + ".git" : null;
        }
        int gitlab = reference.indexOf("/-/archive/");
        return gitlab < 0 ? null : "git+" + reference.substring(0, gitlab) + ".git";
    }
}
