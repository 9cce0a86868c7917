package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import io.github.jspnpm.workspace.Components;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/** Gives each binding its final key, and makes one variant of all that have the same. */
public final class PeerVariants {
    private final PeerBindings bindings;
    private final PeerSuffixes keys;
    private final Map<String, PeerVariant> byKey = new LinkedHashMap<>();
    private final Map<PeerBinding, PeerVariant> byBinding = new HashMap<>();

    /** @param flat whether keys name no peers of peers */
    public PeerVariants(PeerBindings bindings, PeerSuffixes keys, boolean flat) {
        this.bindings = bindings;
        this.keys = keys;
        LoopingPeers loops = new LoopingPeers(bindings);
        if (!flat) {
            loops.tellApart();
        }
        for (List<PeerBinding> component : Components.of(bindings.all(), binding -> nestedProviders(binding, loops))) {
            Set<PeerBinding> members = component.size() == 1 ? Set.of(component.get(0)) : new HashSet<>(component);
            for (PeerBinding binding : component) {
                name(binding, members, loops);
            }
        }
        for (PeerBinding binding : bindings.all()) {
            PeerVariant variant = requireNonNull(byBinding.get(binding));
            for (Map.Entry<String, Occurrence> peer : binding.bound.entrySet()) {
                variant.peers.putIfAbsent(peer.getKey(), of(peer.getValue()));
            }
            variant.transitivePeers.addAll(binding.bound.keySet());
            variant.transitivePeers.addAll(binding.missing.keySet());
            variant.transitivePeers.removeAll(binding.target.peers.keySet());
        }
        for (PeerBinding binding : bindings.all()) {
            binding.edges.forEach((alias, child) -> addEdge(requireNonNull(byBinding.get(binding)), alias, of(child)));
        }
    }

    public Collection<PeerVariant> all() {
        return byKey.values();
    }

    Set<Occurrence> occurrences() {
        return bindings.occurrences();
    }

    public PeerVariant of(Occurrence occurrence) {
        return requireNonNull(byBinding.get(bindings.of(occurrence)), occurrence.target.id);
    }

    private Collection<PeerBinding> nestedProviders(PeerBinding binding, LoopingPeers loops) {
        List<PeerBinding> providers = new ArrayList<>();
        for (String name : binding.bound.keySet()) {
            if (!loops.cuts(binding, name)) {
                providers.add(bindings.providerOf(binding, name));
            }
        }
        return providers;
    }

    private void name(PeerBinding binding, Set<PeerBinding> loop, LoopingPeers loops) {
        List<String> peers = new ArrayList<>();
        List<String> unnested = new ArrayList<>();
        for (Map.Entry<String, Occurrence> peer : binding.bound.entrySet()) {
            Occurrence provider = peer.getValue();
            boolean nested = !loops.cuts(binding, peer.getKey()) && !loop.contains(bindings.of(provider));
            peers.add(keys.peer(peer.getKey(), provider.target, nested ? of(provider).key : null));
            if (!nested) {
                unnested.add(peer.getKey());
            }
        }
        String key = keys.of(binding.target, peers);
        PeerVariant variant = byKey.get(key);
        if (variant == null) {
            variant = new PeerVariant(binding.target, key);
            variant.unnested.addAll(unnested);
            byKey.put(key, variant);
        }
        byBinding.put(binding, variant);
    }

    /**
     * A key that named a merged variant as its peer now names the one that took its place. Variants that come to the
     * same key become one.
     *
     * @param direct the dependencies of each project
     */
    public void renameAfterMerge(Collection<SortedMap<String, PeerVariant>> direct) {
        List<PeerVariant> tops = new ArrayList<>();
        direct.forEach(dependencies -> tops.addAll(dependencies.values()));
        List<PeerVariant> survivors = new ArrayList<>(PeerVariant.below(tops));
        survivors.sort(Comparator.comparing(variant -> variant.key));
        Set<PeerVariant> renamed = new HashSet<>();
        for (List<PeerVariant> component : Components.of(survivors, PeerVariants::nestedSurvivors)) {
            for (PeerVariant variant : component) {
                String key = keyAfterMerge(variant, component);
                if (!key.equals(variant.key)) {
                    variant.key = key;
                    renamed.add(variant);
                }
            }
        }
        survivors.sort(Comparator.comparing(renamed::contains));
        Map<String, PeerVariant> holders = new HashMap<>();
        for (PeerVariant variant : survivors) {
            PeerVariant holder = holders.putIfAbsent(variant.key, variant);
            if (holder != null) {
                variant.replacement = holder;
                holder.transitivePeers.addAll(variant.transitivePeers);
                variant.edges.forEach((alias, child) -> addEdge(holder, alias, child));
            }
        }
        survivors.forEach(variant -> variant.edges.replaceAll((alias, child) -> child.survivor()));
        direct.forEach(dependencies -> dependencies.replaceAll((alias, variant) -> variant.survivor()));
    }

    private String keyAfterMerge(PeerVariant variant, List<PeerVariant> loop) {
        List<String> peers = new ArrayList<>();
        for (Map.Entry<String, PeerVariant> peer : variant.peers.entrySet()) {
            PeerVariant provider = peer.getValue().survivor();
            boolean nested = !variant.unnested.contains(peer.getKey()) && !loop.contains(provider);
            peers.add(keys.peer(peer.getKey(), provider.target, nested ? provider.key : null));
        }
        return keys.of(variant.target, peers);
    }

    private static Collection<PeerVariant> nestedSurvivors(PeerVariant variant) {
        List<PeerVariant> nested = new ArrayList<>();
        variant.peers.forEach((name, provider) -> {
            if (!variant.unnested.contains(name)) {
                nested.add(provider.survivor());
            }
        });
        return nested;
    }

    /** Where bindings with one key disagree on a dependency, the one that agrees best with the key stays. */
    private static void addEdge(PeerVariant variant, String alias, PeerVariant offered) {
        PeerVariant present = variant.edges.get(alias);
        if (present == null || (present != offered && agreement(variant, offered) > agreement(variant, present))) {
            variant.edges.put(alias, offered);
        }
    }

    /** Minus the number of the child's own peers that the parent's key lacks; with none, how many they share. */
    private static int agreement(PeerVariant parent, PeerVariant child) {
        int shared = 0;
        int foreign = 0;
        for (Map.Entry<String, PeerVariant> peer : child.peers.entrySet()) {
            ResolvedPackage provider = peer.getValue().target;
            if (names(parent, provider.nameUnder(peer.getKey()))) {
                shared++;
            } else if (!child.transitivePeers.contains(provider.nameUnder(peer.getKey()))) {
                foreign++;
            }
        }
        return foreign > 0 ? -foreign : shared;
    }

    private static boolean names(PeerVariant variant, String name) {
        for (Map.Entry<String, PeerVariant> peer : variant.peers.entrySet()) {
            if (peer.getValue().target.nameUnder(peer.getKey()).equals(name)) {
                return true;
            }
        }
        return variant.target.origin.name().equals(name);
    }
}
