package io.github.jspnpm.fetch;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.store.ArchiveException;
import io.github.jspnpm.store.Importer;
import io.github.jspnpm.store.Integrity;
import io.github.jspnpm.store.Store;
import io.github.jspnpm.store.StoredPackage;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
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

    private final Settings settings;
    private final Events events;
    private final @Nullable Preparer preparer;
    private final Store store;
    private final Importer importer;
    private final RegistryClient client;

    /** One lock for each thing that is or was being brought, so that nothing is brought twice. */
    private final Map<String, Object> turns = new ConcurrentHashMap<>();

    /** A fetcher that runs no script, and so leaves git packages unbuilt. */
    public Fetcher(Settings settings, Events events) {
        this(settings, events, null);
    }

    public Fetcher(Settings settings, Events events, @Nullable Preparer preparer) {
        this.settings = settings;
        this.events = events;
        this.preparer = preparer;
        this.store = new Store(
                StoreSettings.storeDir(settings),
                settings.get(StoreSettings.VERIFY_STORE_INTEGRITY),
                settings.get(StoreSettings.FROZEN_STORE),
                events);
        String method = settings.get(StoreSettings.PACKAGE_IMPORT_METHOD);
        this.importer = new Importer(method.equals("auto") || method.equals("hardlink"), events);
        this.client = new RegistryClient(settings, events);
    }

    public Importer importer() {
        return importer;
    }

    public RegistryClient client() {
        return client;
    }

    public StoredPackage fetch(PackageSource source) throws IOException {
        StoredPackage found = find(source);
        if (found == null && client.isOffline() && needsNetwork(source)) {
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
            StoredPackage found = find(sources.get(index));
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
    }

    @Override
    public void close() throws IOException {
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

    private @Nullable StoredPackage find(PackageSource source) throws IOException {
        String label = source.label();
        if (source instanceof PackageSource.Registry registry) {
            StoredPackage found = findArchive(registry.integrity(), label);
            return found == null
                    ? null
                    : checked(found, registry, settings.get(StoreSettings.STRICT_STORE_PKG_CONTENT_CHECK));
        } else if (source instanceof PackageSource.Tarball tarball) {
            return tarball.integrity() == null && client.isOffline()
                    ? store.findLastFrom(tarball.url(), label)
                    : findArchive(tarball.integrity(), label);
        } else if (source instanceof PackageSource.LocalTarball local) {
            return findArchive(local.integrity(), label);
        } else if (source instanceof PackageSource.GitTarball hosted) {
            StoredPackage found = gitPackages().find(GitPackages.id(hosted), label);
            boolean other = found != null
                    && hosted.integrity() != null
                    && !hosted.integrity().equals(found.integrity());
            return other ? null : found;
        }
        return gitPackages().find(GitPackages.id((PackageSource.Git) source), label);
    }

    private @Nullable StoredPackage findArchive(@Nullable String integrity, String label) throws IOException {
        return integrity == null ? null : store.find(Integrity.parse(integrity, label), label);
    }

    private StoredPackage bringOnce(PackageSource source) throws IOException {
        String key = source instanceof PackageSource.Registry registry ? registry.integrity() : source.label();
        Object turn = new Object();
        Object earlier;
        synchronized (turn) {
            earlier = turns.putIfAbsent(key, turn);
            if (earlier == null) {
                return bring(source);
            }
        }
        synchronized (earlier) {
            StoredPackage found = find(source);
            return found != null ? found : bring(source);
        }
    }

    private StoredPackage bring(PackageSource source) throws IOException {
        Archives archives = new Archives(store, client);
        String label = source.label();
        if (source instanceof PackageSource.Registry registry) {
            return checked(archives.download(label, address(registry), registry.integrity()), registry, false);
        } else if (source instanceof PackageSource.Tarball tarball) {
            StoredPackage stored = archives.download(label, tarball.url(), tarball.integrity());
            if (tarball.integrity() == null) {
                store.remember(tarball.url(), stored);
            }
            return stored;
        } else if (source instanceof PackageSource.LocalTarball local) {
            return archives.read(local);
        } else if (source instanceof PackageSource.GitTarball hosted) {
            StoredPackage archive = findArchive(hosted.integrity(), label);
            return gitPackages()
                    .extract(
                            hosted,
                            archive != null ? archive : archives.download(label, hosted.url(), hosted.integrity()));
        }
        return gitPackages().clone((PackageSource.Git) source);
    }

    private String address(PackageSource.Registry source) throws IOException {
        String recorded = source.tarballUrl();
        if (recorded != null && recorded.contains("://")) {
            return recorded;
        }
        String registry = source.registryPrefix() == null
                ? client.registryFor(source.name())
                : client.namedRegistry(source.registryPrefix());
        if (recorded == null) {
            return client.tarballUrl(registry, source.name(), source.version());
        }
        return registry + (recorded.startsWith("/") ? recorded.substring(1) : recorded);
    }

    /**
     * A lockfile whose merge went wrong can pair one package's name with another's integrity. What the registry has
     * just served under the name is that package, whatever it says of itself.
     */
    private StoredPackage checked(StoredPackage stored, PackageSource.Registry source, boolean strict) {
        if (!stored.claimsToBe(source.name(), source.version())) {
            Problem problem = Problem.of(
                    "ERR_PNPM_UNEXPECTED_PKG_CONTENT_IN_STORE",
                    "The archive for " + source.label() + " holds " + stored.claimedId());
            if (strict) {
                throw problem.hint("Check the package's integrity in pnpm-lock.yaml. If the registry serves one archive"
                                + " under several names, set strictStorePkgContentCheck to false.")
                        .failure();
            }
            events.warn(problem);
        }
        return stored;
    }

    /** The missing packages that can be had offline. Fails with one message for all others. */
    private List<Integer> withoutNetwork(
            List<? extends PackageSource> sources, List<Integer> missing, Receiver receiver) throws IOException {
        List<Integer> local = new ArrayList<>();
        Set<String> lacking = new TreeSet<>();
        for (int index : missing) {
            PackageSource source = sources.get(index);
            if (!needsNetwork(source)) {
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

    private boolean needsNetwork(PackageSource source) throws IOException {
        if (source instanceof PackageSource.GitTarball hosted) {
            return findArchive(hosted.integrity(), hosted.label()) == null;
        }
        return source instanceof PackageSource.Git git
                ? !git.repository().startsWith("file:")
                : !(source instanceof PackageSource.LocalTarball);
    }

    private static JspnpmException offline(Set<String> labels) {
        String count = labels.size() == 1 ? "1 package" : labels.size() + " packages";
        return Problem.of(
                        "ERR_PNPM_NO_OFFLINE_TARBALL",
                        "The build is offline, and the store lacks " + count + ": " + String.join(", ", labels))
                .hint("Run once without -o, and without the offline setting.")
                .failure();
    }

    private GitPackages gitPackages() {
        return new GitPackages(settings, store, importer, preparer);
    }
}
