package io.github.jspnpm.node;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.script.Probe;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses a version of Node and keeps it in the store. A choice stands, so later builds need no network. */
final class FetchedNode {
    private static final String DOES_NOT_RUN = "JSPNPM_NODE_DOES_NOT_RUN";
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

    boolean has(WantedNode wanted) throws IOException {
        Version version = known(wanted);
        return version != null && folders.find(name, version, program) != null;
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
            events.info("Scripts need " + describe(wanted)
                    + (wanted.location() == null ? "" : " (" + wanted.location() + ")") + ", which is not installed");
            NodeRuntime node = fetchOneThatRuns(wanted, source(fetcher, wanted));
            new Notes(settings).write(question(wanted), node.version());
            return node;
        }
    }

    /** A new line may need a library that a slim image lacks. Where the request allows it, an older line is tried. */
    private NodeRuntime fetchOneThatRuns(WantedNode wanted, NodeSource source) throws IOException {
        Version exact = wanted.exact();
        // A mirror need not have an index, but a registry's list is needed anyway.
        Collection<Version> available =
                exact != null && source instanceof MirrorNode ? List.of(exact) : source.versions();
        Version any = choose(wanted, available, source);
        ToolAge age = new ToolAge(settings, events);
        List<Version> mature = age.mature("node", available, source.published());
        // A version that is named, locked or was chosen before is no new choice.
        Version first = any.equals(known(wanted)) || any.equals(wanted.locked()) ? any : wanted.choose(mature);
        if (first == null) {
            age.reportTooYoung("node", any);
            return fetch(any, source);
        }
        try {
            return fetch(first, source);
        } catch (JspnpmException e) {
            Problem cause = e.problems().get(0);
            Version older = wanted.choose(mature.stream()
                    .filter(other -> other.major() < first.major())
                    .toList());
            if (older == null || !cause.code().equals(DOES_NOT_RUN)) {
                throw e;
            }
            events.warn(cause.hint("Node " + older + " is used in its place."));
            return fetch(older, source);
        }
    }

    private NodeRuntime fetch(Version version, NodeSource source) throws IOException {
        Path folder = folders.provide(name, version, program, partial -> {
            events.info("Fetching Node " + version + " from " + source.label());
            source.unpack(version, partial);
            if (!Files.isRegularFile(partial.resolve(program))) {
                // ToolFolders reports an archive without its program.
                return;
            }
            ToolFolders.makeExecutable(partial.resolve(program));
            String answer = Probe.answer(partial.resolve(program), "--version", settings);
            if (!answer.endsWith("v" + version)) {
                throw Problem.of(DOES_NOT_RUN, "Node " + version + " does not run on this system: " + answer)
                        .hint(
                                "Install the library that it lacks, or ask for an older Node. The store must allow programs to run.")
                        .failure();
            }
        });
        return new NodeRuntime(folder.resolve(program), version, true);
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

    private NodeSource source(Fetcher fetcher, WantedNode wanted) {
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
        return new RegistryNode(
                fetcher, settings.host(), wanted.exact() == null && new ToolAge(settings, events).isLimited());
    }

    private Version choose(WantedNode wanted, Collection<Version> available, NodeSource source) {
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
        return name + " " + wanted.text() + " " + wanted.range() + " " + wanted.locked();
    }
}
