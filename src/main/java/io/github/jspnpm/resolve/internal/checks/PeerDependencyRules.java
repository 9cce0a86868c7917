package io.github.jspnpm.resolve.internal.checks;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import io.github.jspnpm.semver.Version;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code peerDependencyRules}: the unmet peers that a workspace accepts. */
final class PeerDependencyRules {
    private final NamePattern ignoreMissing;
    private final NamePattern allowAny;
    private final Map<String, String> allowedVersions;
    private final VersionSelectors selectors;

    PeerDependencyRules(Settings settings, VersionSelectors selectors) {
        Mapping rules = settings.get(ResolveSettings.PEER_DEPENDENCY_RULES);
        this.ignoreMissing = NamePattern.of(rules.texts("ignoreMissing"));
        this.allowAny = NamePattern.of(rules.texts("allowAny"));
        this.allowedVersions = rules.mapping("allowedVersions").textEntries();
        this.selectors = selectors;
    }

    boolean acceptsMissing(String peer) {
        return ignoreMissing.matches(peer);
    }

    boolean accepts(String dependent, String dependentVersion, String peer, @Nullable Version found) {
        for (Map.Entry<String, String> rule : allowedVersions.entrySet()) {
            String key = rule.getKey().strip();
            boolean applies = key.equals(peer);
            if (key.endsWith(">" + peer)) {
                PackageSelector parent = PackageSelector.parse(key.substring(0, key.length() - peer.length() - 1));
                applies = parent.name().equals(dependent) && parent.admits(dependentVersion);
            }
            if (applies && selectors.of(rule.getValue()).tolerates(found)) {
                return true;
            }
        }
        return allowAny.matches(peer);
    }
}
