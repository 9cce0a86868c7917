package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.resolve.internal.peers.PeerSuffixes;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.workspace.Components;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives each binding its snapshot key. A key holds the keys of its peers, so it may have to wait for theirs. Peers that
 * wait for each other are named by their bare versions.
 */
final class SnapshotNames {
    /** The binding that describes a snapshot: of those with its key, the shallowest. */
    private static final class Description {
        Binding binding;
        int depth;

        Description(Binding binding) {
            this.binding = binding;
            this.depth = binding.occurrence.depth;
        }
    }

    private final PeerSuffixes suffixes;
    private final boolean flat;
    private final Map<String, Description> snapshots = new LinkedHashMap<>();
    private final Map<Occurrence, String> keys = new HashMap<>();
    /** How a provider is spelt for those who had to wait for it. The first answer stands. */
    private final Map<Occurrence, String> answers = new HashMap<>();

    private final Map<Occurrence, List<Binding>> waiting = new LinkedHashMap<>();
    private final Map<Occurrence, Binding> unnamed = new LinkedHashMap<>();
    private final List<Binding> ready = new ArrayList<>();

    SnapshotNames(Settings settings) {
        this.suffixes = new PeerSuffixes(settings);
        this.flat = settings.get(ResolveSettings.DEDUPE_PEERS);
    }

    @Nullable
    String keyOf(Occurrence occurrence) {
        return occurrence.target.isLink() ? occurrence.target.id : keys.get(occurrence);
    }

    /** Whether there is a snapshot without peers that was met no deeper than this occurrence. */
    boolean hasPlainSnapshotAbove(Occurrence occurrence) {
        Description plain = snapshots.get(occurrence.target.id);
        return plain != null && plain.depth <= occurrence.depth;
    }

    /** Gives an occurrence a key that is known. */
    void assign(Occurrence occurrence, String key) {
        keys.put(occurrence, key);
        answer(occurrence, key);
        nameReady();
    }

    void share(Occurrence occurrence, Binding binding) {
        String key = binding.key;
        if (key == null) {
            binding.sharers.add(occurrence);
            unnamed.put(occurrence, binding);
        } else {
            give(occurrence, key);
            nameReady();
        }
    }

    /** Names a new binding at once if its peers have their keys. If not, {@link #await} must follow. */
    void begin(Binding binding) {
        binding.bound.forEach((name, provider) -> {
            String key = keyOf(provider);
            if (key == null && !flat) {
                binding.unspelt.put(name, provider);
            } else {
                binding.spelt.add(suffixes.peer(name, provider.target, key));
            }
        });
        if (binding.unspelt.isEmpty()) {
            ready.add(binding);
            nameReady();
        } else {
            unnamed.put(binding.occurrence, binding);
        }
    }

    /** @param looping for each binding among some siblings, the names of its peers that are in a loop */
    void await(Map<Binding, Set<String>> looping) {
        looping.forEach((binding, names) -> {
            for (Map.Entry<String, Occurrence> peer : List.copyOf(binding.unspelt.entrySet())) {
                Occurrence provider = peer.getValue();
                if (names.contains(peer.getKey())) {
                    answer(provider, bare(provider));
                }
                String known = names.contains(peer.getKey()) ? bare(provider) : answers.get(provider);
                if (known == null) {
                    waiting.computeIfAbsent(provider, unused -> new ArrayList<>())
                            .add(binding);
                } else {
                    spell(binding, provider, known);
                }
            }
        });
        nameReady();
    }

    /** Ends the loops that reach across several groups of siblings, and returns the binding of each snapshot. */
    Map<String, Binding> finish() {
        for (List<Occurrence> loop : Components.of(List.copyOf(waiting.keySet()), this::awaitedBy)) {
            if (loop.size() > 1 || awaitedBy(loop.get(0)).contains(loop.get(0))) {
                loop.forEach(provider -> answer(provider, bare(provider)));
            }
        }
        nameReady();
        Map<String, Binding> bindings = new LinkedHashMap<>();
        snapshots.forEach((key, description) -> bindings.put(key, description.binding));
        return bindings;
    }

    private Collection<Occurrence> awaitedBy(Occurrence occurrence) {
        Binding binding = unnamed.get(occurrence);
        return binding == null ? List.of() : List.copyOf(binding.unspelt.values());
    }

    private String bare(Occurrence provider) {
        return suffixes.peer(provider.target.origin.name(), provider.target, null);
    }

    private void answer(Occurrence provider, String text) {
        if (answers.putIfAbsent(provider, text) == null) {
            for (Binding binding : requireNonNullElse(waiting.remove(provider), List.<Binding>of())) {
                spell(binding, provider, text);
            }
        }
    }

    /** A provider that serves under two names is spelt twice, by one call for each. */
    private void spell(Binding binding, Occurrence provider, String text) {
        binding.unspelt.values().remove(provider);
        binding.spelt.add(text);
        if (binding.unspelt.isEmpty()) {
            ready.add(binding);
        }
    }

    /** All that are ready at one time are named before those who share their bindings. */
    private void nameReady() {
        while (!ready.isEmpty()) {
            List<Binding> batch = List.copyOf(ready);
            ready.clear();
            batch.forEach(this::name);
            for (Binding binding : batch) {
                binding.sharers.forEach(sharer -> give(sharer, requireNonNull(binding.key)));
            }
        }
    }

    private void name(Binding binding) {
        String key = suffixes.of(binding.occurrence.target, binding.spelt);
        binding.key = key;
        Description standing = snapshots.computeIfAbsent(key, unused -> new Description(binding));
        if (standing.depth > binding.occurrence.depth) {
            standing.binding = binding;
        }
        give(binding.occurrence, key);
    }

    private void give(Occurrence occurrence, String key) {
        Description description = requireNonNull(snapshots.get(key));
        description.depth = Math.min(description.depth, occurrence.depth);
        keys.put(occurrence, key);
        answer(occurrence, key);
    }
}
