package io.github.jspnpm.resolve;

import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.freshness.Patches;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.resolve.internal.assembly.LockfileAssembly;
import io.github.jspnpm.resolve.internal.assembly.LockfilePruner;
import io.github.jspnpm.resolve.internal.assembly.UnselectedProjects;
import io.github.jspnpm.resolve.internal.classic.ClassicResolution;
import io.github.jspnpm.resolve.internal.classic.TooManyPathsException;
import io.github.jspnpm.resolve.internal.peers.ResolutionProcedure;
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
    private final Patches patches;
    private ResolvedGraph graph;

    GraphResolution(ResolutionContext context, List<ProjectTree> projects, Patches patches) {
        this.context = context;
        this.projects = projects;
        this.patches = patches;
        this.graph = new ResolvedGraph(patches, context.previous());
    }

    ResolvedGraph graph() {
        return graph;
    }

    Lockfile run(LockedConfig config, int concurrency) throws IOException {
        if (context.settings().dialect().has(PnpmTrait.RESOLVES_ALL_PROJECTS_TOGETHER)) {
            try {
                return run(new ClassicResolution(context, projects, graph), config, concurrency);
            } catch (TooManyPathsException e) {
                context.events()
                        .info(
                                "The dependencies form too many loops for the pinned pnpm's way of binding peers, so pnpm 12's is used.");
                graph = new ResolvedGraph(patches, context.previous());
            }
        }
        return run(new ModernResolution(context, projects, graph), config, concurrency);
    }

    private Lockfile run(ResolutionProcedure procedure, LockedConfig config, int concurrency) throws IOException {
        PublicationTimes times = new PublicationTimes(context);
        try (MetadataPrefetcher prefetcher =
                new MetadataPrefetcher(context.sources(), context.manifests(), context.previous(), concurrency)) {
            procedure.chooseVersions(prefetcher, times);
        }
        Lockfile lockfile = new LockfileAssembly(context).assemble(config, procedure.bindPeers());
        return UnselectedProjects.keep(LockfilePruner.prune(lockfile, context, times.byPackage()), context, projects);
    }
}
