package io.github.jspnpm.resolve.internal.metadata;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.internal.Exemptions;
import java.util.List;
import java.util.Set;

/** Refuses a version that was published with weaker proof of its origin than one before it. */
public final class TrustPolicy {
    /** From weakest to strongest. The cache stores the index. */
    private static final List<String> EVIDENCE = List.of(
            "no proof of its origin", "a provenance attestation", "a trusted publisher", "an approved, staged release");

    private final Exemptions exemptions;
    private final long ignoredBefore;

    public TrustPolicy(Settings settings, long now) {
        exemptions = new Exemptions(settings, ResolveSettings.TRUST_POLICY_EXCLUDE);
        int minutes = settings.get(ResolveSettings.TRUST_POLICY_IGNORE_AFTER);
        ignoredBefore = minutes <= 0 ? Long.MIN_VALUE : now - minutes * 60_000L;
    }

    /** The row of an earlier version with stronger evidence, or {@link Packument#NONE}. */
    public int betterTrusted(String name, Packument packument, int row) {
        Set<Version> exempt = exemptions.versionsOf(name);
        long published = packument.published(row);
        if (exempt == null || exempt.contains(packument.version(row)) || published < ignoredBefore) {
            return Packument.NONE;
        }
        int best = row;
        for (int other = 0; other < packument.size(); other++) {
            if (packument.trust(other) > packument.trust(best)
                    && packument.published(other) < published
                    && (!packument.isPrerelease(other) || packument.isPrerelease(row))) {
                best = other;
            }
        }
        return best == row ? Packument.NONE : best;
    }

    public static Problem downgrade(String name, Packument packument, int row, int earlier) {
        String id = name + "@" + packument.text(row);
        return Problem.of(
                        "ERR_PNPM_TRUST_DOWNGRADE",
                        id + " has " + EVIDENCE.get(packument.trust(row)) + ", but the earlier "
                                + packument.text(earlier) + " had "
                                + EVIDENCE.get(packument.trust(earlier)))
                .hint("The package may have been taken over. If you trust it, add " + id + " to trustPolicyExclude.");
    }

    /** @param marks the members of a version's {@code _npmUser} and {@code dist.attestations} */
    static int evidence(Set<String> marks) {
        if (marks.contains("approver")) {
            return 3;
        } else if (!marks.contains("provenance")) {
            return 0;
        }
        return marks.contains("trustedPublisher") ? 2 : 1;
    }
}
