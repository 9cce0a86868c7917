package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import io.github.jspnpm.workspace.Components;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gives each binding its final key, and makes one variant of all that have the same. */
public final class PeerVariants {
    private final PeerBindings bindings;
    private final PeerSuffixes keys;
    private final Map<String, PeerVariant> byKey = new LinkedHashMap<>();
    private final Map<PeerBinding, PeerVariant> byBinding = new HashMap<>();

    public PeerVariants(PeerBindings bindings, PeerSuffixes keys) {
        this.bindings = bindings;
        this.keys = keys;
        Set<String> looping = loopingNames();
        for (List<PeerBinding> component : Components.of(bindings.all(), this::providersOf)) {
            Set<PeerBinding> members = component.size() == 1 ? Set.of(component.get(0)) : new HashSet<>(component);
            for (PeerBinding binding : component) {
                name(binding, members, looping);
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
            addEdges(requireNonNull(byBinding.get(binding)), binding);
        }
    }

    public Collection<PeerVariant> all() {
        return byKey.values();
    }

    public PeerVariant of(Occurrence occurrence) {
        return requireNonNull(byBinding.get(bindings.of(occurrence)), occurrence.target.id);
    }

    private Collection<PeerBinding> providersOf(PeerBinding binding) {
        List<PeerBinding> providers = new ArrayList<>();
        for (Occurrence provider : binding.bound.values()) {
            providers.add(requireNonNull(bindings.of(provider), provider.target.id));
        }
        return providers;
    }

    /** The names of packages that are each other's peers, in whatever versions. */
    private Set<String> loopingNames() {
        Map<String, Collection<String>> needs = new HashMap<>();
        for (PeerBinding binding : bindings.all()) {
            if (!binding.bound.isEmpty()) {
                needs.putIfAbsent(binding.target.origin.name(), new HashSet<>());
                requireNonNull(needs.get(binding.target.origin.name())).addAll(binding.bound.keySet());
            }
        }
        Set<String> looping = new HashSet<>();
        for (List<String> names : Components.of(needs.keySet(), name -> needs.getOrDefault(name, Set.of()))) {
            if (names.size() > 1) {
                looping.addAll(names);
            }
        }
        return looping;
    }

    private void name(PeerBinding binding, Set<PeerBinding> loop, Set<String> looping) {
        List<String> peers = new ArrayList<>();
        List<String> unnested = new ArrayList<>();
        for (Map.Entry<String, Occurrence> peer : binding.bound.entrySet()) {
            Occurrence provider = peer.getValue();
            boolean nested = !looping.contains(peer.getKey()) && !loop.contains(bindings.of(provider));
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

    /** Where bindings with one key disagree on a dependency, the one that agrees best with the key stays. */
    private void addEdges(PeerVariant variant, PeerBinding binding) {
        for (Map.Entry<String, Occurrence> edge : binding.edges.entrySet()) {
            PeerVariant offered = of(edge.getValue());
            PeerVariant present = variant.edges.get(edge.getKey());
            if (present == null || (present != offered && agreement(variant, offered) > agreement(variant, present))) {
                variant.edges.put(edge.getKey(), offered);
            }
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

    /**
     * A provider that a key names without its own peers may have several variants. Those who need it then take over the
     * peers in which these differ, so that they get a key for each.
     *
     * @return whether any did, which makes these variants obsolete
     */
    public boolean tellApart() {
        Map<ResolvedPackage, List<PeerBinding>> byPackage = new HashMap<>();
        for (PeerBinding binding : bindings.all()) {
            byPackage.putIfAbsent(binding.target, new ArrayList<>());
            requireNonNull(byPackage.get(binding.target)).add(binding);
        }
        Map<PeerBinding, Map<String, Occurrence>> additions = new LinkedHashMap<>();
        for (PeerBinding binding : bindings.all()) {
            for (String name : requireNonNull(byBinding.get(binding)).unnested) {
                Occurrence provider = binding.bound.get(name);
                if (provider != null) {
                    Map<String, Occurrence> telling = new TreeMap<>(requireNonNull(bindings.of(provider)).bound);
                    telling.keySet()
                            .removeIf(peer -> binding.bound.containsKey(peer)
                                    || requireNonNull(telling.get(peer)).target == binding.target
                                    || agreeOn(peer, byPackage.getOrDefault(provider.target, List.of())));
                    if (!telling.isEmpty()) {
                        additions
                                .computeIfAbsent(binding, unused -> new TreeMap<>())
                                .putAll(telling);
                    }
                }
            }
        }
        for (Map.Entry<PeerBinding, Map<String, Occurrence>> addition : additions.entrySet()) {
            addition.getKey().bound.putAll(addition.getValue());
        }
        return !additions.isEmpty();
    }

    private boolean agreeOn(String peer, List<PeerBinding> alternatives) {
        Set<@Nullable PeerVariant> providers = new HashSet<>();
        for (PeerBinding binding : alternatives) {
            Occurrence provider = binding.bound.get(peer);
            providers.add(provider == null ? null : of(provider));
        }
        return providers.size() == 1;
    }
}
