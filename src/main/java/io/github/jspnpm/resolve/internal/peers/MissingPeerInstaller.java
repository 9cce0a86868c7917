package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.PackageOwners;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import io.github.jspnpm.resolve.internal.tree.TreeBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Puts missing peers at the top of their projects, until none is left that could be put there. Required peers are
 * fetched if need be; optional ones are taken only in a version that the workspace has anyway.
 */
public final class MissingPeerInstaller {
    /** The search for one project's missing peers. Each step walks only what was added since the last. */
    private static final class Search {
        final ProjectTree project;
        final SortedMap<String, List<PeerDependency>> missing = new TreeMap<>();
        PeerBinder.@Nullable WalkResult unread;
        int walked;
        int revision = -1;

        Search(ProjectTree project) {
            this.project = project;
        }
    }

    private final ResolvedGraph graph;
    private final OwnersMissingPeers owners;
    private final TreeBuilder builder;
    private final MissingPeerVersions versions;
    private final OptionalPeerVersions optionalVersions;
    private final ResolutionContext context;
    private final boolean autoInstall;
    private PeerBinder walk;
    private int walkRevision;

    public MissingPeerInstaller(
            ResolutionContext context,
            ResolvedGraph graph,
            PackageOwners owners,
            TreeBuilder builder,
            MissingPeerVersions versions,
            OptionalPeerVersions optionalVersions) {
        Settings settings = context.settings();
        this.context = context;
        this.graph = graph;
        this.owners = new OwnersMissingPeers(owners);
        this.builder = builder;
        this.versions = versions;
        this.optionalVersions = optionalVersions;
        this.autoInstall = settings.get(ResolveSettings.AUTO_INSTALL_PEERS);
        this.walk = new PeerBinder(context, graph, null);
        this.walkRevision = graph.revisions();
    }

    public void install(List<ProjectTree> projects) throws IOException {
        List<Search> searches = new ArrayList<>();
        for (ProjectTree project : projects) {
            Search search = new Search(project);
            search.unread = look(search);
            searches.add(search);
        }
        do {
            int revision;
            do {
                revision = graph.revisions();
                for (Search search : searches) {
                    installRequired(search);
                }
            } while (revision != graph.revisions());
        } while (installOptional(searches));
    }

    private boolean installOptional(List<Search> searches) throws IOException {
        boolean grown = false;
        for (Search search : searches) {
            grown |= add(search.project, optionalVersions.of(search.project, search.missing));
        }
        return grown;
    }

    private void installRequired(Search search) throws IOException {
        ProjectTree project = search.project;
        SortedMap<String, String> required;
        do {
            PeerBinder.WalkResult result = search.unread == null ? look(search) : search.unread;
            search.unread = null;
            for (PeerBinder.MissingPeer gap : result.gaps) {
                if (!owners.isFilledElsewhere(gap, project)) {
                    search.missing.putIfAbsent(gap.name(), new ArrayList<>());
                    requireNonNull(search.missing.get(gap.name())).add(gap.peer());
                }
            }
            search.missing.keySet().removeAll(project.taken);
            required = versions.requiredRanges(search.missing);
            for (Map.Entry<String, Occurrence> provider : result.providers.entrySet()) {
                String name = provider.getKey();
                if (autoInstall
                        && provider.getValue().lasting
                        && !project.taken.contains(name)
                        && !required.containsKey(name)) {
                    project.borrow(name, provider.getValue());
                }
            }
        } while (add(project, versions.forRequired(project, required)));
    }

    private PeerBinder.WalkResult look(Search search) {
        if (walkRevision != graph.revisions()) {
            walk = new PeerBinder(context, graph, null);
            walkRevision = graph.revisions();
        }
        if (search.revision != walkRevision) {
            search.revision = walkRevision;
            search.walked = 0;
            search.missing.clear();
        }
        ProjectTree project = search.project;
        List<Occurrence> tops = new ArrayList<>(project.top.values());
        PeerBinder.WalkResult result =
                walk.walk(project, tops.subList(search.walked, tops.size()), walk.scopeOf(project));
        search.walked = tops.size();
        owners.walked(project, result.tops);
        return result;
    }

    private boolean add(ProjectTree project, List<WantedDependency> peers) throws IOException {
        if (peers.isEmpty()) {
            return false;
        }
        for (WantedDependency peer : peers) {
            project.taken.add(peer.alias());
        }
        builder.add(project, peers);
        return true;
    }
}
