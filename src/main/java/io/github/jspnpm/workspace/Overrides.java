package io.github.jspnpm.workspace;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The {@code overrides} setting: which specifier replaces which dependency. */
public final class Overrides {
    /** The specifier that removes a dependency. */
    public static final String REMOVE = "-";

    private record Rule(
            @Nullable PackageSelector parent,
            PackageSelector target,
            @Nullable DependencyField field,
            String specifier) {}

    private static final Map<String, DependencyField> FIELDS = Map.of(
            ":prod",
            DependencyField.DEPENDENCIES,
            ":optional",
            DependencyField.OPTIONAL,
            ":peer",
            DependencyField.PEER);

    private final Settings settings;
    private final Map<String, String> specifiers = new LinkedHashMap<>();
    private final Map<String, List<Rule>> rulesByTarget = new HashMap<>();
    private final List<Rule> patterned = new ArrayList<>();

    Overrides(Settings settings, Catalogs catalogs, @Nullable Manifest rootManifest, Findings findings) {
        this.settings = settings;
        for (Map.Entry<String, String> entry :
                settings.get(ResolveSettings.OVERRIDES).textEntries().entrySet()) {
            try {
                add(entry.getKey().strip(), entry.getValue(), catalogs, rootManifest);
            } catch (JspnpmException e) {
                findings.error(e.problems().get(0).at(settings.location(ResolveSettings.OVERRIDES, entry.getKey())));
            }
        }
    }

    /** Specifiers by selector, with {@code $name} and {@code catalog:} replaced, as a lockfile records them. */
    public Map<String, String> specifiers() {
        return Collections.unmodifiableMap(specifiers);
    }

    /**
     * The specifier that replaces a dependency's, {@link #REMOVE}, or null when no override applies.
     *
     * @param parent the manifest that declares the dependency; null for a peer that is installed automatically
     * @param folder the parent's folder, from which a relative path must lead; null for a package from elsewhere
     */
    public @Nullable String find(@Nullable Manifest parent, @Nullable Path folder, Dependency dependency) {
        String alias = dependency.alias();
        List<Rule> rules = rulesByTarget.getOrDefault(alias, List.of());
        if (!patterned.isEmpty()) {
            rules = new ArrayList<>(rules);
            rules.addAll(patterned);
        }
        Rule best = null;
        for (Rule rule : rules) {
            boolean selects = matches(rule.target().name(), alias)
                    && (rule.field() == null || rule.field() == dependency.field());
            if (selects
                    && appliesTo(rule, parent)
                    && claims(rule, dependency.specifier())
                    && (best == null || outranks(rule, best))) {
                best = rule;
            }
        }
        return best == null ? null : from(folder, alias, best.specifier());
    }

    private void add(String selector, String written, Catalogs catalogs, @Nullable Manifest rootManifest) {
        Rule rule =
                parse(selector, written.startsWith("$") ? rootDependency(written.substring(1), rootManifest) : written);
        List<String> names = namesFromCatalog(rule, catalogs);
        if (names.isEmpty()) {
            register(selector, rule, catalogs);
        }
        int start = parentEnd(selector) + 1;
        for (String name : names) {
            requireSoleClaim(selector, rule, name);
            String spelt = selector.substring(0, start)
                    + name
                    + selector.substring(start + rule.target().name().length());
            register(spelt, parse(spelt, rule.specifier()), catalogs);
        }
    }

    private static Rule parse(String selector, String specifier) {
        int split = parentEnd(selector);
        PackageSelector parent = split < 0 ? null : PackageSelector.parse(selector.substring(0, split));
        DependencyField field = FIELDS.get(selector.substring(Math.max(0, selector.lastIndexOf(':'))));
        PackageSelector target = PackageSelector.parse(
                selector.substring(split + 1, field == null ? selector.length() : selector.lastIndexOf(':')));
        if (!isNameOrPattern(target.name()) || (parent != null && !isNameOrPattern(parent.name()))) {
            throw Problem.of("ERR_PNPM_INVALID_SELECTOR", "Cannot read the override selector \"" + selector + "\"")
                    .hint("A selector is name, name@range or parent>name, and may end in :prod, :optional or :peer."
                            + " mvn jspnpm:import converts Yarn's resolutions.")
                    .failure();
        }
        return new Rule(parent, target, field, specifier);
    }

