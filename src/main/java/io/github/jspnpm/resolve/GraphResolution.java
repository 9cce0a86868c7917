package io.github.jspnpm.resolve;

import io.github.jspnpm.freshness.Patches;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.resolve.internal.assembly.LockfileAssembly;
import io.github.jspnpm.resolve.internal.assembly.LockfilePruner;
import io.github.jspnpm.resolve.internal.tree.MetadataPrefetcher;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.PublicationTimes;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import java.io.IOException;
import java.util.List;

/** One resolution from the manifests to a lockfile, by the procedure of the pinned pnpm. */
final class GraphResolution {
    private final ResolutionContext context;
    private final List<ProjectTree> projects;
    private final ResolvedGraph graph;

    GraphResolution(ResolutionContext context, List<ProjectTree> projects, Patches patches) {
        this.context = context;
        this.projects = projects;
        this.graph = new ResolvedGraph(patches, context.previous());
    }

    ResolvedGraph graph() {
        return graph;
    }

    Lockfile run(LockedConfig config, int concurrency) throws IOException {
        PublicationTimes times = new PublicationTimes(context);
        ModernResolution resolution = new ModernResolution(context, projects, graph);
        try (MetadataPrefetcher prefetcher =
                new MetadataPrefetcher(context.sources(), context.manifests(), context.previous(), concurrency)) {
            resolution.chooseVersions(prefetcher, times);
        }
        Lockfile lockfile = new LockfileAssembly(context).assemble(config, resolution.bindPeers());
        return LockfilePruner.prune(lockfile, context, times.byPackage());
    }
}
