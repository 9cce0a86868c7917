package io.github.jspnpm.fetch;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.store.Importer;
import io.github.jspnpm.store.Integrity;
import io.github.jspnpm.store.Store;
import io.github.jspnpm.store.StoredPackage;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds and brings one package, in the way that its kind of source asks for. */
final class Sources {
    private final Settings settings;
    private final Store store;
    private final RegistryClient client;
    private final Importer importer;
    private final @Nullable Preparer preparer;
    private final Events events;
    private final Downloads downloads = new Downloads();

    Sources(
            Settings settings,
            Store store,
            RegistryClient client,
            Importer importer,
            @Nullable Preparer preparer,
            Events events) {
        this.settings = settings;
        this.store = store;
        this.client = client;
        this.importer = importer;
        this.preparer = preparer;
        this.events = events;
    }

    /** What the store has for the source, or null. */
    @Nullable
    StoredPackage find(PackageSource source) throws IOException {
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

    void reportDownloads() {
        downloads.report(events);
    }

    boolean needsNetwork(PackageSource source) throws IOException {
        if (source instanceof PackageSource.GitTarball hosted) {
            return findArchive(hosted.integrity(), hosted.label()) == null;
        }
        return source instanceof PackageSource.Git git
                ? !git.repository().startsWith("file:")
                : !(source instanceof PackageSource.LocalTarball);
    }

    /** Puts the package into the store. */
    StoredPackage bring(PackageSource source) throws IOException {
        Archives archives = new Archives(store, client, downloads);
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

    private @Nullable StoredPackage findArchive(@Nullable String integrity, String label) throws IOException {
        return integrity == null ? null : store.find(Integrity.parse(integrity, label), label);
    }

    private GitPackages gitPackages() {
        return new GitPackages(settings, store, importer, preparer);
    }
}
