package io.github.jspnpm.link.internal.packages;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.PackageId;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says where the fetcher gets a locked package. */
public final class PackageOrigins {
    static final String FILE = "file:";

    private PackageOrigins() {}

    /** Fails for a folder, which is not fetched, and for a kind of resolution that is not implemented. */
    public static PackageSource of(SnapshotKey key, LockedPackage locked, Path lockfileFolder) {
        String label = key.packageId();
        Resolution resolution = locked.resolution();
        if (resolution instanceof Resolution.Registry registry) {
            return inRegistry(key, registry.integrity(), null);
        }
        if (resolution instanceof Resolution.Git git) {
            return new PackageSource.Git(label, git.repo(), git.commit(), git.path());
        }
        if (!(resolution instanceof Resolution.Tarball tarball)) {
            String type = resolution instanceof Resolution.Other other ? other.type() : "directory";
            throw Problem.of(
                            "JSPNPM_UNSUPPORTED",
                            key.label() + " has a resolution of type \"" + type + "\", which is not supported")
                    .at(new Location(Lockfile.FILE_NAME, 0))
                    .hint("Depend on an npm package in its place.")
                    .failure();
        }
        if (tarball.url().startsWith(FILE)) {
            return new PackageSource.LocalTarball(
                    label, FileNames.resolve(lockfileFolder, localPath(tarball)), tarball.integrity());
        }
        if (isRepositoryArchive(tarball)) {
            return new PackageSource.GitTarball(label, tarball.url(), tarball.integrity(), tarball.path());
        }
        return tarball.integrity() != null && !key.version().contains("/")
                ? inRegistry(key, tarball.integrity(), tarball.url())
                : new PackageSource.Tarball(label, tarball.url(), tarball.integrity());
    }

    static String localPath(Resolution.Tarball tarball) {
        return LayoutPaths.join(Lockfile.ROOT, tarball.url().substring(FILE.length()));
    }

    /** Text that differs whenever the package's files may. */
    static String recipe(PackageNode node, Map<String, String> localInputs) {
        Resolution resolution = node.locked().resolution();
        String source = "";
        if (resolution instanceof Resolution.Registry registry) {
            source = registry.integrity();
        } else if (resolution instanceof Resolution.Tarball tarball) {
            source = tarball.url() + ' ' + tarball.integrity() + ' ' + tarball.path();
        } else if (resolution instanceof Resolution.Git git) {
            source = git.repo() + ' ' + git.commit() + ' ' + git.path();
        } else if (resolution instanceof Resolution.Directory directory) {
            source = LocalInputs.filesOf(directory) + '\n' + localInputs.get(LocalInputs.filesOf(directory));
        }

        return node.key().patchHash().isEmpty()
                ? source
                : "patched " + node.key().patchHash() + ' ' + source;
    }

    private static PackageSource inRegistry(SnapshotKey key, String integrity, @Nullable String url) {
        PackageId id = PackageId.of(key);
        return new PackageSource.Registry(id.name(), id.version(), integrity, url, id.registry());
    }

    private static boolean isRepositoryArchive(Resolution.Tarball tarball) {
        if (tarball.gitHosted() || tarball.path() != null) {
            return true;
        }
        // Older lockfiles do not mark them.
        String url = tarball.url();
        return url.contains("tar.gz")
                && (url.startsWith("https://codeload.github.com/")
                        || url.startsWith("https://gitlab.com/")
                        || url.startsWith("https://bitbucket.org/"));
    }
}