    /** The entries that a wildcard with {@code catalog:} stands for, in order; none for any other override. */
    private List<String> namesFromCatalog(Rule rule, Catalogs catalogs) {
        String pattern = rule.target().name();
        List<String> names = new ArrayList<>();
        if (pattern.contains("*")
                && settings.dialect().has(PnpmTrait.EXPANDS_CATALOG_IN_WILDCARD_OVERRIDE)
                && Specifier.parse(pattern, rule.specifier()) instanceof Specifier.Catalog catalog) {
            for (String name : new TreeSet<>(catalogs.entries(catalog.name()).keySet())) {
                if (matches(pattern, name)) {
                    names.add(name);
                }
            }
        }
        return names;
    }

    /** Once a wildcard is spelt out, it could no longer yield to an override that names the package. */
    private void requireSoleClaim(String selector, Rule wildcard, String name) {
        for (String key : settings.get(ResolveSettings.OVERRIDES).keys()) {
            Rule other = parse(key.strip(), "");
            if (!key.strip().equals(selector)
                    && parentName(other).equals(parentName(wildcard))
                    && matches(other.target().name(), name)) {
                throw Problem.of(
                                "ERR_PNPM_CATALOG_IN_OVERRIDES",
                                "Both \"" + selector + "\", through its catalog, and \"" + key + "\" override " + name)
                        .hint("Remove one of the two, or write a wildcard that leaves out " + name + ".")
                        .failure();
            }
        }
    }

    private static String parentName(Rule rule) {
        return rule.parent() == null ? "" : rule.parent().name();
    }

    /** @param written its specifier may still be {@code catalog:} */
    private void register(String selector, Rule written, Catalogs catalogs) {
        PackageSelector parent = written.parent();
        PackageSelector target = written.target();
        String referred = written.specifier();
        String specifier = catalogs.resolve(target.name(), referred);
        if (specifier == null) {
            Problem problem = catalogs.problem(target.name(), referred);
            throw Problem.of("ERR_PNPM_CATALOG_IN_OVERRIDES", problem.message())
                    .hint(problem.hint())
                    .failure();
        }
        if ("".equals(target.range()) && (parent != null || Version.parse(specifier) == null)) {
            throw Problem.of(
                            "ERR_PNPM_INVALID_CONVERGENCE_OVERRIDE",
                            "The override \"" + selector
                                    + "\" has an empty range, which needs an exact version and no parent")
                    .hint("Give it a version such as 1.2.3, or remove the closing @.")
                    .failure();
        }
        specifiers.put(selector, specifier);
        Rule rule = new Rule(parent, target, written.field(), specifier);
        if (target.name().contains("*")) {
            patterned.add(rule);
        } else {
            rulesByTarget.putIfAbsent(target.name(), new ArrayList<>());
            requireNonNull(rulesByTarget.get(target.name())).add(rule);
        }
    }

    /** The name or pattern of the dependencies that a selector, which need not be one of these, applies to. */
    public static NamePattern targetOf(String selector) {
        String name = PackageSelector.parse(selector.substring(parentEnd(selector) + 1))
                .name();
        return NamePattern.of(name.indexOf(':') < 0 ? name : name.substring(0, name.indexOf(':')));
    }

    /** The place of the {@code >} that follows a parent, as opposed to one that starts a comparison; or -1. */
    private static int parentEnd(String selector) {
        int at = selector.indexOf('>', 1);
        while (at > 0 && " |@".indexOf(selector.charAt(at - 1)) >= 0) {
            at = selector.indexOf('>', at + 1);
        }
        return at;
    }

