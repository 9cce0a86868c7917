package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.resolve.internal.manifests.PackageManifests;
import io.github.jspnpm.resolve.internal.metadata.Packument;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.RegistrySource;
import io.github.jspnpm.resolve.internal.sources.Sources;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/**
 * Loads metadata ahead of the one thread that makes the choices, by guessing them. It only fills caches: a wrong guess
 * costs a request, and a failure shows when the real choice meets it.
 */
public final class MetadataPrefetcher implements AutoCloseable {
    private final Sources sources;
    private final PackageManifests manifests;
    private final PreviousLockfile previous;
    private final ExecutorService threads;
    private final Set<String> started = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    public MetadataPrefetcher(Sources sources, PackageManifests manifests, PreviousLockfile previous, int concurrency) {
        this.sources = sources;
        this.manifests = manifests;
        this.previous = previous;
        this.threads = Executors.newFixedThreadPool(concurrency);
    }

    public void start(WantedDependency wanted, RegistryRequest request, int depth) {
        if (sources.prefersProjects() && sources.linkable(request, depth) != null) {
            return;
        }
        if (started.add(request.name()
                + (wanted.optional() ? '?' : '@')
                + request.selector().text())) {
            try {
                threads.execute(new Guess(wanted, request));
            } catch (RejectedExecutionException e) {
                closed = true;
            }
        }
    }

    private final class Guess implements Runnable {
        private final WantedDependency wanted;
        private final RegistryRequest request;

        Guess(WantedDependency wanted, RegistryRequest request) {
            this.wanted = wanted;
            this.request = request;
        }

        @Override
        public void run() {
            try {
                if (!closed) {
                    follow();
                }
            } catch (IOException | JspnpmException e) {
                // If the guess was right, the real choice meets the same failure and reports it.
            }
        }

        private void follow() throws IOException {
            RegistrySource.Criteria criteria = new RegistrySource.Criteria(
                    previous.preferences(request.name()), false, wanted.optional(), Packument.NO_TIME);
            Candidate candidate = sources.registry().pick(request, criteria);
            if (previous.entry(candidate.packageId()) == null) {
                for (WantedDependency dependency : manifests.of(candidate).dependencies()) {
                    RegistryRequest next = sources.request(dependency);
                    if (next != null) {
                        start(dependency, next, 1);
                    }
                }
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        threads.shutdownNow();
        try {
            threads.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
