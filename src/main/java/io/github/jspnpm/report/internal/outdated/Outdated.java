package io.github.jspnpm.report.internal.outdated;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.internal.JsonRecords;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.resolve.internal.metadata.MetadataCache;
import io.github.jspnpm.resolve.internal.metadata.Packument;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.ReleaseAge;
import io.github.jspnpm.resolve.internal.versions.VersionPicker;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Lists the direct dependencies that have newer versions. What it cannot find out is a warning, never a failure. */
public final class Outdated {
    private final Workspace workspace;
    private final Settings settings;
    private final Events events;
    private final ReleaseAge age;

    public Outdated(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.events = events;
        this.age = new ReleaseAge(settings);
    }

    public void write(List<Project> projects, Path file) throws IOException {
        Queue<OutdatedJson.Row> rows = new ConcurrentLinkedQueue<>();
        Map<String, Problem> unchecked = new ConcurrentSkipListMap<>();
        int count;
        try (RegistryClient client = new RegistryClient(settings, events)) {
            DirectDependencies direct = new DirectDependencies(workspace, projects, client, events);
            count = direct.bySource.size();
            AtomicInteger done = new AtomicInteger();
            Parallel.forEach(List.copyOf(direct.bySource.entrySet()), client.concurrency(), entry -> {
                try {
                    rows.addAll(check(entry.getKey(), entry.getValue(), client));
                } catch (JspnpmException e) {
                    unchecked.put(entry.getKey().name(), e.problems().get(0));
                }
                events.progress("Asking for versions", done.incrementAndGet(), count);
            });
        }
        OutdatedJson result = new OutdatedJson(
                rows.stream()
                        .sorted(Comparator.comparing(OutdatedJson.Row::name)
                                .thenComparing(row -> row.dependents().get(0).path()))
                        .toList(),
                List.copyOf(unchecked.keySet()));
        JsonRecords.writeFile(file, result);
        OutdatedTable.lines(result.outdated()).forEach(events::info);
        warnOf(unchecked);
        events.info(summary(result, count));
        events.info("Wrote " + workspace.label(file));
    }

    private List<OutdatedJson.Row> check(
            DirectDependencies.Source source,
            Map<DirectDependencies.Use, List<OutdatedJson.Dependent>> uses,
            RegistryClient client)
            throws IOException {
        String name = source.name();
        String registry = source.prefix() == null ? client.registryFor(name) : client.namedRegistry(source.prefix());
        // A cache keeps all that it has read, so each package gets one of its own.
        Packument packument = new MetadataCache(client, StoreSettings.cacheDir(settings), events)
                .document(registry, name, false)
                .current(age.cutoff(name));
        boolean shunsDeprecated = settings.dialect().has(PnpmTrait.AVOIDS_DEPRECATED_VERSIONS);
        long cutoff = packument.isTimed() ? age.cutoff(name) : Packument.NO_TIME;
        VersionPicker picker = new VersionPicker(packument, cutoff, age.exemptVersions(name), shunsDeprecated);
        Version tagged = pick(VersionSelector.parse("latest"), picker, packument);
        Version latest = tagged != null ? tagged : pick(VersionSelector.parse(">=0.0.0-0"), picker, packument);
        if (latest == null) {
            throw Problem.of(
                            "ERR_PNPM_NO_VERSIONS",
                            registry + " lists no release of " + name
                                    + (packument.size() == 0 ? "" : " that is old enough"))
                    .failure();
        }
        List<OutdatedJson.Row> rows = new ArrayList<>();
        uses.forEach((use, dependents) -> {
            VersionSelector selector = requireNonNull(RegistryRequest.of(use.alias(), use.specifier(), client))
                    .selector();
            Version current = use.current();
            Version wanted = pick(selector, picker, packument);
            if (current != null && selector.admits(current) && !isNewer(wanted, current)) {
                wanted = current;
            }
            int row = current == null ? Packument.NONE : packument.rowOf(current);
            String deprecated = row != Packument.NONE && packument.isDeprecated(row)
                    ? packument.manifest(row).text("deprecated")
                    : null;
            boolean beyondRange = current == null || deprecated != null || isNewer(latest, current);
            if (isNewer(wanted, current) || (beyondRange && !settings.get(ReportSettings.COMPATIBLE))) {
                rows.add(new OutdatedJson.Row(
                        use.alias(),
                        name.equals(use.alias()) ? null : name,
                        use.specifier(),
                        use.catalog(),
                        text(current),
                        text(wanted),
                        latest.toString(),
                        deprecated,
                        dependents));
            }
        });
        return rows;
    }

    private static @Nullable Version pick(VersionSelector selector, VersionPicker picker, Packument packument) {
        int row = picker.choose(selector, List.of(), false);
        return row == Packument.NONE ? null : packument.version(row);
    }

    private static boolean isNewer(@Nullable Version version, @Nullable Version current) {
        return version != null && (current == null || version.compareTo(current) > 0);
    }

    private static @Nullable String text(@Nullable Version version) {
        return version == null ? null : version.toString();
    }

    /** One warning for each kind of failure, since a registry that is down fails for every package alike. */
    private void warnOf(Map<String, Problem> unchecked) {
        Map<String, List<String>> namesByCode = new TreeMap<>();
        unchecked.forEach((name, problem) -> namesByCode
                .computeIfAbsent(problem.code(), code -> new ArrayList<>())
                .add(name));
        for (List<String> names : namesByCode.values()) {
            events.warn(Problem.of(
                            "JSPNPM_NOT_CHECKED",
                            PlainText.oneLine("Cannot tell the versions of " + String.join(", ", names)))
                    .hint(requireNonNull(unchecked.get(names.get(0))).toString()));
        }
    }

    private String summary(OutdatedJson result, int count) {
        if (count == 0) {
            return "No dependency of the selected projects "
                    + (settings.get(EditSettings.PACKAGES).isEmpty()
                            ? "comes from a registry"
                            : "matches " + String.join(", ", settings.get(EditSettings.PACKAGES)));
        }
        long outdated = result.outdated().stream()
                .map(row -> requireNonNullElse(row.packageName(), row.name()))
                .distinct()
                .count();
        int unchecked = result.unchecked().size();
        return "Checked " + (unchecked == 0 ? "" : (count - unchecked) + " of ") + Words.count(count, "package")
                + (settings.get(NetworkSettings.OFFLINE) ? " offline, against the versions that were cached" : "")
                + (unchecked == count ? "" : ": " + (outdated == 0 ? "none" : outdated) + " outdated");
    }
}
