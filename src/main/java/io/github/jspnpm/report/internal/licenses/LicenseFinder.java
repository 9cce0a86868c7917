package io.github.jspnpm.report.internal.licenses;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.link.internal.packages.PackageOrigins;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.report.internal.locked.Vertex;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Finds each package's licence, which no lockfile records. */
public final class LicenseFinder {
    /** Full metadata documents run to megabytes, and each is parsed whole. */
    private static final int METADATA_THREADS = 4;

    private final Workspace workspace;
    private final Events events;
    private final Map<Vertex, String> found = new ConcurrentHashMap<>();

    public LicenseFinder(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.events = events;
    }

    /** Under {@code lockfileOnly} only the licences that the workspace's own folders give. */
    public Map<Vertex, String> find(Collection<Vertex> vertices) throws IOException {
        List<Vertex> stored = new ArrayList<>();
        List<PackageSource> sources = new ArrayList<>();
        Map<Vertex, PackageSource.Registry> foreign = new LinkedHashMap<>();
        for (Vertex vertex : vertices) {
            LockedPackage locked = vertex.locked;
            Path folder = vertex.folder();
            if (folder != null) {
                readFolder(vertex, folder);
            } else if (locked != null && !(locked.resolution() instanceof Resolution.Other)) {
                PackageSource source = PackageOrigins.of(vertex.key, locked, vertex.base);
                if (source instanceof PackageSource.Registry registry
                        && !locked.platforms().isAny()) {
                    foreign.put(vertex, registry);
                } else {
                    stored.add(vertex);
                    sources.add(source);
                }
            }
        }
        if (!workspace.settings().get(LinkSettings.LOCKFILE_ONLY)) {
            try (Fetcher fetcher = new Fetcher(workspace.settings(), events)) {
                fetcher.fetchAll(
                        sources, (index, files) -> found.put(stored.get(index), Licenses.declaredIn(files.manifest())));
                AtomicInteger done = new AtomicInteger();
                Parallel.forEach(List.copyOf(foreign.entrySet()), METADATA_THREADS, entry -> {
                    found.put(entry.getKey(), ofPlatformPackage(entry.getValue(), fetcher));
                    events.progress("Reading licences", done.incrementAndGet(), foreign.size());
                });
            }
        }
        return found;
    }

    private void readFolder(Vertex vertex, Path folder) throws IOException {
        Manifest manifest =
                vertex.project != null ? vertex.project.manifest() : ManifestFile.readIn(folder, workspace.root());
        if (manifest != null) {
            found.put(vertex, Licenses.declaredIn(manifest.document()));
        }
    }

    /** Most such packages are large binaries for other machines, so their metadata is read and the answer kept. */
    private String ofPlatformPackage(PackageSource.Registry source, Fetcher fetcher) throws IOException {
        Path kept = StoreSettings.cacheDir(workspace.settings())
                .resolve("jspnpm-licenses-v1")
                .resolve(Digests.sha256Hex(source.integrity()));
        if (Files.isRegularFile(kept)) {
            return Files.readString(kept);
        }
        String license = fetcher.client().isOffline() ? "" : inMetadata(source, fetcher.client());
        if (license.isEmpty()) {
            // Some mirrors leave licences out of their metadata.
            license = Licenses.declaredIn(fetcher.fetch(source).manifest());
        }
        AtomicFiles.write(kept, license);
        return license;
    }

    private static String inMetadata(PackageSource.Registry source, RegistryClient client) throws IOException {
        String prefix = source.registryPrefix();
        String registry = prefix == null ? client.registryFor(source.name()) : client.namedRegistry(prefix);
        Mapping document = client.document(registry, source.name(), true);
        return Licenses.declaredIn(document.mapping("versions").mapping(source.version()));
    }
}
