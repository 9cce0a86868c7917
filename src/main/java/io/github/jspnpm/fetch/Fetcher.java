package io.github.jspnpm.fetch;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.fs.Once;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.store.ArchiveException;
import io.github.jspnpm.store.Importer;
import io.github.jspnpm.store.Store;
import io.github.jspnpm.store.StoredPackage;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Gives each package from the store, after bringing it there if need be. Safe for many threads. A build whose
 * packages are all stored opens no connection and reads no network setting.
 */
public final class Fetcher implements Closeable {
    /** Takes packages as they become ready, on several threads at once. */
    @FunctionalInterface
    public interface Receiver {
        /** @param index the package's place in the list that was asked for */
        void accept(int index, StoredPackage stored) throws IOException;

        /** Whether to carry on without a package that cannot be had, as for an optional dependency. */
        default boolean failed(int index, JspnpmException failure) {
            return false;
        }
    }

    private final Events events;
    private final Store store;
    private final Importer importer;
    private final RegistryClient client;
    private final Sources origins;

    private final Once<StoredPackage> brought = new Once<>();

    /** A fetcher that runs no script, and so leaves git packages unbuilt. */
    public Fetcher(Settings settings, Events events) {
        this(settings, events, null);
    }

    public Fetcher(Settings settings, Events events, @Nullable Preparer preparer) {
        this.events = events;
        this.store = new Store(
                StoreSettings.storeDir(settings),
                settings.get(StoreSettings.VERIFY_STORE_INTEGRITY),
                settings.get(StoreSettings.FROZEN_STORE),
                events);
        this.importer = new Importer(StoreSettings.usesHardLinks(settings), events);
        this.client = new RegistryClient(settings, events);
        this.origins = new Sources(settings, store, client, importer, preparer, events);
    }

    public Importer importer() {
        return importer;
    }

    public RegistryClient client() {
        return client;
    }

    public StoredPackage fetch(PackageSource source) throws IOException {
        StoredPackage found = origins.find(source);
        if (found == null && client.isOffline() && origins.needsNetwork(source)) {
            throw offline(Set.of(source.label()));
        }
        return found != null ? found : bringOnce(source);
    }

    /** Hands over what the store has, and then the rest as it arrives. */
    public void fetchAll(List<? extends PackageSource> sources, Receiver receiver) throws IOException {
        List<Integer> indexes = new ArrayList<>(sources.size());
        for (int i = 0; i < sources.size(); i++) {
            indexes.add(i);
        }
        List<Integer> missing = Collections.synchronizedList(new ArrayList<>());
        Parallel.forEach(indexes, Parallel.diskThreads(), index -> {
            StoredPackage found = origins.find(sources.get(index));
            if (found == null) {
                missing.add(index);
            } else {
                receiver.accept(index, found);
            }
        });
        if (missing.isEmpty()) {
            return;
        }
        Collections.sort(missing);
        bringAll(client.isOffline() ? withoutNetwork(sources, missing, receiver) : missing, sources, receiver);
        origins.reportDownloads();
    }

    @Override
    public void close() throws IOException {
        origins.reportDownloads();
        client.close();
        store.close();
    }

    private void bringAll(List<Integer> missing, List<? extends PackageSource> sources, Receiver receiver)
            throws IOException {
        AtomicInteger done = new AtomicInteger();
        events.progress("Downloading", 0, missing.size());
        Parallel.forEach(missing, client.concurrency(), index -> {
            StoredPackage stored = null;
            try {
                stored = bringOnce(sources.get(index));
            } catch (JspnpmException e) {
                // A full disk is no property of the package, and other bytes than were locked must not go unseen.
                String code = e.problems().get(0).code();
                if (code.equals(Store.WRITE_FAULT)
                        || code.equals(ArchiveException.Kind.MISMATCH.code())
                        || !receiver.failed(index, e)) {
                    throw e;
                }
            }
            if (stored != null) {
                receiver.accept(index, stored);
            }
            events.progress("Downloading", done.incrementAndGet(), missing.size());
        });
    }

    /** A package with several peer variants is asked for several times, and each asker gets the one outcome. */
    private StoredPackage bringOnce(PackageSource source) throws IOException {
        String key = source instanceof PackageSource.Registry registry
                ? registry.label() + " " + registry.integrity()
                : source.toString();
        return brought.get(key, () -> origins.bring(source));
    }

    /** The missing packages that can be had offline. Fails with one message for all others. */
    private List<Integer> withoutNetwork(
            List<? extends PackageSource> sources, List<Integer> missing, Receiver receiver) throws IOException {
        List<Integer> local = new ArrayList<>();
        Set<String> lacking = new TreeSet<>();
        for (int index : missing) {
            PackageSource source = sources.get(index);
            if (!origins.needsNetwork(source)) {
                local.add(index);
            } else if (!receiver.failed(index, offline(Set.of(source.label())))) {
                lacking.add(source.label());
            }
        }
        if (!lacking.isEmpty()) {
            throw offline(lacking);
        }
        return local;
    }

    private static JspnpmException offline(Set<String> labels) {
        String count = Words.count(labels.size(), "package");
        return Problem.of(
                        "ERR_PNPM_NO_OFFLINE_TARBALL",
                        "The build is offline, and the store lacks " + count + ": " + String.join(", ", labels))
                .hint("Run once without -o, and without the offline setting.")
                .failure();
    }
}
