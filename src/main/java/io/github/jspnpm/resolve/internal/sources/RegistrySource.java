package io.github.jspnpm.resolve.internal.sources;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.resolve.internal.metadata.MetadataCache;
import io.github.jspnpm.resolve.internal.metadata.Packument;
import io.github.jspnpm.resolve.internal.metadata.TrustPolicy;
import io.github.jspnpm.resolve.internal.versions.VersionPicker;
import io.github.jspnpm.resolve.internal.versions.VersionPreference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Picks versions from registries. Thread-safe. */
public final class RegistrySource {
    /**
     * How to choose among the versions in range.
     *
     * @param optional whether the package is an optional dependency, whose {@code libc} only the full document has
     * @param notAfter a limit on the time of publication besides {@code minimumReleaseAge}
     */
    public record Criteria(List<VersionPreference> preferences, boolean lowest, boolean optional, long notAfter) {}

    private record Choice(Packument packument, int row) {}

    private final Settings settings;
    private final RegistryClient client;
    private final MetadataCache cache;
    private final ReleaseAge age;
    private final Events events;
    private final @Nullable TrustPolicy trust;
    private final boolean timeBased;
    private final boolean trustsCache;
    /** By their references, so that each manifest is parsed once. */
    private final Map<Packument, Map<String, Candidate>> candidates = new ConcurrentHashMap<>();

    /** By {@link #question}: thousands of projects ask the same, and a package may have thousands of versions. */
    private final Map<String, Candidate> answers = new ConcurrentHashMap<>();

    private final Set<String> undated = ConcurrentHashMap.newKeySet();

    public RegistrySource(Settings settings, RegistryClient client, ReleaseAge age, Events events) {
        this.settings = settings;
        this.client = client;
        this.cache = new MetadataCache(client, StoreSettings.cacheDir(settings), events);
        this.age = age;
        this.events = events;
        this.trust =
                settings.get(ResolveSettings.TRUST_POLICY).equals("off") ? null : new TrustPolicy(settings, age.now());
        this.timeBased = settings.get(ResolveSettings.RESOLUTION_MODE).equals("time-based");
        this.trustsCache = client.isOffline() || settings.get(ResolveSettings.PREFER_OFFLINE);
    }

    public Candidate pick(RegistryRequest request, Criteria criteria) throws IOException {
        String question = question(request, criteria);
        Candidate answer = answers.get(question);
        if (answer == null) {
            answer = answer(request, criteria);
            answers.put(question, answer);
        }
        return answer;
    }

    /** All that a pick depends on. It is a text because a record's generated methods cost a cold JVM too much. */
    private static String question(RegistryRequest request, Criteria criteria) {
        StringBuilder text = new StringBuilder(request.reference(request.name()));
        text.append('\0').append(request.selector().text()).append('\0');
        text.append(criteria.lowest()).append(criteria.optional()).append(criteria.notAfter());
        for (VersionPreference preference : criteria.preferences()) {
            text.append('\0')
                    .append(preference.weight())
                    .append(' ')
                    .append(preference.selector().text());
        }
        return text.toString();
    }

    private Candidate answer(RegistryRequest request, Criteria criteria) throws IOException {
        String name = request.name();
        if (!PackageName.isValid(name)) {
            throw Problem.of("ERR_PNPM_INVALID_PACKAGE_NAME", "\"" + name + "\" is not a package name")
                    .hint("Correct the specifier, or replace it in overrides.")
                    .failure();
        }
        String registry = request.prefix() == null ? client.registryFor(name) : client.namedRegistry(request.prefix());
        boolean needsTimes = timeBased
                && !client.supportsTimeField(registry, settings.get(ResolveSettings.REGISTRY_SUPPORTS_TIME_FIELD));
        MetadataCache.Document document =
                cache.document(registry, name, criteria.optional() || trust != null || needsTimes);
        long cutoff = age.cutoff(name);
        Choice choice = fromCache(document, request, criteria, cutoff);
        if (choice == null) {
            Packument packument = document.current(cutoff);
            choice = new Choice(packument, choose(packument, request, criteria, cutoff));
        }
        if (choice.row() == Packument.NONE) {
            throw noMatch(request, choice.packument()).failure();
        }
        return candidate(registry, request, choice);
    }

    /** Whether the registry answered, and lacks the package or a version that fits. */
    public static boolean isAbsence(Problem problem) {
        return problem.code().endsWith("_404") || problem.code().endsWith("NO_MATCHING_VERSION");
    }

    /** The choice from the cached document, if a newer document could not change it. */
    private @Nullable Choice fromCache(
            MetadataCache.Document document, RegistryRequest request, Criteria criteria, long cutoff) {
        Packument stored = document.stored();
        if (stored == null || (MetadataCache.lacksTimes(stored, cutoff) && !stored.isFull())) {
            return null;
        }
        // What was published after the cache was filled is too young anyway.
        boolean settled = trustsCache
                || criteria.lowest()
                || request.selector().version() != null
                || (document.checkedAt() >= cutoff
                        && age.exemptVersions(request.name()).isEmpty());
        int row;
        try {
            row = choose(stored, request, criteria, cutoff);
        } catch (JspnpmException refusedByPolicy) {
            // A version that the policy accepts may have come since. If not, the current document is refused alike.
            return null;
        }
        if (row == Packument.NONE) {
            return null;
        }
        for (VersionPreference preference : criteria.preferences()) {
            settled |= preference.weight() >= VersionPreference.LOCKED
                    && !request.selector().isTag()
                    && preference.selector().admits(stored.version(row));
        }
        return settled ? new Choice(stored, row) : null;
    }

