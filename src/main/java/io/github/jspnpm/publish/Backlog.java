package io.github.jspnpm.publish;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.registry.RegistryClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Knows which releases are still to be published. A registry is asked once about each package. */
final class Backlog {
    private final RegistryClient client;
    private final Ledger ledger;
    private final Events events;
    private final Map<String, Listing> listings = new ConcurrentHashMap<>();

    Backlog(RegistryClient client, Ledger ledger, Events events) {
        this.client = client;
        this.ledger = ledger;
        this.events = events;
    }

    /** Those of the releases that {@link #holds} is true of, with the registries asked concurrently. */
    List<Release> among(List<Release> releases) throws IOException {
        Parallel.forEach(releases, client.concurrency(), this::listing);
        List<Release> open = new ArrayList<>();
        for (Release release : releases) {
            if (holds(release)) {
                open.add(release);
            }
        }
        return open;
    }

    /** False when another module has dealt with the release, or the registry has it. The user is told of the latter. */
    boolean holds(Release release) throws IOException {
        if (ledger.isSettled(release)) {
            return false;
        }
        if (listing(release).versions().contains(release.version())) {
            events.info("Skipped " + release.id() + ": already published to " + release.registry());
            ledger.settle(release);
            return false;
        }
        return true;
    }

    Listing listing(Release release) throws IOException {
        String key = release.registry() + release.name();
        Listing listing = listings.get(key);
        if (listing == null) {
            listing = Listing.fetch(client, release.registry(), release.name());
            listings.put(key, listing);
        }
        return listing;
    }
}
