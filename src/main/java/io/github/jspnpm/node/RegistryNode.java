package io.github.jspnpm.node;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Node's binaries as npm packages, which the configured registry serves like any other. */
final class RegistryNode implements NodeSource {
    private final Fetcher fetcher;
    private final String name;
    private final boolean withTimes;
    private @Nullable Releases releases;

    RegistryNode(Fetcher fetcher, Host host, boolean withTimes) {
        this.withTimes = withTimes;
        this.fetcher = fetcher;
        this.name = packageName(host);
    }

    private static String packageName(Host host) {
        String platform = FetchedNode.platform(host);
        return (platform.equals("darwin-arm64") ? "node-bin-" : "node-") + platform;
    }

    @Override
    public String label() {
        return "the registry's package " + name;
    }

    @Override
    public Collection<Version> versions() throws IOException {
        return releases().versions();
    }

    @Override
    public Map<Version, String> published() throws IOException {
        return releases().published();
    }

    @Override
    public void unpack(Version version, Path folder) throws IOException {
        releases().unpack(version, null, folder);
    }

    private Releases releases() throws IOException {
        if (releases == null) {
            releases = Releases.of(fetcher, name, withTimes);
        }
        return releases;
    }
}
