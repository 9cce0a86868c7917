package io.github.jspnpm.install.internal.offline;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.link.internal.graph.DependencyGroups;
import io.github.jspnpm.link.internal.graph.InstallGraphBuilder;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.graph.PlatformCheck;
import io.github.jspnpm.link.internal.graph.TargetNode;
import io.github.jspnpm.link.internal.packages.PackageOrigins;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.store.StoredPackage;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The packages that an install of all projects of some lockfiles would download on this platform. */
final class LockedPackages {
    private final Workspace workspace;
    private final PlatformCheck platform;
    private final Events events;

    /** Whether each is optional. */
    private final Map<PackageSource, Boolean> sources = new LinkedHashMap<>();

    /** A manifest that is not there yet may choose the version of Node, so no package is left out for that. */
    private record AnyNode(Host platform) implements TargetNode {
        @Override
        public @Nullable String get() {
            return null;
        }
    }

    LockedPackages(Workspace workspace, Host platform, Events events) {
        this.workspace = workspace;
        this.platform = new PlatformCheck(workspace.settings(), new AnyNode(platform));
        this.events = events;
    }

    /** @param folder the one from which the lockfile's paths lead */
    void add(Path folder, Lockfile lockfile) {
        Settings settings = workspace.settings();
        Map<String, DependencyGroups> importers = new TreeMap<>();
        for (String id : lockfile.importers().keySet()) {
            importers.put(id, DependencyGroups.of(settings));
        }
        String label = workspace.label(workspace.lockfileOf(folder));
        for (PackageNode node : new InstallGraphBuilder(lockfile, label, platform, settings.dialect(), new Findings())
                .from(importers)
                .packages()) {
            // Local folders and archives come with the sources.
            if (!PackageId.of(node.key()).isLocal()) {
                sources.merge(
                        PackageOrigins.of(node.key(), node.locked(), folder),
                        node.snapshot().optional(),
                        Boolean::logicalAnd);
            }
        }
    }

    boolean isEmpty() {
        return sources.isEmpty();
    }

    /** Returns how many of them the store has afterwards. */
    int fetch(Fetcher fetcher) throws IOException {
        List<PackageSource> wanted = new ArrayList<>(sources.keySet());
        AtomicInteger stored = new AtomicInteger();
        fetcher.fetchAll(wanted, new Fetcher.Receiver() {
            @Override
            public void accept(int index, StoredPackage found) {
                stored.incrementAndGet();
            }

            @Override
            public boolean failed(int index, JspnpmException failure) {
                PackageSource source = wanted.get(index);
                boolean optional = requireNonNull(sources.get(source));
                if (optional) {
                    Problem cause = failure.problems().get(0);
                    events.warn(
                            Problem.of(cause.code(), "Left out the optional " + source.label() + ": " + cause.message())
                                    .hint("An offline install will do without it. Run fetch again to retry."));
                }
                return optional;
            }
        });
        return stored.get();
    }
}
