package io.github.jspnpm.workspace;

import io.github.jspnpm.config.internal.rush.CommonVersions;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Rush's preferred versions. Each takes the place of any range that includes it, also in the lockfile's importers. */
final class PreferredRanges {
    private final CommonVersions versions;
    private final Map<String, String> preferred = new HashMap<>();

    PreferredRanges(CommonVersions versions, List<Project> projects) {
        this.versions = versions;
        if (versions.prefersImplicitly()) {
            addAgreed(projects);
        }
        for (Map.Entry<String, String> stated : versions.preferred().entrySet()) {
            String agreed = preferred.get(stated.getKey());
            if (agreed == null || (versions.narrowsAgreedRanges() && includes(agreed, stated.getValue()))) {
                preferred.put(stated.getKey(), stated.getValue());
            }
        }
    }

    Manifest beforeHooks(Manifest manifest) {
        return versions.applyAfterHooks() ? manifest : apply(manifest);
    }

    Manifest afterHooks(Manifest manifest) {
        return versions.applyAfterHooks() ? apply(manifest) : manifest;
    }

    private Manifest apply(Manifest manifest) {
        Mapping document = manifest.document();
        for (Dependency dependency : manifest.allDependencies()) {
            String range = preferred.get(dependency.alias());
            if (range != null
                    && isSubject(dependency)
                    && !range.equals(dependency.specifier())
                    && includes(dependency.specifier(), range)) {
                String field = dependency.field().key();
                document = document.with(field, document.mapping(field).with(dependency.alias(), range));
            }
        }
        return manifest.with(document);
    }

    /** The ranges of the packages that all projects ask for in the same words. */
    private void addAgreed(List<Project> projects) {
        Set<String> disputed = new HashSet<>();
        for (Project project : projects) {
            for (Dependency dependency : project.manifest().allDependencies()) {
                if (isSubject(dependency)) {
                    String other = preferred.put(dependency.alias(), dependency.specifier());
                    if (other != null && !other.equals(dependency.specifier())) {
                        disputed.add(dependency.alias());
                    }
                }
            }
        }
        preferred.keySet().removeAll(disputed);
    }

    private boolean isSubject(Dependency dependency) {
        return dependency.field() != DependencyField.PEER
                && !dependency.specifier().startsWith("workspace:")
                && !versions.isAlternative(dependency.alias(), dependency.specifier());
    }

    private static boolean includes(String wider, String narrower) {
        Range outer = Range.parse(wider);
        Range inner = Range.parse(narrower);
        Version exact = Version.parse(narrower);
        return outer != null
                && inner != null
                && (exact == null ? inner.isSubsetOf(outer) : outer.testWithPrereleases(exact));
    }
}
