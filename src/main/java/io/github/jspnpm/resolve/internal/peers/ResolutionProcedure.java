package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.resolve.internal.tree.MetadataPrefetcher;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.PublicationTimes;
import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;

/** One way to get from the manifests to the snapshots of a lockfile. pnpm changed its way with version 12. */
public interface ResolutionProcedure {
    /** Gives every dependency a package, and installs the peers that are missing. */
    void chooseVersions(MetadataPrefetcher prefetcher, PublicationTimes times) throws IOException;

    /** Binds the peers. Returns each project's dependencies by alias, from which all other variants are reached. */
    Map<ProjectTree, SortedMap<String, PeerVariant>> bindPeers();
}
