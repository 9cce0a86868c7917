package io.github.jspnpm.node;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses a version of Node and keeps it in the store. A choice stands, so later builds need no network. */
final class FetchedNode {
    private static final int NEAR_VERSIONS = 5;

    private final Settings settings;
    private final Events events;
    private final ToolFolders folders;
    private final String name;
    private final String program;

    FetchedNode(Settings settings, Events events) {
        this.settings = settings;
        this.events = events;
        this.folders = new ToolFolders(settings, events);
        this.name = "node-" + platform(settings.host());
        this.program = settings.host().isWindows() ? "bin/node.exe" : "bin/node";
    }

    /** As Node's own downloads spell it. */
    static String platform(Host host) {
        String cpu =
                switch (host.cpu()) {
                    case "ia32" -> "x86";
                    case "arm" -> "armv7l";
                    case "ppc64" -> host.os().equals("linux") ? "ppc64le" : "ppc64";
                    default -> host.cpu();
                };
        return (host.isWindows() ? "win" : host.os()) + "-" + cpu + (host.libc().equals("musl") ? "-musl" : "");
    }

    /** The version that would be used, if that is known without the network. */
    @Nullable
    Version known(WantedNode wanted) {
        Version exact = wanted.exact();
        return exact != null ? exact : new Notes(settings).read(question(wanted));
    }

    NodeRuntime provide(WantedNode wanted) throws IOException {
        Version version = known(wanted);
        Path folder = version == null ? null : folders.find(name, version, program);
        if (version != null && folder != null) {
            return new NodeRuntime(folder.resolve(program), version, true);
        }
        try (Fetcher fetcher = new Fetcher(settings, events)) {
            if (fetcher.client().isOffline()) {
                return alreadyFetched(wanted);
            }
            NodeSource source = source(fetcher);
            // A mirror need not have an index, but a registry's list is needed anyway.
            Version chosen = version != null && wanted.exact() != null && source instanceof MirrorNode
                    ? version
                    : choose(wanted, source);
            folder = folders.provide(name, chosen, program, partial -> {
                events.info("Fetching Node " + chosen + " from " + source.label());
                source.unpack(chosen, partial);
                ToolFolders.makeExecutable(partial.resolve(program));
            });
            new Notes(settings).write(question(wanted), chosen);
            return new NodeRuntime(folder.resolve(program), chosen, true);
        }
    }

    private NodeRuntime alreadyFetched(WantedNode wanted) throws IOException {
        Version version = wanted.choose(folders.versions(name));
        Path folder = version == null ? null : folders.find(name, version, program);
        if (version == null || folder == null) {
            throw Problem.of(
                            "ERR_PNPM_NO_OFFLINE_TARBALL",
                            "The build is offline, and " + describe(wanted) + " is neither installed nor in the store")
                    .at(wanted.location())
                    .hint("Run once without -o, or install that Node.")
                    .failure();
        }
        return new NodeRuntime(folder.resolve(program), version, true);
    }

    private NodeSource source(Fetcher fetcher) {
        String mirror = settings.get(ScriptSettings.NODE_DOWNLOAD_ROOT)
                .orElse(settings.get(ScriptSettings.NODE_DOWNLOAD_MIRRORS).text("release"));
        if (mirror != null && !mirror.isBlank()) {
            return new MirrorNode(fetcher, settings.host(), mirror.strip());
        }
        if (settings.host().libc().equals("musl")) {
            throw Problem.of(
                            "JSPNPM_NODE_FOR_MUSL",
                            "No installed Node fits, and the registry has none for a system with musl")
                    .hint("Install Node, or set nodeDownloadRoot to a mirror of Node's musl builds.")
                    .failure();
        }
        return new RegistryNode(fetcher, settings.host());
    }

    private Version choose(WantedNode wanted, NodeSource source) throws IOException {
        Collection<Version> available = source.versions();
        Version earlier = known(wanted);
        Version version = earlier != null && available.contains(earlier) ? earlier : wanted.choose(available);
        if (version != null) {
            return version;
        }
        Version exact = wanted.exact();
        List<String> near = available.stream()
                .filter(other -> exact == null || other.major() == exact.major())
                .sorted(Comparator.reverseOrder())
                .limit(NEAR_VERSIONS)
                .map(Version::toString)
                .toList();
        throw Problem.of(
                        "ERR_PNPM_NODEJS_VERSION_NOT_FOUND",
                        describe(wanted) + " is neither installed nor in " + source.label()
                                + (near.isEmpty() ? "" : ", which has " + String.join(", ", near)))
                .at(wanted.location())
                .hint("Ask for another version, install it, or set nodeDownloadRoot to a mirror of Node's downloads.")
                .failure();
    }

    private static String describe(WantedNode wanted) {
        return wanted.location() == null ? "Node" : "Node " + wanted.text();
    }

    private String question(WantedNode wanted) {
        return name + " " + wanted.text() + " " + wanted.range();
    }
}
