package io.github.jspnpm.fetch;

import io.github.jspnpm.http.Addresses;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a package's files come from. */
public sealed interface PackageSource {
    /** What messages call the package, such as {@code a@1.0.0}. */
    String label();

    /**
     * A version in a registry.
     *
     * @param tarballUrl null when it follows from the registry, the name and the version
     * @param registryPrefix the named registry, or null for the one that serves the name
     */
    record Registry(
            String name,
            String version,
            String integrity,
            @Nullable String tarballUrl,
            @Nullable String registryPrefix) implements PackageSource {
        @Override
        public String label() {
            return name + "@" + version;
        }
    }

    /** An archive at an address. Without an integrity it is downloaded each time, unless the build is offline. */
    record Tarball(String label, String url, @Nullable String integrity) implements PackageSource {
        public Tarball {
            label = Addresses.redactIfAddress(label);
        }
    }

    /** An archive on disk. */
    record LocalTarball(String label, Path file, @Nullable String integrity) implements PackageSource {}

    /** A git host's archive of one commit. */
    record GitTarball(
            String label,
            String url,
            @Nullable String integrity,
            @Nullable String subfolder) implements PackageSource {
        public GitTarball {
            label = Addresses.redactIfAddress(label);
        }
    }

    /** One commit of a repository. */
    record Git(
            String label,
            String repository,
            String commit,
            @Nullable String subfolder) implements PackageSource {
        public Git {
            label = Addresses.redactIfAddress(label);
        }
    }
}
