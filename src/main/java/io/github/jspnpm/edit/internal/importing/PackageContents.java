package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.link.internal.packages.PackageOrigins;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.store.StoredPackage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * What only the packages' own files tell. They are fetched into the store, where the install finds them.
 *
 * @param built the packages with install scripts, and those from git that have to be prepared
 * @param commands the names of the packages that have each command
 */
record PackageContents(Set<PackageId> built, Map<String, Set<String>> commands) {
    PackageContents() {
        this(ConcurrentHashMap.newKeySet(), new ConcurrentHashMap<>());
    }

    /** Packages for other platforms are left alone. */
    void read(Path folder, Lockfile lockfile, Fetcher fetcher, Host host) throws IOException {
        List<PackageId> ids = new ArrayList<>();
        List<PackageSource> sources = new ArrayList<>();
        for (Map.Entry<String, LockedPackage> entry : lockfile.packages().entrySet()) {
            LockedPackage locked = entry.getValue();
            PackageId id = PackageId.parse(entry.getKey());
            if (locked.resolution() instanceof Resolution.Directory copied) {
                Manifest manifest = ManifestFile.readIn(FileNames.resolve(folder, copied.directory()), folder);
                if (manifest != null
                        && !Collections.disjoint(
                                manifest.scripts().keySet(), List.of("preinstall", "install", "postinstall"))) {
                    built.add(id);
                }
            } else if (admits(locked.platforms().os(), host.os())
                    && admits(locked.platforms().cpu(), host.cpu())) {
                ids.add(id);
                sources.add(PackageOrigins.of(SnapshotKey.parse(entry.getKey()), locked, folder));
            }
        }
        fetcher.fetchAll(sources, new Fetcher.Receiver() {
            @Override
            public void accept(int index, StoredPackage stored) throws IOException {
                note(ids.get(index), sources.get(index), stored);
            }

            @Override
            public boolean failed(int index, JspnpmException failure) {
                return lockfile.snapshots()
                        .getOrDefault(ids.get(index).toString(), Snapshot.EMPTY)
                        .optional();
            }
        });
    }

    private void note(PackageId id, PackageSource source, StoredPackage stored) throws IOException {
        Mapping manifest = stored.manifest();
        boolean git = source instanceof PackageSource.Git || source instanceof PackageSource.GitTarball;
        if (stored.requiresBuild()
                || (git
                        && Stream.of("prepare", "prepublish", "prepack", "publish")
                                .anyMatch(manifest.mapping("scripts")::has))) {
            built.add(id);
        }
        Set<String> names = manifest.text("bin") == null
                ? manifest.mapping("bin").keys()
                : Set.of(id.name().substring(id.name().indexOf('/') + 1));
        names.forEach(command -> commands.computeIfAbsent(command, unused -> ConcurrentHashMap.newKeySet())
                .add(id.name()));
    }

    private static boolean admits(List<String> platforms, String own) {
        return platforms.contains(own)
                || (!platforms.contains("!" + own) && platforms.stream().allMatch(each -> each.startsWith("!")));
    }
}
