package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Puts missing peers at the top of their projects, in rounds: required ones until none is left, then optional ones. */
final class PeerHoisting {
    private final ClassicTreeBuilder builder;
    private final HoistedVersions versions;
    private final boolean autoInstall;
    private final boolean providerWins;
    /** For each project, the needs of what was added to it last. Earlier ones are not asked for again. */
    private final Map<TopLevel, PeerNeeds> latest = new LinkedHashMap<>();

    PeerHoisting(Settings settings, ClassicTreeBuilder builder, HoistedVersions versions) {
        this.builder = builder;
        this.versions = versions;
        this.autoInstall = settings.get(ResolveSettings.AUTO_INSTALL_PEERS);
        this.providerWins = settings.dialect().has(PnpmTrait.INNER_PROVIDER_BEATS_INSTALLED_PEER);
    }

    /** @param declared the projects' own dependencies, with all below them chosen */
    void install(List<Siblings> declared) throws IOException {
        remember(declared);
        List<Siblings> optional;
        do {
            Map<TopLevel, Map<String, Set<String>>> optionalRanges = installRequired();
            optional = new ArrayList<>();
            for (Map.Entry<TopLevel, Map<String, Set<String>>> project : optionalRanges.entrySet()) {
                addGroup(optional, project.getKey(), versions.ofOptional(project.getValue()));
            }
            grow(optional);
        } while (!optional.isEmpty());
    }

    /** Returns the ranges of the optional peers that each project was seen to miss meanwhile. */
    private Map<TopLevel, Map<String, Set<String>>> installRequired() throws IOException {
        Map<TopLevel, Map<String, Set<String>>> optionalRanges = new LinkedHashMap<>();
        List<TopLevel> unsettled = new ArrayList<>(latest.keySet());
        while (!unsettled.isEmpty()) {
            List<Siblings> groups = new ArrayList<>();
            for (TopLevel top : unsettled) {
                Map<String, Set<String>> required =
                        sort(top, optionalRanges.computeIfAbsent(top, unused -> new LinkedHashMap<>()));
                addGroup(groups, top, versions.ofRequired(top.project, required));
            }
            grow(groups);
            unsettled = groups.stream().map(group -> group.top).toList();
        }
        return optionalRanges;
    }

    /** Promotes the providers that were found inside the tree, notes optional peers, and returns the required ones. */
    private Map<String, Set<String>> sort(TopLevel top, Map<String, Set<String>> optional) {
        PeerNeeds needs = requireNonNull(latest.get(top));
        Map<String, Set<String>> required = new LinkedHashMap<>();
        top.taken.addAll(top.occurrences.keySet());
        needs.missing.forEach((name, peer) -> (peer.optional() ? optional : required)
                .computeIfAbsent(name, unused -> new TreeSet<>())
                .addAll(peer.ranges()));
        if (!providerWins) {
            top.taken.addAll(required.keySet());
        }
        needs.providers.forEach((name, provider) -> {
            if (autoInstall && !top.taken.contains(name)) {
                top.add(provider);
                top.promoted.add(provider.occurrence);
            }
        });
        return required;
    }

    private void addGroup(List<Siblings> groups, TopLevel top, List<WantedDependency> peers) {
        if (!peers.isEmpty()) {
            groups.add(builder.list(top, peers));
        }
    }

    private void grow(List<Siblings> groups) throws IOException {
        builder.grow(groups);
        remember(groups);
    }

    private void remember(List<Siblings> groups) {
        for (Siblings group : groups) {
            PeerNeeds needs = requireNonNull(group.needs);
            needs.missing.keySet().removeAll(group.top.taken);
            latest.put(group.top, needs);
        }
    }
}
