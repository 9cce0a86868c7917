package io.github.jspnpm.config.internal.syntax;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * {@code patchedDependencies} in any of its forms. The patches stand at the top, or under {@code rules} beside a common
 * {@code unused}. Each is a path, or a mapping with {@code path}, {@code unused} and {@code fixes}.
 */
public final class PatchRules {
    private static final String UNUSED = "unused";
    private static final Set<String> POLICIES = Set.of("error", "warn", "ignore");

    private final Mapping section;
    private final Mapping rules;
    private final Location source;

    /** @param source where the setting stands */
    public PatchRules(Mapping written, Location source) {
        // With a path as their value, rules and unused are the names of packages.
        boolean nested = written.get("rules") instanceof Mapping inner && inner.text("path") == null;
        this.section = nested ? written : Mapping.EMPTY;
        this.rules = nested ? written.mapping("rules") : written;
        this.source = source;
    }

    /** The path of each patch, by its key. Fails on anything that is none of the forms. */
    public Mapping paths() {
        check(section, Set.of("rules", UNUSED));
        String lone = section.isEmpty() ? rules.text(UNUSED) : null;
        if (lone != null && POLICIES.contains(lone)) {
            throw invalid(rules, UNUSED, "needs rules beside it", "Move the patches under the key rules.");
        }
        Map<String, Node> paths = new LinkedHashMap<>();
        for (String key : rules.keys()) {
            Node path = rules.get(key) instanceof Mapping detailed ? detailed.get("path") : rules.get(key);
            if (!(path instanceof Scalar)) {
                throw invalid(rules, key, "has no text as its value", "Give it the patch's path, alone or under path.");
            }
            check(rules.mapping(key), Set.of("path", UNUSED, "fixes"));
            paths.put(key, path);
        }
        return Mapping.of(paths);
    }

    /** What follows when a patch fits no package: error, warn or ignore. Null where the setting does not say. */
    public @Nullable String whenUnused(String key) {
        String own = rules.mapping(key).text(UNUSED);
        return own != null ? own : section.text(UNUSED);
    }

    /** The GHSA ids of the advisories that a patch mends. */
    public List<String> fixes(String key) {
        return rules.mapping(key).texts("fixes");
    }

    private void check(Mapping fields, Set<String> known) {
        for (String key : fields.keys()) {
            if (!known.contains(key)) {
                throw invalid(
                        fields,
                        key,
                        "is out of place",
                        "Here it takes " + String.join(", ", new TreeSet<>(known)) + ".");
            }
        }
        if (fields.has(UNUSED) && !POLICIES.contains(requireNonNullElse(fields.text(UNUSED), ""))) {
            throw invalid(fields, UNUSED, "has an unknown value", "Write error, warn or ignore.");
        }
    }

    private JspnpmException invalid(Mapping parent, String key, String fault, String hint) {
        return Problem.of("ERR_PNPM_INVALID_SETTING", key + " in patchedDependencies " + fault)
                .at(source.line() > 0 ? new Location(source.file(), parent.line(key)) : source)
                .hint(hint)
                .failure();
    }
}
