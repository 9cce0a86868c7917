package io.github.jspnpm.report.internal.audit;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.freshness.Patches;
import io.github.jspnpm.report.internal.locked.Vertex;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Which advisories fail the build, and which the workspace has chosen to pass over. */
final class AuditPolicy {
    private final Workspace workspace;
    private final Settings settings;
    private final Severity level;
    private final Set<String> ignoredIds = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> ignoredCves = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private @Nullable Patches patches;

    AuditPolicy(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        String word = settings.get(ReportSettings.AUDIT_LEVEL);
        Severity named = Severity.named(word);
        if (named == null) {
            throw Problem.of("JSPNPM_INVALID_SETTING", "auditLevel cannot be \"" + word + "\"")
                    .at(settings.location(ReportSettings.AUDIT_LEVEL))
                    .hint("Use one of: info, low, moderate, high, critical.")
                    .failure();
        }
        this.level = named;
        ignoredIds.addAll(settings.get(ReportSettings.IGNORE));
        Entry config = settings.entry(ReportSettings.AUDIT_CONFIG);
        if (config != null) {
            readLists(config, events);
        }
    }

    Severity level() {
        return level;
    }

    /** Whether the user lists CVE ids, which few registries give. */
    boolean ignoresCves() {
        return !ignoredCves.isEmpty();
    }

    /** @param variants the package's places in the graph, which may differ in their patches */
    boolean ignores(Advisory advisory, List<Vertex> variants) throws IOException {
        if (ignoredIds.contains(advisory.id())
                || (!advisory.cves().isEmpty() && ignoredCves.containsAll(advisory.cves()))
                || (settings.get(ReportSettings.IGNORE_UNFIXABLE) && advisory.isUnfixable())) {
            return true;
        }
        for (Vertex variant : variants) {
            if (fixedByPatch(variant).stream().noneMatch(advisory.id()::equalsIgnoreCase)) {
                return false;
            }
        }
        return true;
    }

    private List<String> fixedByPatch(Vertex vertex) throws IOException {
        if (vertex.key.patchHash().isEmpty()) {
            return List.of();
        }
        if (patches == null) {
            patches = Patches.of(workspace);
        }
        Patches.Patch patch = patches.find(vertex.name, vertex.version);
        return patch == null ? List.of() : ReportSettings.advisoriesFixedBy(patch.key(), settings);
    }

    private void readLists(Entry config, Events events) {
        Mapping lists = settings.get(ReportSettings.AUDIT_CONFIG);
        for (String key : lists.keys()) {
            Node list = lists.get(key);
            if (!key.equals("ignoreGhsas") && !key.equals("ignoreCves")) {
                events.warn(Problem.of("JSPNPM_UNKNOWN_SETTING", "auditConfig." + key + " is not a known setting")
                        .at(settings.location(ReportSettings.AUDIT_CONFIG, key))
                        .hint("List the advisories under ignoreGhsas."));
            } else if (list != null) {
                (key.equals("ignoreGhsas") ? ignoredIds : ignoredCves)
                        .addAll(config.with(list).texts());
            }
        }
    }
}