    /** When no version is old enough, the lowest is taken, as the one that has been out the longest. */
    private int choose(Packument packument, RegistryRequest request, Criteria criteria, long cutoff) {
        if (!packument.isTimed()) {
            if (MetadataCache.lacksTimes(packument, cutoff)) {
                reportUndated(request.name(), "minimumReleaseAge");
            }
            return chooseTrusted(packument, request, criteria, Packument.NO_TIME, criteria.lowest());
        }
        int row = chooseTrusted(packument, request, criteria, Math.min(cutoff, criteria.notAfter()), criteria.lowest());
        if (row == Packument.NONE && criteria.notAfter() < cutoff) {
            row = chooseTrusted(packument, request, criteria, cutoff, true);
        }
        return row == Packument.NONE ? chooseTrusted(packument, request, criteria, Packument.NO_TIME, true) : row;
    }

    private int chooseTrusted(
            Packument packument, RegistryRequest request, Criteria criteria, long cutoff, boolean lowest) {
        String name = request.name();
        VersionPicker choice = new VersionPicker(
                packument,
                cutoff,
                age.exemptVersions(name),
                settings.dialect().has(PnpmTrait.AVOIDS_DEPRECATED_VERSIONS));
        int row = choice.choose(request.selector(), criteria.preferences(), lowest);
        if (trust == null || row == Packument.NONE) {
            return row;
        } else if (!packument.isTimed()) {
            reportUndated(name, "trustPolicy");
            return row;
        }
        int first = row;
        while (row != Packument.NONE && trust.betterTrusted(name, packument, row) != Packument.NONE) {
            choice.reject(row);
            row = settings.dialect().has(PnpmTrait.FALLS_BACK_TO_TRUSTED_VERSION)
                    ? choice.choose(request.selector(), criteria.preferences(), lowest)
                    : Packument.NONE;
        }
        if (row == Packument.NONE) {
            throw TrustPolicy.downgrade(name, packument, first, trust.betterTrusted(name, packument, first))
                    .failure();
        }
        return row;
    }

    private void reportUndated(String name, String policy) {
        Problem problem = Problem.of(
                "ERR_PNPM_MISSING_TIME",
                "The registry does not date the versions of " + name + ", as " + policy + " needs");
        if (!settings.get(ResolveSettings.MINIMUM_RELEASE_AGE_IGNORE_MISSING_TIME)) {
            throw problem.hint("Set minimumReleaseAgeIgnoreMissingTime to skip the check for such packages.")
                    .failure();
        } else if (undated.add(policy)) {
            events.warn(problem.hint("The check is skipped for it, and for others like it."));
        }
    }

    private Candidate candidate(String registry, RegistryRequest request, Choice choice) {
        Packument packument = choice.packument();
        candidates.putIfAbsent(packument, new ConcurrentHashMap<>());
        Map<String, Candidate> known = requireNonNull(candidates.get(packument));
        String version = packument.text(choice.row());
        String reference = request.reference(version);
        Candidate candidate = known.get(reference);
        if (candidate == null) {
            String name = request.name();
            Mapping manifest =
                    packument.manifest(choice.row()).with("name", name).with("version", version);
            candidate = new Candidate(
                    Candidate.Kind.REGISTRY,
                    name,
                    version,
                    reference,
                    resolution(registry, name, version, manifest),
                    manifest,
                    null,
                    packument.published(choice.row()));
            known.put(reference, candidate);
        }
        return candidate;
    }

    private Resolution resolution(String registry, String name, String version, Mapping manifest) {
        String integrity = manifest.text("integrity");
        String shasum = manifest.text("shasum");
        if ((integrity == null || integrity.isEmpty()) && shasum != null && shasum.matches("\\p{XDigit}{40}")) {
            integrity =
                    "sha1-" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(shasum));
        }
        String url = requireNonNullElse(manifest.text("tarball"), "");
        if (url.isEmpty()) {
            url = client.tarballUrl(registry, name, version);
        }
        if (integrity == null
                || settings.get(ResolveSettings.LOCKFILE_INCLUDE_TARBALL_URL)
                || client.lockfileTarball(registry, name, version, url) != null) {
            return new Resolution.Tarball(url, integrity, null, false);
        }
        return new Resolution.Registry(integrity);
    }

    private static Problem noMatch(RegistryRequest request, Packument packument) {
        if (packument.size() == 0) {
            return Problem.of("ERR_PNPM_NO_VERSIONS", "The registry lists no version of " + request.name())
                    .hint("It may have been unpublished.");
        }
        List<String> versions = new ArrayList<>();
        boolean releasesOnly = packument.size() > 8
                && IntStream.range(0, packument.size()).anyMatch(row -> !packument.isPrerelease(row));
        for (int row = 0; row < packument.size() && versions.size() < 8; row++) {
            if (!releasesOnly || !packument.isPrerelease(row)) {
                versions.add(packument.text(row));
            }
        }
        List<String> tags = new ArrayList<>();
        for (String tag : packument.tags()) {
            tags.add(tag + " is " + packument.text(packument.tagged(tag)));
        }
        return Problem.of(
                        "ERR_PNPM_NO_MATCHING_VERSION",
                        "No version of " + request.name() + " fits "
                                + request.selector().text())
                .hint("The registry has " + String.join(", ", versions)
                        + (versions.size() < packument.size()
                                ? " and " + (packument.size() - versions.size()) + " more"
                                : "")
                        + (tags.isEmpty() ? "" : "; " + String.join(", ", tags.subList(0, Math.min(6, tags.size()))))
                        + ".");
    }
}
