package io.github.jspnpm.resolve.internal.checks;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.freshness.Patches;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.ReleaseAge;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** What a finished resolution has to say about its packages: young versions, unused patches and deprecations. */
public final class PackageChecks {
    private static final int LISTED = 10;

    private final ResolutionContext context;
    private final Settings settings;
    private final LockfileIndex lockfile;
    private final Findings findings = new Findings();

    public PackageChecks(ResolutionContext context, Lockfile lockfile) {
        this.context = context;
        this.settings = context.settings();
        this.lockfile = new LockfileIndex(lockfile);
    }

    public void checkAges(ResolvedGraph graph, ReleaseAge age) {
        List<Candidate> young = new ArrayList<>();
        for (ResolvedPackage chosen : graph.all()) {
            PackageId id = chosen.origin.packageId();
            if (age.isTooYoung(chosen.origin)
                    && lockfile.entry(id) != null
                    && context.previous().entry(id) == null) {
                young.add(chosen.origin);
            }
        }
        age.report(young, findings);
    }

    public void checkPatches(Patches patches) {
        Set<String> used = new HashSet<>();
        for (SnapshotKey key : lockfile.keys()) {
            Patches.Patch patch =
                    key.patchHash().isEmpty() ? null : patches.find(key.name(), versionOf(PackageId.of(key)));
            if (patch != null) {
                used.add(patch.key());
            }
        }
        for (Patches.Patch patch : patches.all()) {
            String policy = settings.whenPatchIsUnused(patch.key());
            if (!used.contains(patch.key()) && !policy.equals("ignore")) {
                boolean allowed = policy.equals("warn");
                Problem problem = Problem.of(
                                "ERR_PNPM_UNUSED_PATCH", "The patch for " + patch.key() + " fits no package")
                        .at(settings.location(LinkSettings.PATCHED_DEPENDENCIES, patch.key()))
                        .hint("Correct or remove the entry" + (allowed ? "." : ", or set allowUnusedPatches."));
                if (allowed) {
                    findings.warning(problem);
                } else {
                    findings.error(problem);
                }
            }
        }
    }

    private String versionOf(PackageId id) {
        LockedPackage entry = lockfile.entry(id);
        return entry == null || entry.version() == null ? id.source() : entry.version();
    }

    /** Throws the errors, or else sends the warnings. */
    public void finish() {
        findings.failOnErrors();
        checkDeprecations();
        for (Problem warning : findings.warnings()) {
            context.events().warn(warning);
        }
    }

    /** Only packages that are new to the lockfile are named. */
    private void checkDeprecations() {
        SortedMap<String, String> notes = new TreeMap<>();
        for (PackageId id : lockfile.ids()) {
            String note = requireNonNull(lockfile.entry(id)).deprecated();
            if (note != null && context.previous().entry(id) == null) {
                String name = id.name();
                String allowed = settings.get(ResolveSettings.ALLOWED_DEPRECATED_VERSIONS)
                        .text(name);
                if (allowed == null || !new PackageSelector(name, allowed).admits(versionOf(id))) {
                    notes.put(id.label(), note.replaceAll("[\\p{Cc}\\s]+", " ").strip());
                }
            }
        }
        StringBuilder text = new StringBuilder(
                notes.size() == 1 ? "1 package is deprecated" : notes.size() + " packages are deprecated");
        int count = 0;
        for (Map.Entry<String, String> note : notes.entrySet()) {
            count++;
            text.append(count <= LISTED + 1 ? "\n  " : ", ")
                    .append(note.getKey())
                    .append(count <= LISTED ? ": " + note.getValue() : "");
        }
        if (count > 0) {
            findings.warning(
                    Problem.of("JSPNPM_DEPRECATED", text.toString()).hint("allowedDeprecatedVersions silences this."));
        }
    }
}