    private static String rootDependency(String name, @Nullable Manifest rootManifest) {
        for (DependencyField field : DependencyField.INSTALLED) {
            String specifier = rootManifest == null
                    ? null
                    : rootManifest.dependencies(field).get(name);
            if (specifier != null) {
                return specifier;
            }
        }
        throw Problem.of(
                        "ERR_PNPM_CANNOT_RESOLVE_OVERRIDE_VERSION",
                        "An override refers to $" + name + ", which the root project does not depend on")
                .hint("Add " + name + " to the root manifest, or write the range itself.")
                .failure();
    }

    private static boolean appliesTo(Rule rule, @Nullable Manifest manifest) {
        PackageSelector parent = rule.parent();
        return parent == null
                || (manifest != null
                        && matches(parent.name(), requireNonNullElse(manifest.name(), ""))
                        && parent.admits(manifest.version()));
    }

    private static boolean claims(Rule rule, String specifier) {
        String range = rule.target().range();
        if (range == null || (!range.isEmpty() && range.equals(specifier))) {
            return true;
        }
        if (range.isEmpty()) {
            return new PackageSelector("", specifier).admits(rule.specifier());
        }
        Range declared = Range.parse(specifier);
        Range selected = Range.parse(range);
        return declared != null && selected != null && declared.intersects(selected);
    }

    /** A parent counts most, then a whole name, a field, a range, then the narrower range. A convergence override comes last. */
    private boolean outranks(Rule rule, Rule other) {
        if (rank(rule) != rank(other)) {
            return rank(rule) > rank(other);
        }
        if (settings.dialect().has(PnpmTrait.APPLIES_FIRST_OF_EQUAL_OVERRIDES)) {
            return isWithin(rule, other) && !isWithin(other, rule);
        }
        if ((rule.target().range() == null) != (other.target().range() == null)) {
            return rule.target().range() != null;
        }
        return isWithin(rule.target(), other.target()) || !isWithin(other.target(), rule.target());
    }

    private static boolean isWithin(Rule rule, Rule other) {
        return isWithin(rule.target(), other.target())
                && (rule.parent() == null || other.parent() == null || isWithin(rule.parent(), other.parent()));
    }

    /** Whether all versions that one selector takes are taken by the other too. Text that is no range is the narrowest. */
    private static boolean isWithin(PackageSelector selector, PackageSelector other) {
        if (other.range() == null || selector.range() == null) {
            return other.range() == null;
        }
        Range mine = Range.parse(selector.range());
        Range theirs = Range.parse(other.range());
        return mine == null || (theirs != null && mine.isSubsetOf(theirs));
    }

    private static int rank(Rule rule) {
        String range = rule.target().range();
        if (range != null && range.isEmpty()) {
            return -1;
        }
        PackageSelector parent = rule.parent();
        int byParent = parent == null ? 0 : parent.name().contains("*") ? 16 : 32;
        return byParent + (rule.target().name().contains("*") ? 0 : 4) + (rule.field() == null ? 0 : 2);
    }

    /** Paths in overrides lead from the lockfile's folder. */
    private String from(@Nullable Path folder, String alias, String specifier) {
        String path = Specifier.parse(alias, specifier).localPath();
        if (path == null || path.startsWith("/") || path.startsWith("~/") || path.startsWith(":", 1)) {
            return specifier;
        }
        String protocol = specifier.substring(0, specifier.indexOf(':') + 1);
        Path target = settings.host().resolve(settings.installFolder(), path);
        String moved = folder == null ? FileNames.text(target) : FileNames.relative(folder, target);
        boolean needsDot =
                !protocol.equals("link:") && !protocol.equals("file:") && folder != null && !moved.startsWith("..");
        return protocol + (needsDot ? "./" : "") + moved;
    }

    private static boolean isNameOrPattern(String name) {
        return PackageName.isValid(name.replace('*', 'x'));
    }

    private static boolean matches(String pattern, String name) {
        return pattern.indexOf('*') < 0
                ? pattern.equals(name)
                : NamePattern.of(pattern).matches(name);
    }
}
