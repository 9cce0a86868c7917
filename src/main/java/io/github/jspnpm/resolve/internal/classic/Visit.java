package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.resolve.internal.peers.PeerScope;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A package whose dependencies are being bound, or the top of a project. Its parent leads back to the top. */
final class Visit {
    /** @param isNew whether the binding was made for this dependency, and not shared from an earlier one */
    record Bound(String alias, Binding binding, boolean isNew) {}

    final @Nullable Visit parent;
    final String alias;
    /** Null at the top. */
    final @Nullable Occurrence occurrence;

    final Map<String, Occurrence> children;
    /** The providers that it and its dependencies see. */
    final PeerScope scope;
    /** The dependencies that need a peer, or have one below them that does. */
    final List<Bound> bound = new ArrayList<>();

    final Iterator<Map.Entry<Occurrence, String>> rest;

    Visit(
            @Nullable Visit parent,
            String alias,
            @Nullable Occurrence occurrence,
            Map<String, Occurrence> children,
            PeerScope scope) {
        this.parent = parent;
        this.alias = alias;
        this.occurrence = occurrence;
        this.children = children;
        this.scope = scope;
        // Providers go first, so that those who need them find their keys.
        Map<Occurrence, String> order = new LinkedHashMap<>();
        children.forEach((name, child) -> {
            if (scope.has(name)) {
                order.put(child, name);
            }
        });
        children.forEach((name, child) -> order.put(child, name));
        this.rest = order.entrySet().iterator();
    }
}
